package io.github.covermeans.fleet;

/** The checks that the builders make of their settings. Each returns the value that passed. */
final class Checks {
  private Checks() {}

  static double length(String name, double value) {
    require(value >= 0 && Double.isFinite(value), name, value, "a finite length, 0 or more");
    return value;
  }

  static double radioRange(double value) {
    require(value >= 0, "the radio range", value, "0 or more, or infinity");
    return value;
  }

  static double probability(String name, double value) {
    require(value >= 0 && value <= 1, name, value, "a probability from 0 to 1");
    return value;
  }

  static int atLeast(String name, int value, int least) {
    require(value >= least, name, value, least + " or more");
    return value;
  }

  private static void require(boolean usable, String name, Object value, String remedy) {
    if (!usable) {
      throw new IllegalArgumentException(name + " is " + value + "; give " + remedy);
    }
  }
}
