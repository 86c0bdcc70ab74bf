package io.github.covermeans.geo;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads lengths with units. Stateless and thread-safe; takes time linear in the text. */
public final class Lengths {
  private static final Pattern LENGTH =
      Pattern.compile("([+-]?(?:\\d++\\.?\\d*+|\\.\\d++)(?:e[+-]?\\d{1,3})?)\\s*+([a-z]*)");

  private static final Map<String, String> METRES =
      Map.of("", "1", "m", "1", "km", "1000", "mi", "1609.344", "ft", "0.3048", "nmi", "1852");

  private Lengths() {}

  /**
   * Returns the metres in {@code 300}, {@code 300m}, {@code 2.5km}, {@code 1mi}, {@code 500ft},
   * {@code 3nmi} or {@code inf}.
   *
   * @throws IllegalArgumentException if the text is none of these
   */
  public static double metres(String text) {
    String plain = text.strip().toLowerCase(Locale.ROOT);
    if (Set.of("inf", "infinity", "∞").contains(plain)) {
      return Double.POSITIVE_INFINITY;
    }
    Matcher length = LENGTH.matcher(plain);
    String unit = length.matches() ? METRES.get(length.group(2)) : null;
    if (unit == null) {
      throw new IllegalArgumentException(
          "\""
              + text
              + "\" is not a length; give a number such as 2.5, with m, km, mi, ft or nmi if the input is geographic, or inf");
    }
    // In decimal, so that 1.001km and 1001m are the same double.
    return new BigDecimal(length.group(1)).multiply(new BigDecimal(unit)).doubleValue();
  }
}
