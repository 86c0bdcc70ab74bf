package io.github.covermeans.io.table;

import io.github.covermeans.io.record.Hemisphere;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Angles written with signs or a hemisphere: 48.85°, 48.85 N, N 48° 51.4', 2°21'08"E. */
final class Degrees {
  private static final String PART = "(\\d{1,3}(?:[.,]\\d{1,20})?)";
  private static final Pattern ANGLE =
      Pattern.compile(
          "([NSEW+\\-\u2212]?) ?"
              + PART
              + "(?: ?(?:[°º˚]|deg) ?(?:"
              + PART
              + " ?['\u2032\u2019] ?(?:"
              + PART
              + " ?(?:[\"\u2033\u201d]|'')?)?)?)? ?([NSEWO]?)");

  private Degrees() {}

  /** Returns the signed degrees, or NaN if the text is no such angle for this axis. */
  static double parse(String text, boolean latitude) {
    Matcher angle = ANGLE.matcher(text);
    if (!angle.matches()) {
      return Double.NaN;
    }
    String sign = angle.group(1) + angle.group(5);
    if (sign.equals(Hemisphere.AMBIGUOUS) && !latitude) {
      throw Hemisphere.ambiguous();
    }
    double minutes = number(angle.group(3));
    double seconds = number(angle.group(4));
    if (sign.length() > 1
        || sign.matches(latitude ? "[EWO]" : "[NS]")
        || minutes >= 60
        || seconds > 60) {
      return Double.NaN;
    }
    return (sign.matches("[SW\\-\u2212]") ? -1 : 1)
        * (number(angle.group(2)) + minutes / 60 + seconds / 3600);
  }

  private static double number(@Nullable String text) {
    return text == null ? 0 : Double.parseDouble(text.replace(',', '.'));
  }
}
