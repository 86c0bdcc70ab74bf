package io.github.covermeans.plan.budget;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Numbers as messages show them, in any locale. */
public final class Wording {
  private static final MathContext UP = new MathContext(6, RoundingMode.CEILING);
  private static final MathContext NEAREST = new MathContext(7);

  private Wording() {}

  public static String agents(int count) {
    return count + (count == 1 ? " agent" : " agents");
  }

  /** Rounds up, so that a radius which would do still does when it is typed back in. */
  public static String roundedUp(double length) {
    return plain(BigDecimal.valueOf(length).round(UP));
  }

  public static String rounded(double length) {
    return Double.isFinite(length) ? plain(BigDecimal.valueOf(length).round(NEAREST)) : "infinity";
  }

  private static String plain(BigDecimal number) {
    BigDecimal trimmed = number.stripTrailingZeros();
    return Math.abs(trimmed.scale()) < 20 ? trimmed.toPlainString() : trimmed.toString();
  }
}
