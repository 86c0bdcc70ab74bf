package io.github.covermeans.kernel;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Raises numbers from 0 to 1 to one fixed positive exponent p, to a few ulps and several times
 * faster than {@link Math#pow}.
 *
 * <p>A double is 2^e · f · (1 + r), where f is the middle of the interval that its leading fraction
 * bits name. Tables give (2^e)^p and f^p, and |r| is so small that a short binomial series gives (1
 * + r)^p. Subnormal numbers count as 0.
 */
final class Power {
  private static final int TABLE_BITS = 9;
  private static final int TABLE_SIZE = 1 << TABLE_BITS;
  private static final int FRACTION_BITS = 52;
  private static final long FRACTION_MASK = (1L << FRACTION_BITS) - 1;
  private static final long BITS_OF_ONE = Double.doubleToRawLongBits(1);
  private static final int EXPONENT_BIAS = 1023;
  private static final int DEGREE = 6;
  private static final double[] MIDDLES =
      IntStream.range(0, TABLE_SIZE).mapToDouble(k -> 1 + (k + 0.5) / TABLE_SIZE).toArray();
  private static final double[] PER_MIDDLE = Arrays.stream(MIDDLES).map(f -> 1 / f).toArray();

  /** Up to here the first term left out of the series, C(p, 7) · 2^−70, is below an ulp. */
  private static final double MAX_TABULATED = 20;

  private final double exponent;
  private final double[] ofBinaryExponent = new double[EXPONENT_BIAS + 1];
  private final double[] ofMiddle = new double[TABLE_SIZE];
  private final double[] binomials = new double[DEGREE + 1];

  Power(double exponent) {
    this.exponent = exponent;
    Arrays.setAll(
        ofBinaryExponent, e -> e == 0 ? 0 : Math.pow(Math.scalb(1.0, e - EXPONENT_BIAS), exponent));
    Arrays.setAll(ofMiddle, k -> Math.pow(MIDDLES[k], exponent));
    binomials[0] = 1;
    for (int k = 1; k <= DEGREE; k++) {
      binomials[k] = binomials[k - 1] * (exponent - k + 1) / k;
    }
  }

  /** Sets the first {@code length} powers. A base that is NaN gives an arbitrary one. */
  void raise(double[] bases, int length, double[] powers) {
    if (exponent == 2) {
      for (int i = 0; i < length; i++) {
        powers[i] = bases[i] * bases[i];
      }
    } else if (exponent == 0.5) {
      for (int i = 0; i < length; i++) {
        powers[i] = Math.sqrt(bases[i]);
      }
    } else if (exponent <= MAX_TABULATED) {
      raiseByTable(bases, length, powers);
    } else {
      for (int i = 0; i < length; i++) {
        powers[i] = Math.pow(bases[i], exponent);
      }
    }
  }

  /** Three loops, so that the one with the arithmetic has no look-up, and is vectorised. */
  private void raiseByTable(double[] bases, int length, double[] powers) {
    for (int i = 0; i < length; i++) {
      long bits = Double.doubleToRawLongBits(bases[i]);
      double fraction = Double.longBitsToDouble((bits & FRACTION_MASK) | BITS_OF_ONE);
      powers[i] = (fraction - MIDDLES[interval(bits)]) * PER_MIDDLE[interval(bits)];
    }
    sumSeries(powers, length);
    for (int i = 0; i < length; i++) {
      long bits = Double.doubleToRawLongBits(bases[i]);
      int binaryExponent = (int) (bits >>> FRACTION_BITS) & EXPONENT_BIAS;
      powers[i] *= ofBinaryExponent[binaryExponent] * ofMiddle[interval(bits)];
    }
  }

  private static int interval(long bits) {
    return (int) (bits >>> (FRACTION_BITS - TABLE_BITS)) & (TABLE_SIZE - 1);
  }

  /** Replaces each r by (1 + r)^p. */
  private void sumSeries(double[] values, int length) {
    double c1 = binomials[1];
    double c2 = binomials[2];
    double c3 = binomials[3];
    double c4 = binomials[4];
    double c5 = binomials[5];
    double c6 = binomials[6];
    for (int i = 0; i < length; i++) {
      double r = values[i];
      values[i] = 1 + r * (c1 + r * (c2 + r * (c3 + r * (c4 + r * (c5 + r * c6)))));
    }
  }
}
