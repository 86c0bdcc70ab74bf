package io.github.covermeans.io.record;

import java.util.List;

/** What a file is read for. */
public enum Purpose {
  POIS,
  START,
  TRACKS;

  /** Returns what to look for in each row, besides the position. */
  public List<Field> fields() {
    return switch (this) {
      case POIS -> List.of(Field.ID, Field.WEIGHT);
      case START -> List.of(Field.ID, Field.RADIUS, Field.MAX_STEP);
      case TRACKS -> List.of(Field.TIME, Field.ID, Field.WEIGHT);
    };
  }
}
