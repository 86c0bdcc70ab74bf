package io.github.covermeans.mission.output;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Numbers as people are shown them, in any locale. */
public final class Numbers {
  private static final int DIGITS = 6;

  private Numbers() {}

  public static String brief(double value) {
    return rounded(value, DIGITS, RoundingMode.HALF_EVEN);
  }

  public static String rounded(double value, int digits, RoundingMode mode) {
    if (!Double.isFinite(value)) {
      return "inf";
    }
    BigDecimal rounded =
        BigDecimal.valueOf(value).round(new MathContext(digits, mode)).stripTrailingZeros();
    boolean plain =
        value == 0
            || (Math.abs(value) >= 1e-5
                && Math.abs(value) < Math.pow(10, Math.max(DIGITS, digits)));
    return plain
        ? rounded.toPlainString()
        : rounded.scaleByPowerOfTen(-exponent(rounded)).toPlainString() + "e" + exponent(rounded);
  }

  private static int exponent(BigDecimal value) {
    return value.precision() - value.scale() - 1;
  }

  /** Rounds up, so that a radius that covers still does when it is typed in again. */
  public static String radius(double radius, boolean metres) {
    return length(radius, DIGITS, RoundingMode.CEILING, metres);
  }

  public static String length(double length, int digits, RoundingMode mode, boolean metres) {
    if (!metres || !Double.isFinite(length)) {
      return rounded(length, digits, mode);
    }
    return length < 10_000
        ? rounded(length, digits, mode) + " m"
        : rounded(shifted(length, -3), digits, mode) + " km";
  }

  /** Moves the decimal point, which multiplying would not do exactly. */
  private static double shifted(double value, int places) {
    return BigDecimal.valueOf(value).scaleByPowerOfTen(places).doubleValue();
  }

  /** Rounds down, so that 100% means all. */
  public static String percent(double share) {
    return rounded(shifted(share, 2), 4, RoundingMode.FLOOR) + "%";
  }

  public static String counted(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }
}
