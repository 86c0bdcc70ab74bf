package io.github.covermeans.io;

import io.github.covermeans.io.format.FileFormats;
import io.github.covermeans.io.record.Field;
import io.github.covermeans.io.record.NumberStyle;
import io.github.covermeans.io.record.PoiCollector;
import io.github.covermeans.io.record.Purpose;
import io.github.covermeans.io.record.ReadSettings;
import io.github.covermeans.io.record.Reading;
import io.github.covermeans.io.record.StartCollector;
import io.github.covermeans.io.time.TimeColumn;
import io.github.covermeans.io.time.TrackCollector;
import io.github.covermeans.model.Agent;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * Reads PoIs, start positions and tracks from delimited text, GeoJSON, GPX, KML and TSPLIB, plain
 * or gzipped. The content tells the format, not the file's name. What is ambiguous is refused with
 * an {@link InputException} that names the command's option; the builder's methods are named alike.
 *
 * <p>Immutable and thread-safe. A file is streamed once; building its PoIs takes O(n log n) time.
 */
public final class SceneReader {
  private final ReadSettings settings;

  private SceneReader(ReadSettings settings) {
    this.settings = settings;
  }

  /** Returns a builder whose defaults leave everything to the file. */
  public static Builder builder() {
    return new Builder();
  }

  /**
   * Reads the PoIs of a file.
   *
   * @throws InputException if it is missing, malformed, ambiguous or without PoIs
   */
  public Scene read(Path file) {
    return FileFormats.open(file, in -> read(in, file.toString()));
  }

  /** Reads PoIs from a stream, which stays open; messages call it by {@code name}. */
  public Scene read(InputStream in, String name) {
    PoiCollector pois = new PoiCollector();
    Reading reading = new Reading(name, settings, Purpose.POIS, null, pois);
    FileFormats.read(in, reading);
    return new Scene(pois.toFrame(reading), reading);
  }

  /**
   * Reads agents into a scene's plane. The file's own {@code id}, {@code radius} and {@code
   * max_step} come first, where it has them.
   *
   * @param radius the true sensing radius of agents that have none in the file
   * @param maxStep the step limit of agents that have none in the file; infinite for no limit
   * @throws InputException if the file is unreadable, does not fit the scene, or leaves an agent
   *     without a radius
   */
  public StartFile readStart(Path file, Scene scene, OptionalDouble radius, double maxStep) {
    return FileFormats.open(file, in -> readStart(in, file.toString(), scene, radius, maxStep));
  }

  /** Reads agents from a stream, which stays open; messages call it by {@code name}. */
  public StartFile readStart(
      InputStream in, String name, Scene scene, OptionalDouble radius, double maxStep) {
    StartCollector agents = new StartCollector(scene.frame());
    Reading reading = new Reading(name, settings, Purpose.START, scene.frame(), agents);
    FileFormats.read(in, reading);
    List<Agent> given = agents.toAgents(reading, radius, maxStep);
    return new StartFile(given, agents.admit(given, reading), reading);
  }

  /**
   * Reads a file whose rows each have a time, an id and a position.
   *
   * @throws InputException if it is missing, malformed, ambiguous or without PoIs
   */
  public Tracks readTracks(Path file) {
    return FileFormats.open(file, in -> readTracks(in, file.toString()));
  }

  /** Reads tracks from a stream, which stays open; messages call it by {@code name}. */
  public Tracks readTracks(InputStream in, String name) {
    TrackCollector tracks = new TrackCollector();
    Reading reading = new Reading(name, settings, Purpose.TRACKS, null, tracks);
    FileFormats.read(in, reading);
    TrackCollector.Result result = tracks.toTracks(reading);
    return new Tracks(new Scene(result.frame(), reading), result.timeline(), result.times());
  }

  /** Collects the options. A column is given by its name or its number from 1. Not thread-safe. */
  public static final class Builder {
    private final Map<Field, String> fields = new EnumMap<>(Field.class);
    private List<String> columns = List.of();
    private @Nullable Coordinates coordinates;
    private @Nullable Charset encoding;
    private NumberStyle.Mark decimal = NumberStyle.Mark.UNKNOWN;
    private boolean skipInvalid;
    private boolean threeDimensional;
    private @Nullable String tick;
    private @Nullable DateOrder dates;

    private Builder() {}

    /**
     * Sets the two or three columns of the coordinates, or the one that holds a whole position.
     *
     * @throws InputException if there are none, or more than three
     */
    public Builder columns(String... columns) {
      if (columns.length == 0 || columns.length > 3) {
        throw new InputException(
            "--columns names "
                + columns.length
                + " columns; give two or three, or one that holds a whole position");
      }
      this.columns = List.of(columns);
      return this;
    }

    /** Sets the column or property of the PoIs' weights. By default each weighs 1. */
    public Builder weight(String column) {
      fields.put(Field.WEIGHT, column);
      return this;
    }

    /** Sets what the coordinates hold. By default their names or the format decide. */
    public Builder coordinates(Coordinates coordinates) {
      this.coordinates = coordinates;
      return this;
    }

    /** Sets the encoding of files without a byte-order mark. */
    public Builder encoding(Charset encoding) {
      this.encoding = encoding;
      return this;
    }

    /**
     * Sets the decimal mark, for a table in which 1,234 or 1.234 could mean two things.
     *
     * @throws InputException unless it is a point or a comma
     */
    public Builder decimal(char mark) {
      if (mark != '.' && mark != ',') {
        throw new InputException("the decimal mark is '" + mark + "'; give a point or a comma");
      }
      decimal = mark == '.' ? NumberStyle.Mark.POINT : NumberStyle.Mark.COMMA;
      return this;
    }

    /** Sets whether to skip and count invalid rows. By default the first one is an error. */
    public Builder skipInvalid(boolean skipInvalid) {
      this.skipInvalid = skipInvalid;
      return this;
    }

    /** Sets whether to read heights, which are ignored by default. They become metres. */
    public Builder threeDimensional(boolean threeDimensional) {
      this.threeDimensional = threeDimensional;
      return this;
    }

    /** Sets the column or property of the PoIs' ids. */
    public Builder id(String column) {
      fields.put(Field.ID, column);
      return this;
    }

    /** Sets the column or property of a track file's times. */
    public Builder time(String column) {
      fields.put(Field.TIME, column);
      return this;
    }

    /**
     * Sets the period to which tracks are interpolated: a number in the file's unit (seconds, for
     * dates), or one with ms, s, min, h or d. By default each distinct time is a tick.
     *
     * @throws InputException if this is no period above 0
     */
    public Builder tick(String period) {
      TimeColumn.period(period);
      this.tick = period;
      return this;
    }

    /** Sets the order of day and month, for a file whose dates do not show it. */
    public Builder dates(DateOrder order) {
      this.dates = order;
      return this;
    }

    /** Returns a reader with these options. */
    public SceneReader build() {
      return new SceneReader(
          new ReadSettings(
              columns,
              Map.copyOf(fields),
              coordinates,
              encoding,
              decimal,
              skipInvalid,
              threeDimensional,
              tick,
              dates));
    }
  }
}
