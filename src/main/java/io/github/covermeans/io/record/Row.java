package io.github.covermeans.io.record;

import io.github.covermeans.model.Poi;
import java.text.Normalizer;
import java.util.EnumMap;
import java.util.Map;

/** One row, feature or placemark. A {@link Reading} refills one instance for the whole file. */
public final class Row {
  private record Value(String column, String text, NumberStyle style) {}

  private static final Value ABSENT = new Value("", "", new NumberStyle(NumberStyle.Mark.UNKNOWN));

  private final RowGeometry geometry = new RowGeometry();
  private final Map<Field, Value> values = new EnumMap<>(Field.class);
  private long line;
  private int number;

  void reset(long line, int number, boolean geographic, boolean keepRings) {
    this.line = line;
    this.number = number;
    geometry.reset(geographic, keepRings);
    values.clear();
  }

  public long line() {
    return line;
  }

  /** Returns its place among the data rows, from 1, skipped ones included. */
  int number() {
    return number;
  }

  public RowGeometry geometry() {
    return geometry;
  }

  public void set(Field field, String column, String text, NumberStyle style) {
    // An accent may be one character or two, and ids must match either way.
    boolean compose = field == Field.ID && !isAscii(text);
    values.put(
        field,
        new Value(column, compose ? Normalizer.normalize(text, Normalizer.Form.NFC) : text, style));
  }

  private static boolean isAscii(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) > 127) {
        return false;
      }
    }
    return true;
  }

  /** Returns a field's text, which is empty if the row has none. */
  public String text(Field field) {
    return values.getOrDefault(field, ABSENT).text();
  }

  /** Returns the name of a field's column, which is empty if the file has none. */
  public String column(Field field) {
    return values.getOrDefault(field, ABSENT).column();
  }

  public NumberStyle style(Field field) {
    return values.getOrDefault(field, ABSENT).style();
  }

  public double weight() {
    if (column(Field.WEIGHT).isEmpty()) {
      return 1;
    }
    try {
      double weight = style(Field.WEIGHT).require(text(Field.WEIGHT));
      if (!(weight >= 0 && weight <= Poi.MAX_WEIGHT)) {
        throw new BadRow(
            "the weight "
                + Quoted.of(text(Field.WEIGHT))
                + (weight < 0 ? " is negative" : " is too large")
                + "; give one from 0 to 1e100");
      }
      return weight;
    } catch (BadRow e) {
      throw e.in(column(Field.WEIGHT));
    }
  }
}
