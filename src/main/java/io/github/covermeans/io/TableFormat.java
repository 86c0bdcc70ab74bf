package io.github.covermeans.io;

import java.io.Reader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads delimited text. */
final class TableFormat {
  private record FieldColumn(Field field, int column, String name, NumberStyle style) {}

  private final TableSample table;
  private final Header header;
  private final Reading reading;
  private final PositionColumns position;
  private final List<FieldColumn> fields = new ArrayList<>();

  /** A row with more cells than this has them in the wrong columns. */
  private final int widest;

  TableFormat(TableSample table, Reading reading) {
    this.table = table;
    this.header = table.header();
    this.reading = reading;
    if (table.rows().isEmpty() && header.pairs().isEmpty() && table.width() < 2) {
      throw reading.error(
          "there are no positions in it; give a table with columns x and y, or GeoJSON, GPX, KML or TSPLIB");
    }
    Map<Field, Integer> columns = fieldColumns();
    this.position = new PositionChoice(table, reading).choose(Set.copyOf(columns.values()));
    if (header.isAbsent()
        && !columns.containsKey(Field.ID)
        && !table.valueColumns().contains(0)
        && !position.columns().contains(0)) {
      columns.put(Field.ID, 0);
    }
    for (int axis = 0; axis < position.columns().size(); axis++) {
      reading.columns().put(position.role(axis), header.name(position.columns().get(axis)));
    }
    columns.forEach(
        (field, column) -> {
          fields.add(
              new FieldColumn(
                  field,
                  column,
                  header.name(column),
                  position.style(column, table, reading.settings())));
          reading.columns().put(field.role(), header.name(column));
        });
    this.widest = header.isAbsent() ? usualWidth() : header.names().size();
    reading.declare(position.isGeographic(), dimension());
  }

  private Map<Field, Integer> fieldColumns() {
    Map<Field, Integer> columns = new EnumMap<>(Field.class);
    for (Field field : reading.purpose().fields()) {
      String named = reading.named(field);
      if (named != null) {
        columns.put(field, table.column(named, "--" + field.role(), reading));
      } else {
        field.usualNames(reading.purpose()).stream()
            .flatMapToInt(name -> Arrays.stream(header.find(name)))
            .findFirst()
            .ifPresent(column -> columns.put(field, column));
      }
    }
    if (reading.purpose() == Purpose.TRACKS) {
      requireTrackField(Field.TIME, 0, columns);
      requireTrackField(Field.ID, 1, columns);
    }
    if (reading.purpose() == Purpose.START && startsWithBareIds()) {
      columns.put(Field.ID, 0);
    }
    return columns;
  }

  private void requireTrackField(Field field, int usualColumn, Map<Field, Integer> columns) {
    if (!columns.containsKey(field)
        && (!header.isAbsent() || columns.containsValue(usualColumn) || table.width() < 4)) {
      throw reading.error(
          "tracks need the columns time, id, x and y, and no "
              + field.role()
              + " was found; name its column with --"
              + field.role()
              + " ("
              + header.describe()
              + ")");
    }
    columns.putIfAbsent(field, usualColumn);
  }

  /** The scene's dimension is known, so one more column that counts the rows must be the ids. */
  private boolean startsWithBareIds() {
    return header.isAbsent()
        && table.valueColumns().size() == (reading.needsHeight() ? 4 : 3)
        && table.countsUp(0);
  }

  private int usualWidth() {
    return table.rows().stream()
        .collect(Collectors.groupingBy(TableRow::width, TreeMap::new, Collectors.counting()))
        .entrySet()
        .stream()
        .max(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey)
        .orElse(0);
  }

  private int dimension() {
    if (position.columns().size() > 1) {
      return position.columns().size();
    }
    boolean solid =
        !position.isGeographic()
            && table.rows().stream().anyMatch(row -> position.tryRead(row, 3) != null);
    return solid || reading.needsHeight() ? 3 : 2;
  }

  void read(Reader text) {
    table.above().stream()
        .filter(
            row ->
                !row.isMarked()
                    && (header.isAbsent()
                        || row.cells().stream().filter(NumberStyle::isNumber).count() > 1))
        .findFirst()
        .ifPresent(
            row ->
                reading.notice(
                    "line "
                        + row.line()
                        + " is taken for a title: "
                        + Quoted.of(String.join(" ", row.cells()))));
    table.dialect().split(text, reading, this::take);
    if (reading.settings().decimal() == NumberStyle.Mark.UNKNOWN) {
      Stream.concat(
              IntStream.range(0, position.columns().size()).mapToObj(position::style),
              fields.stream().map(FieldColumn::style))
          .flatMap(style -> style.firstGuess().stream())
          .findFirst()
          .ifPresent(
              number ->
                  reading.notice(
                      "the mark in "
                          + Quoted.of(number)
                          + " is taken to group thousands, as other numbers suggest; if it does not, give --decimal"));
    }
  }

  private boolean take(TableRow cells) {
    if (cells.line() >= table.firstLine()
        && !isComment(cells)
        && !cells.cells().equals(header.names())) {
      reading.row(cells.line(), row -> fill(cells, row));
    }
    return true;
  }

  private boolean isComment(TableRow cells) {
    return cells.isMarked()
        && (position.tryRead(cells, 2) == null
            || (cells.get(0).equals("#") && table.dialect().separator() == ' '));
  }

  private void fill(TableRow cells, Row row) {
    requireWidth(cells);
    position.read(cells, row.shape());
    for (FieldColumn field : fields) {
      row.set(field.field(), field.name(), cells.get(field.column()), field.style());
    }
  }

  private void requireWidth(TableRow cells) {
    char separator = table.dialect().separator();
    boolean tooMany =
        cells.width() > widest && (separator == ' ' || !header.isAbsent() || isNumberBeyond(cells));
    if (tooMany || (separator == ' ' && cells.width() < widest)) {
      throw new BadRow(
          Quoted.of(String.join(String.valueOf(separator), cells.cells()))
              + " has "
              + Quoted.count(cells.width(), "cell")
              + " where the table has "
              + widest
              + (tooMany
                  ? "; put quotes around any cell that holds the separator"
                  : "; fill in what is missing"));
    }
  }

  /** Without a header, a remark may trail a row; a further number is another matter. */
  private boolean isNumberBeyond(TableRow cells) {
    return reading.settings().columns().isEmpty()
        && cells.cells().stream().skip(widest).anyMatch(NumberStyle::isNumber);
  }
}
