package io.github.covermeans.io.table;

import io.github.covermeans.io.record.BadRow;
import io.github.covermeans.io.record.NumberStyle;
import io.github.covermeans.io.record.Quoted;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The further columns over which a table spreads an angle: minutes, seconds, the hemisphere. */
final class AngleParts {
  private static final NumberStyle STYLE = new NumberStyle(NumberStyle.Mark.EITHER);
  private static final Set<String> LATITUDES = Set.of("N", "S");
  private static final Set<String> LONGITUDES = Set.of("E", "W");

  /** A column that is empty this far down holds no hemispheres. */
  private static final int FIRST_ROWS = 10;

  private final Header header;
  private final Set<String> letters;

  /** The column of the minutes, and then that of the seconds, as far as there are any. */
  private final List<Integer> fractions;

  /** −1 if there is none. */
  private final int hemisphere;

  private AngleParts(Header header, int degrees, Set<String> letters, List<Integer> lettered) {
    this.header = header;
    this.letters = letters;
    fractions = header.fractionsOf(degrees);
    // Of two that are equally near, the one after the number.
    hemisphere =
        lettered.stream()
            .min(Comparator.comparingDouble(column -> Math.abs(column - degrees - 0.25)))
            .orElse(-1);
  }

  /**
   * Returns the parts of the longitude and of the latitude. Letters count only if both angles have
   * them and neither has signs, since they may as well be a heading or part of an address.
   */
  static List<AngleParts> of(TableSample table, int longitude, int latitude) {
    List<Integer> eastWest = lettered(table, LONGITUDES);
    List<Integer> northSouth = lettered(table, LATITUDES);
    if (eastWest.isEmpty()
        || northSouth.isEmpty()
        || Stream.of(longitude, latitude).flatMap(table::cells).anyMatch(c -> c.startsWith("-"))) {
      eastWest = List.of();
      northSouth = List.of();
    }
    return List.of(
        new AngleParts(table.header(), longitude, LONGITUDES, eastWest),
        new AngleParts(table.header(), latitude, LATITUDES, northSouth));
  }

  private static List<Integer> lettered(TableSample table, Set<String> letters) {
    List<TableRow> first = table.rows().stream().limit(FIRST_ROWS).toList();
    return IntStream.range(0, table.width())
        .filter(column -> first.stream().anyMatch(row -> !row.get(column).isEmpty()))
        .filter(column -> table.cells(column).map(AngleParts::upper).allMatch(letters::contains))
        .boxed()
        .toList();
  }

  private static String upper(String cell) {
    return cell.toUpperCase(Locale.ROOT);
  }

  /** Returns the names of the further columns, of which most tables have none. */
  List<String> names() {
    return IntStream.concat(fractions.stream().mapToInt(c -> c), IntStream.of(hemisphere))
        .filter(column -> column >= 0)
        .mapToObj(header::name)
        .toList();
  }

  /** Returns the whole angle of a row whose column of degrees holds {@code value}. */
  double complete(double value, TableRow row) {
    double size = Math.abs(value);
    for (int part = 0; part < fractions.size(); part++) {
      size += fraction(row, fractions.get(part)) / (part == 0 ? 60 : 3600);
    }
    String letter = hemisphere < 0 ? "" : upper(row.get(hemisphere));
    if (hemisphere >= 0 && !letters.contains(letter)) {
      throw new BadRow(Quoted.of(letter) + " is no hemisphere; give N or S, and E or W")
          .in(header.name(hemisphere));
    }
    return letter.equals("S") || letter.equals("W") ? -size : Math.copySign(size, value);
  }

  private double fraction(TableRow row, int column) {
    double sixtieths = row.get(column).isEmpty() ? 0 : STYLE.parse(row.get(column));
    if (!(sixtieths >= 0 && sixtieths <= 60)) {
      throw new BadRow(Quoted.of(row.get(column)) + " is no part of an angle; give 0 to 60")
          .in(header.name(column));
    }
    return sixtieths;
  }
}
