package io.github.covermeans.io;

import java.io.StringReader;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The beginning of a table, and what it shows: the separator, the header and the first data rows.
 */
final class TableSample {
  /** In order of preference: a comma may be decimal, and spaces occur in any text. */
  private static final String SEPARATORS = "\t;|, ";

  private static final int ROWS = 500;

  /** A header is looked for in this many rows. */
  private static final int TITLE_ROWS = 100;

  private final Dialect dialect;
  private final Header header;
  private final List<TableRow> above;
  private final List<TableRow> rows;
  private final int width;
  private final boolean named;
  private final List<Integer> valueColumns;
  private final long firstLine;

  private TableSample(Dialect dialect, List<TableRow> all, List<String> wanted) {
    this.dialect = dialect;
    int headerRow = namedHeader(all, wanted);
    this.named = headerRow >= 0;
    this.valueColumns = valueColumns(all.subList(headerRow + 1, all.size()));
    int first = named ? headerRow + 1 : firstDataRow(all);
    this.rows =
        all.subList(first, all.size()).stream()
            .filter(row -> !row.isMarked() || isData(row))
            .toList();
    this.width = rows.stream().mapToInt(TableRow::width).max().orElse(0);
    if (!named && first > 0 && couldBeHeader(all.get(first - 1))) {
      headerRow = first - 1;
    }
    this.header = headerRow < 0 ? Header.NONE : new Header(withRowNames(names(all.get(headerRow))));
    this.above = all.subList(0, headerRow < 0 ? first : headerRow);
    this.firstLine = first == 0 ? 1 : all.get(first - 1).line() + 1;
  }

  /** Tries each separator, and keeps the one that makes the most sense of the text. */
  static TableSample of(InputText text, Reading reading) {
    List<String> wanted =
        reading.settings().columns().stream().filter(name -> !ColumnName.isNumber(name)).toList();
    Comparator<TableSample> sense =
        Comparator.comparing(TableSample::hasNamedValues)
            .thenComparingLong(TableSample::digitsInValues)
            .thenComparing(sample -> sample.width > 1 || sample.named);
    TableSample best = null;
    for (char separator : SEPARATORS.toCharArray()) {
      if (separator == ',' || text.head().indexOf(separator) >= 0) {
        TableSample sample = of(separator, text, wanted, reading);
        best = best == null || sense.compare(sample, best) > 0 ? sample : best;
      }
    }
    return Objects.requireNonNull(best);
  }

  private static TableSample of(
      char separator, InputText text, List<String> wanted, Reading reading) {
    Dialect strict = new Dialect(separator, Dialect.Quotes.STRICT);
    Dialect loose = new Dialect(separator, Dialect.Quotes.LOOSE);
    Dialect bare = new Dialect(separator, Dialect.Quotes.NONE);
    List<TableRow> strictRows = head(strict, text, reading);
    if (strictRows.size() < ROWS && text.head().indexOf('"') >= 0) {
      List<TableRow> looseRows = head(loose, text, reading);
      if (looseRows.size() > strictRows.size()) {
        return new TableSample(loose, looseRows, wanted);
      }
      if (strictRows.size() <= 1) {
        // The quotes break at once. The layout is still needed, for the full pass to say where.
        return new TableSample(strict, head(bare, text, reading), wanted);
      }
    }
    return new TableSample(strict, strictRows, wanted);
  }

  /** Returns the first rows, up to any that is malformed or may be cut short. */
  private static List<TableRow> head(Dialect dialect, InputText text, Reading reading) {
    List<TableRow> rows = new ArrayList<>();
    try {
      dialect.split(
          new StringReader(text.head()), reading, row -> rows.add(row) && rows.size() <= ROWS);
    } catch (InputException e) {
      return rows;
    }
    return rows.size() > 1 && (rows.size() > ROWS || !text.isWhole())
        ? rows.subList(0, rows.size() - 1)
        : rows;
  }

  /** Returns the last row before the data that names coordinates best, or −1. */
  private int namedHeader(List<TableRow> all, List<String> wanted) {
    int found = -1;
    int best = 1;
    for (int i = 0; i < Math.min(all.size(), TITLE_ROWS); i++) {
      TableRow row = all.get(i);
      long values = row.cells().stream().filter(TableSample::isValue).count();
      if (found >= 0 && values >= 2 && !row.isMarked()) {
        break;
      }
      int quality = row.width() - values < 2 ? 0 : quality(new Header(names(row)), wanted);
      if (quality >= best) {
        found = i;
        best = quality;
      }
    }
    return found;
  }

  private static int quality(Header header, List<String> wanted) {
    if (!wanted.isEmpty() && wanted.stream().allMatch(name -> header.find(name).length > 0)) {
      return 3;
    }
    return header.pairs().stream()
        .mapToInt(pair -> header.meaning(pair.get(0)).decoration().isEmpty() ? 2 : 1)
        .max()
        .orElse(0);
  }

  private List<String> names(TableRow row) {
    List<String> names = new ArrayList<>(row.cells());
    String first = names.get(0).replaceFirst("^(#+|%|//)\\s*", "");
    if (!first.isEmpty()) {
      names.set(0, first);
    } else if (dialect.separator() == ' ') {
      names.remove(0);
    }
    return names;
  }

  /** R writes row numbers with no name above them. */
  private List<String> withRowNames(List<String> names) {
    boolean numbered =
        rows.size() > 1
            && rows.stream().allMatch(row -> row.width() == names.size() + 1)
            && countsUp(0);
    return numbered ? Stream.concat(Stream.of(""), names.stream()).toList() : names;
  }

  private static List<Integer> valueColumns(List<TableRow> all) {
    int[] values = new int[all.stream().mapToInt(TableRow::width).max().orElse(0)];
    int[] others = new int[values.length];
    // The later half, since a title may be longer than a small table.
    for (TableRow row : all.subList(Math.min(all.size() / 2, TITLE_ROWS), all.size())) {
      for (int column = 0; column < row.width(); column++) {
        if (!row.get(column).isEmpty() && (column == 0 || !row.get(0).equals("#"))) {
          (isValue(row.get(column)) ? values : others)[column]++;
        }
      }
    }
    return IntStream.range(0, values.length)
        .filter(i -> values[i] > 0 && values[i] >= others[i])
        .boxed()
        .toList();
  }

  private int firstDataRow(List<TableRow> all) {
    return IntStream.range(0, all.size())
        .filter(i -> isData(all.get(i)))
        .findFirst()
        .orElse(Math.min(1, all.size()));
  }

  /**
   * A row with one bad cell is still data, so that it is reported rather than taken for a title.
   */
  private boolean isData(TableRow row) {
    if (row.get(0).equals("#") || row.get(0).startsWith("# ")) {
      return false;
    }
    long values = valueColumns.stream().filter(column -> isValue(row.get(column))).count();
    if (values == 0) {
      return false;
    }
    boolean full = row.width() > valueColumns.get(valueColumns.size() - 1);
    return values == valueColumns.size()
        || (!row.isMarked()
                && (2 * values > valueColumns.size()
                    || (full
                        && 2 * values == valueColumns.size()
                        && row.width() <= valueColumns.get(valueColumns.size() - 1) + 1))
            || valueColumns.stream()
                .anyMatch(column -> PositionText.kindOf(row.get(column)).isPresent()));
  }

  private boolean couldBeHeader(TableRow row) {
    int names = names(row).size();
    // With spaces for separators, any sentence has several cells.
    return dialect.separator() == ' '
        ? names == width && !row.isMarked()
        : names > 1 || names >= width;
  }

  private static boolean isValue(String cell) {
    return NumberStyle.isNumber(cell) || PositionText.kindOf(cell).isPresent();
  }

  private boolean hasNamedValues() {
    return named
        && 2 * rows.stream().filter(row -> row.width() > 1).count() > rows.size()
        && digitsInValues() > 0;
  }

  private long digitsInValues() {
    long digits = 0;
    for (TableRow row : rows) {
      for (int column : valueColumns) {
        String cell = row.get(column);
        for (int i = isValue(cell) ? 0 : cell.length(); i < cell.length(); i++) {
          digits += Character.isDigit(cell.charAt(i)) ? 1 : 0;
        }
      }
    }
    return digits;
  }

  /** Returns whether a column holds 1, 2, 3, … or 0, 1, 2, …. */
  boolean countsUp(int column) {
    int first = rows.get(0).get(column).equals("0") ? 0 : 1;
    return IntStream.range(0, rows.size())
        .allMatch(i -> rows.get(i).get(column).equals(Integer.toString(first + i)));
  }

  Dialect dialect() {
    return dialect;
  }

  Header header() {
    return header;
  }

  /** Returns the rows of the title. */
  List<TableRow> above() {
    return above;
  }

  /** Returns the first data rows. */
  List<TableRow> rows() {
    return rows;
  }

  Stream<String> cells(int column) {
    return rows.stream().map(row -> row.get(column)).filter(cell -> !cell.isEmpty());
  }

  int width() {
    return Math.max(width, header.names().size());
  }

  /** Returns the columns that mostly hold numbers or whole positions. */
  List<Integer> valueColumns() {
    return valueColumns;
  }

  /** Returns the line from which on rows are data. */
  long firstLine() {
    return firstLine;
  }

  /** Returns the column that an option names, by name or by number. */
  int column(String name, String option, Reading reading) {
    int[] found = header.find(name);
    if (found.length == 1) {
      return found[0];
    }
    int number = ColumnName.isNumber(name.strip()) ? Integer.parseInt(name.strip()) : 0;
    if (number >= 1 && number <= width()) {
      return number - 1;
    }
    throw reading.error(
        option
            + " names "
            + Quoted.of(name)
            + (found.length > 1
                ? ", but several columns have that name; give its number instead"
                : ", but none of the " + width() + " columns is that; " + header.describe()));
  }
}
