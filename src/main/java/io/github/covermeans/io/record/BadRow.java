package io.github.covermeans.io.record;

/** A row that cannot be used. {@link Reading} adds the file and the line, or skips the row. */
public final class BadRow extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final String column;

  /** Takes what is wrong, then a semicolon and the way out. */
  public BadRow(String problem) {
    this("", problem);
  }

  private BadRow(String column, String problem) {
    super(problem, null, false, false); // Millions may be skipped, so no stack trace.
    this.column = column;
  }

  /** Returns the same problem, placed in a column unless it already is. */
  public BadRow in(String name) {
    return column.isEmpty() ? new BadRow(name, String.valueOf(getMessage())) : this;
  }

  /** Returns the text that follows the line number. */
  String describe() {
    return (column.isEmpty() ? "" : ", column " + ColumnName.display(column)) + ": " + getMessage();
  }
}
