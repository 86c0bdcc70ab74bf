package io.github.covermeans.io.format;

import io.github.covermeans.io.record.FeatureRows;
import io.github.covermeans.io.record.MissionItems;
import io.github.covermeans.io.record.Reading;
import io.github.covermeans.io.table.Dialect;
import java.io.Reader;
import java.util.List;

/** Reads the plain-text mission of MAVLink, as Mission Planner and QGroundControl write it. */
final class WaypointFormat {
  private static final int COLUMNS = 12;

  private WaypointFormat() {}

  static void read(Reader text, Reading reading) {
    MissionItems items = new MissionItems(reading, new FeatureRows(reading));
    new Dialect(' ', Dialect.Quotes.NONE)
        .split(
            text,
            reading,
            row -> {
              // Item 0 is the home position.
              if (!row.get(0).equals("QGC") && !row.get(0).equals("0") && !row.isMarked()) {
                boolean whole = row.width() == COLUMNS;
                items.add(
                    row.line(),
                    row.get(0),
                    whole ? row.get(3) : "",
                    row.get(2),
                    whole ? row.cells().subList(8, 11) : List.of());
              }
              return true;
            });
  }
}
