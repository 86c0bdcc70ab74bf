package io.github.covermeans.support;

/**
 * Checks of a caller's arguments. Each returns the value that passed, or throws an {@link
 * IllegalArgumentException} of the form "the margin is -1.0; give a finite length, 0 or more".
 */
public final class Arguments {
  /** Below this radius its square would underflow, and the sensing rule would lose its meaning. */
  public static final double MIN_RADIUS = 1e-150;

  private Arguments() {}

  /** Checks for a finite length, 0 or more. */
  public static double length(String name, double value) {
    require(value >= 0 && Double.isFinite(value), name, value, "a finite length, 0 or more");
    return value;
  }

  /** Checks for 0 or more, or infinity. */
  public static double nonNegative(String name, double value) {
    require(value >= 0, name, value, "0 or more, or infinity");
    return value;
  }

  /** Checks for a chance, from 0 to 1. */
  public static double probability(String name, double value) {
    require(value >= 0 && value <= 1, name, value, "a probability from 0 to 1");
    return value;
  }

  /** Checks for a count of {@code least} or more. */
  public static int atLeast(String name, int value, int least) {
    require(value >= least, name, value, least + " or more");
    return value;
  }

  /** Checks the exponent m of fuzzy C-means. */
  public static double fuzziness(double value) {
    require(value > 1 && Double.isFinite(value), "fuzziness", value, "a finite number above 1");
    return value;
  }

  /** Checks any other condition; {@code remedy} says what to give instead. */
  public static void require(boolean usable, String name, Object value, String remedy) {
    if (!usable) {
      throw new IllegalArgumentException(name + " is " + value + "; give " + remedy);
    }
  }
}
