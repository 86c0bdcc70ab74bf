package io.github.covermeans.io.table;

import io.github.covermeans.io.record.ColumnName;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The row between a table's header and its data that gives units, or is a ruled line. */
final class SecondHeader {
  private static final Pattern RULE = Pattern.compile("[-=:+| ]*[-=]{3}[-=:+| ]*");

  /** The last is the width and type of a column in USGS's RDB files. */
  private static final Pattern UNIT =
      Pattern.compile(
          "(?iu)[\\[(]?(?:(?:decimal[ _]?)?(?:deg|grad|rad|°)\\D{0,20}|dd?|k?m|ft|feet|met(?:er|re)s?)[\\])]?|\\d{1,3}[sn]");

  private SecondHeader() {}

  /** A row with bad coordinates is still data, so only known words under them count. */
  static boolean is(TableRow row, Header header) {
    if (row.cells().stream().anyMatch(TableSample::isValue)) {
      return false;
    }
    return row.cells().stream().allMatch(cell -> cell.isEmpty() || RULE.matcher(cell).matches())
        || header.pairs().stream()
            .anyMatch(pair -> pair.stream().allMatch(column -> describes(row, header, column)));
  }

  /** The Humanitarian Exchange Language puts a row of tags, such as #geo+lat, under the names. */
  static boolean isTags(TableRow row) {
    return row.cells().stream().allMatch(cell -> cell.isEmpty() || cell.startsWith("#"));
  }

  private static boolean describes(TableRow row, Header header, int column) {
    return UNIT.matcher(row.get(column)).matches()
        || ColumnName.of(row.get(column)).axis() == header.meaning(column).axis();
  }

  /** Returns names whose gaps, as merged cells leave them, are filled from a neighbouring row. */
  static List<String> filled(List<String> names, TableRow neighbour) {
    return IntStream.range(0, names.size())
        .mapToObj(column -> names.get(column).isEmpty() ? neighbour.get(column) : names.get(column))
        .toList();
  }
}
