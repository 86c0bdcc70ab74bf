package io.github.covermeans.io;

import java.util.List;

/** The trimmed cells of one row of a table, up to the last that is not empty. */
record TableRow(long line, List<String> cells) {
  int width() {
    return cells.size();
  }

  /** Returns a cell, which is empty beyond the row's end. */
  String get(int column) {
    return column < cells.size() ? cells.get(column) : "";
  }

  /** Returns whether it may be a comment; "#12" may also be the name of a PoI. */
  boolean isMarked() {
    return get(0).startsWith("#") && !get(0).startsWith("#N/A") && !get(0).endsWith("!");
  }

  boolean spansLines() {
    return cells.stream().anyMatch(cell -> cell.indexOf('\n') >= 0 || cell.indexOf('\r') >= 0);
  }
}
