package io.github.covermeans.io;

import io.github.covermeans.model.Poi;
import java.util.Arrays;

/** One row, feature or placemark. A {@link Reading} refills one instance for the whole file. */
final class Row {
  private static final int FIELDS = Field.values().length;

  private final Shape shape = new Shape();
  private final String[] texts = new String[FIELDS];
  private final String[] columns = new String[FIELDS];
  private final NumberStyle[] styles = new NumberStyle[FIELDS];
  private long line;
  private int number;

  void reset(long line, int number, boolean geographic) {
    this.line = line;
    this.number = number;
    shape.reset(geographic);
    Arrays.fill(texts, "");
    Arrays.fill(columns, "");
  }

  long line() {
    return line;
  }

  /** Returns its place among the data rows, from 1, skipped ones included. */
  int number() {
    return number;
  }

  Shape shape() {
    return shape;
  }

  void set(Field field, String column, String text, NumberStyle style) {
    texts[field.ordinal()] = text;
    columns[field.ordinal()] = column;
    styles[field.ordinal()] = style;
  }

  /** Returns a field's text, which is empty if the row has none. */
  String text(Field field) {
    return texts[field.ordinal()];
  }

  /** Returns the name of a field's column, which is empty if the file has none. */
  String column(Field field) {
    return columns[field.ordinal()];
  }

  NumberStyle style(Field field) {
    return styles[field.ordinal()];
  }

  double weight() {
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
