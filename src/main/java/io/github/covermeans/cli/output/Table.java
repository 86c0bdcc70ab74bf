package io.github.covermeans.cli.output;

import io.github.covermeans.cli.terminal.Terminal;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Lines of text in aligned columns. */
public final class Table {
  private static final int LONGEST_NAME = 40;

  private Table() {}

  public static List<String> of(List<List<String>> rows) {
    int[] widths =
        IntStream.range(0, rows.get(0).size())
            .map(column -> rows.stream().mapToInt(row -> row.get(column).length()).max().orElse(0))
            .toArray();
    return rows.stream().map(row -> line(row, widths)).toList();
  }

  private static String line(List<String> row, int[] widths) {
    return IntStream.range(0, widths.length)
        .mapToObj(column -> row.get(column) + " ".repeat(widths[column] - row.get(column).length()))
        .collect(Collectors.joining("  "))
        .stripTrailing();
  }

  /** Makes a user's label fit for a cell. */
  public static String shortened(String name) {
    boolean fits = name.codePointCount(0, name.length()) <= LONGEST_NAME;
    return Terminal.plain(
        fits ? name : name.substring(0, name.offsetByCodePoints(0, LONGEST_NAME - 3)) + "...");
  }
}
