package io.github.covermeans.io.record;

import io.github.covermeans.io.InputException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One pass over one file. It carries rows from a format to a sink, and collects notices and
 * warnings.
 */
public final class Reading {
  private final String file;
  private final ReadSettings settings;
  private final Purpose purpose;
  private final @Nullable SceneFrame scene;
  private final RowSink sink;
  private final Row row = new Row();
  private final Map<String, String> columns = new LinkedHashMap<>();
  private final Set<String> notices = new LinkedHashSet<>();
  private final List<String> warnings = new ArrayList<>();
  private boolean geographic;
  private int dimension = 2;
  private OptionalDouble fleetRadius = OptionalDouble.empty();
  private int rows;
  private int positions;
  private int centres;
  private int skipped;
  private String firstSkipped = "";

  public Reading(
      String file,
      ReadSettings settings,
      Purpose purpose,
      @Nullable SceneFrame scene,
      RowSink sink) {
    this.file = Quoted.inert(file);
    this.settings = settings;
    this.purpose = purpose;
    this.scene = scene;
    this.sink = sink;
  }

  public String file() {
    return file;
  }

  public ReadSettings settings() {
    return settings;
  }

  public Purpose purpose() {
    return purpose;
  }

  /** Returns the scene that a start file must fit. */
  public Optional<SceneFrame> scene() {
    return Optional.ofNullable(scene);
  }

  /** Returns the column that the user named for a field. Those options are about the PoIs' file. */
  public @Nullable String named(Field field) {
    return purpose == Purpose.START ? null : settings.fields().get(field);
  }

  /** Returns whether every position must have a third coordinate. */
  public boolean needsHeight() {
    return scene == null ? settings.threeDimensional() : scene.pois().dimension() == 3;
  }

  /** Says what the rows hold. Geographic positions reach the sink with the longitude first. */
  public void declare(boolean geographic, int dimension) {
    this.geographic = geographic;
    this.dimension = dimension;
  }

  boolean isGeographic() {
    return geographic;
  }

  public int dimension() {
    return dimension;
  }

  /** Returns the radius that an earlier result states for its whole fleet. */
  OptionalDouble fleetRadius() {
    return fleetRadius;
  }

  public void fleetRadius(double radius) {
    fleetRadius = OptionalDouble.of(radius);
  }

  /** Passes on the row that {@code filler} fills in; if it is bad, skips it or stops. */
  public void row(long line, Consumer<Row> filler) {
    row.reset(line, ++rows, geographic);
    try {
      filler.accept(row);
      boolean centred = row.geometry().finish(dimension);
      sink.add(row, dimension);
      positions += row.geometry().size();
      centres += centred ? 1 : 0;
    } catch (BadRow e) {
      if (!settings.skipInvalid()) {
        throw new InputException(
            file + ", line " + line + e.describe() + ", or skip such rows with --skip-invalid");
      }
      if (skipped++ == 0) {
        firstSkipped = "line " + line + e.describe();
      }
    }
    if (Math.max(rows, positions) > ReadLimits.ROWS) {
      throw error(line, ReadLimits.exceeded(ReadLimits.ROWS, "rows") + "; split the file");
    }
  }

  /** Discards the rows so far, for a format that has found a preferred kind of row. */
  public void restart() {
    sink.clear();
    columns.clear();
    rows = 0;
    positions = 0;
    centres = 0;
    skipped = 0;
  }

  /** Adds the closing notices, and refuses a file without a valid row. */
  public void finish() {
    if (positions == 0) {
      String what = purpose == Purpose.START ? "agents" : "PoIs";
      throw error(
          skipped == 0
              ? "there are no " + what + " in it; give at least one position"
              : "no "
                  + what
                  + " are left, since every row is invalid. The first is "
                  + firstSkipped);
    }
    if (skipped > 0) {
      notice(
          "skipped "
              + Quoted.count(skipped, "invalid row")
              + "; the first is "
              + firstSkipped.substring(0, firstSkipped.lastIndexOf(';')));
    }
    if (centres > 0) {
      notice("each line or polygon counts as one point at its centre (" + centres + " in all)");
    }
  }

  public int skipped() {
    return skipped;
  }

  public Map<String, String> columns() {
    return columns;
  }

  public void notice(String text) {
    notices.add(file + ": " + text);
  }

  public void warn(String text) {
    warnings.add(file + ": " + text);
  }

  public List<String> notices() {
    return List.copyOf(notices);
  }

  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  public InputException error(String problem) {
    return new InputException(file + ": " + problem);
  }

  public InputException error(long line, String problem) {
    return new InputException(file + ", line " + line + ": " + problem);
  }
}
