package io.github.covermeans.io.record;

import java.util.List;
import java.util.Locale;

/** What a row may hold besides its position. */
public enum Field {
  ID,
  WEIGHT,
  TIME,
  RADIUS,
  MAX_STEP;

  /** Returns the name by which summaries and options know this field. */
  public String role() {
    return name().toLowerCase(Locale.ROOT);
  }

  /**
   * Returns the names that its column goes by, as {@link ColumnName#key} gives them, best first.
   */
  public List<String> usualNames(Purpose purpose) {
    return switch (this) {
      case ID ->
          purpose == Purpose.TRACKS
              ? List.of("id", "trackid", "mmsi", "name")
              : List.of("id", "name");
      case WEIGHT -> List.of();
      case TIME -> List.of("time", "timestamp", "datetime", "t", "tick", "frame", "date");
      case RADIUS -> ColumnName.withUnits("radius", "sensingradius");
      case MAX_STEP -> ColumnName.withUnits("maxstep");
    };
  }
}
