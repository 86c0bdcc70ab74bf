package io.github.covermeans.io.table;

import static io.github.covermeans.io.Texts.positions;
import static io.github.covermeans.io.Texts.scene;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import io.github.covermeans.geometry.Point;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.random.Well19937c;
import org.junit.jupiter.api.Test;

/** People's habits come in combinations, and no combination may change a position. */
class TableHabitsTest {
  private static final String[] TITLES = {
    "",
    "",
    "Stops of line 12\n",
    "Export 2024-03-20, version 3\nSource: city; all rights kept\n\n",
    "# 2 columns matter\n"
  };
  private static final String[] TEXTS = {
    "mill",
    "Route 66, exit 12",
    "a;b;3",
    "say \"hi\"",
    "two\nlines",
    "North",
    "East",
    "#7",
    "1, 2",
    "2024-03-20 08:00",
    "x",
    "5 | 6"
  };
  private static final String[][] NAMES = {
    {"x", "y"},
    {"X-Koordinate", "Y-Koordinate"},
    {"Longitude", "Latitude"},
    {"stop lon", "stop lat"}
  };

  private final RandomGenerator random = new Well19937c(7);

  @Test
  void anyMixOfHabitsGivesTheSamePositions() {
    for (int trial = 0; trial < Integer.getInteger("covermeans.mutants", 500); trial++) {
      List<Point> points =
          Stream.generate(() -> Point.of(coordinate(), coordinate()))
              .limit(1 + random.nextInt(8))
              .toList();
      String table = table(points);
      assertThatCode(() -> assertThat(positions(scene(table))).isEqualTo(points))
          .as(table)
          .doesNotThrowAnyException();
    }
  }

  /** Never with three decimals, which would be ambiguous. */
  private double coordinate() {
    return (2 * random.nextInt(1000) - 999) / 16.0;
  }

  private String table(List<Point> points) {
    String separator = pick(",", ";", "\t", " ", "|");
    char mark = random.nextBoolean() ? '.' : ',';
    boolean quoteAll = random.nextInt(4) == 0;
    boolean headed = random.nextInt(4) > 0;
    List<Integer> order = new ArrayList<>(headed ? List.of(0, 1, 2, 3, 4) : List.of(2, 0, 1));
    for (int i = 1; headed && i < order.size(); i++) {
      Collections.swap(order, i, random.nextInt(i + 1));
    }
    order.removeIf(column -> column > 1 && random.nextBoolean());
    Function<List<String>, String> line =
        cells ->
            order.stream()
                .map(cells::get)
                .map(
                    cell ->
                        quoteAll || cell.contains(separator) || cell.matches("(?s).*[\"\n].*")
                            ? '"' + cell.replace("\"", "\"\"") + '"'
                            : cell)
                .collect(Collectors.joining(separator, "", pick("\n", "\r\n", "\n\n")));
    String[] names = NAMES[random.nextInt(NAMES.length)];
    StringBuilder table = new StringBuilder();
    if (headed) {
      table
          .append(pick(TITLES))
          .append(line.apply(List.of(names[0], names[1], "name", "count", "note")));
    }
    for (Point point : points) {
      String x = Double.toString(point.x()).replace('.', mark);
      String y = Double.toString(point.y()).replace('.', mark);
      table.append(
          line.apply(List.of(x, y, pick(TEXTS), "" + random.nextInt(100_000), pick(TEXTS))));
    }
    return table.toString();
  }

  private String pick(String... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
