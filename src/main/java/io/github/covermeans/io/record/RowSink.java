package io.github.covermeans.io.record;

/** Takes the rows of a file, whatever its format. */
public interface RowSink {
  /**
   * Takes a row whose positions are valid, whole or not at all.
   *
   * @throws BadRow if one of its fields is unusable
   */
  void add(Row row, int dimension);

  /** Forgets the rows so far. */
  void clear();
}
