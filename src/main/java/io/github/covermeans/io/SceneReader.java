package io.github.covermeans.io;

import io.github.covermeans.io.format.FileFormats;
import io.github.covermeans.io.record.Field;
import io.github.covermeans.io.record.NumberStyle;
import io.github.covermeans.io.record.PoiCollector;
import io.github.covermeans.io.record.PolygonCollector;
import io.github.covermeans.io.record.Purpose;
import io.github.covermeans.io.record.ReadSettings;
import io.github.covermeans.io.record.Reading;
import io.github.covermeans.io.record.RowSink;
import io.github.covermeans.io.record.SceneFrame;
import io.github.covermeans.io.record.Setting;
import io.github.covermeans.io.record.SiteCollector;
import io.github.covermeans.io.record.StartCollector;
import io.github.covermeans.io.time.TimeColumn;
import io.github.covermeans.io.time.TrackCollector;
import io.github.covermeans.model.Agent;
import io.github.covermeans.model.Poi;
import io.github.covermeans.model.PoiSet;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.BinaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Reads PoIs, areas, tracks, starts, sites, zones and fences from tables, workbooks, JSON, GPX,
 * KML, WKT, missions, point clouds and TSPLIB, plain or packed. The content tells the format, not
 * the file's name. What is ambiguous is refused with an {@link InputException} that names the
 * builder's setting that would decide it.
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
    return FileFormats.open(file, in -> read(in, file.toString(), file));
  }

  /** Reads PoIs from a stream, which stays open; messages call it by {@code name}. */
  public Scene read(InputStream in, String name) {
    return read(in, name, null);
  }

  private Scene read(InputStream in, String name, @Nullable Path source) {
    PoiCollector pois = new PoiCollector();
    Reading reading = pass(in, name, Purpose.POIS, null, pois);
    return new Scene(pois.toFrame(reading), List.of(), source, reading);
  }

  /**
   * Reads a file's polygons as the ground to cover: see {@link Scene#area}.
   *
   * @throws InputException if it has no polygon or an invalid one, or if weights or heights are
   *     asked for
   */
  public Scene readArea(Path file) {
    return FileFormats.open(file, in -> readArea(in, file.toString(), file));
  }

  /** Reads an area from a stream, which stays open; messages call it by {@code name}. */
  public Scene readArea(InputStream in, String name) {
    return readArea(in, name, null);
  }

  private Scene readArea(InputStream in, String name, @Nullable Path source) {
    if (settings.fields().containsKey(Field.WEIGHT) || settings.threeDimensional()) {
      Setting other = settings.threeDimensional() ? Setting.HEIGHTS : Setting.WEIGHT;
      throw new InputException(
          Setting.resolve(
              Setting.AREA + " reads flat ground of even weight; leave out " + other,
              settings.names()));
    }
    PolygonCollector collector = new PolygonCollector();
    Reading reading = pass(in, name, Purpose.AREA, null, collector);
    PolygonCollector.Result area = collector.toPolygons(reading);
    SceneFrame frame = PolygonCollector.corners(area, reading);
    return new Scene(frame, frame.toPlane(area.polygons(), reading), source, reading);
  }

  /**
   * Reads the zones that no agent may enter. Of a QGroundControl plan, these are the exclusions.
   *
   * @throws InputException if the file has no polygon or an invalid one, or does not fit the scene
   */
  public PolygonFile readKeepOut(Path file, Scene scene) {
    return FileFormats.open(file, in -> readKeepOut(in, file.toString(), scene));
  }

  /** Reads zones from a stream, which stays open; messages call it by {@code name}. */
  public PolygonFile readKeepOut(InputStream in, String name, Scene scene) {
    PolygonCollector collector = new PolygonCollector();
    Reading reading = pass(in, name, Purpose.KEEP_OUT, scene, collector);
    return new PolygonFile(collector.toPolygons(reading).polygons(), List.of(), reading);
  }

  /**
   * Reads the polygons that no agent may leave. The exclusions of a QGroundControl plan are part of
   * its fence, and come back as zones.
   *
   * @throws InputException if the file has no polygon or an invalid one, or does not fit the scene
   */
  public PolygonFile readFence(Path file, Scene scene) {
    return FileFormats.open(file, in -> readFence(in, file.toString(), scene));
  }

  /** Reads a fence from a stream, which stays open; messages call it by {@code name}. */
  public PolygonFile readFence(InputStream in, String name, Scene scene) {
    PolygonCollector collector = new PolygonCollector();
    Reading reading = pass(in, name, Purpose.FENCE, scene, collector);
    PolygonCollector.Result fence = collector.toPolygons(reading);
    return new PolygonFile(fence.excluded(), fence.polygons(), reading);
  }

  /**
   * Reads the places on which agents may stand, like a start. The scene's own file gives its PoIs.
   *
   * @throws InputException if the file is unreadable or does not fit the scene
   */
  public SiteFile readSites(Path file, Scene scene) {
    if (scene.area().isEmpty()
        && !scene.isMoving()
        && scene.source().filter(own -> FileFormats.isSame(own, file)).isPresent()) {
      PoiSet.Builder sites = PoiSet.builder();
      for (int i = 0; i < scene.pois().size(); i++) {
        sites.add(Poi.of(scene.pois().label(i), scene.toFile(scene.pois().position(i))));
      }
      return new SiteFile(sites.build(), List.of(), List.of());
    }
    return FileFormats.open(file, in -> readSites(in, file.toString(), scene));
  }

  /** Reads sites from a stream, which stays open; messages call it by {@code name}. */
  public SiteFile readSites(InputStream in, String name, Scene scene) {
    SiteCollector sites = new SiteCollector();
    Reading reading = pass(in, name, Purpose.SITES, scene, sites);
    return new SiteFile(
        sites.toSites(scene.frame(), reading), reading.notices(), reading.warnings());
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
    Reading reading = pass(in, name, Purpose.START, scene, agents);
    List<Agent> written = agents.toAgents(reading, radius, maxStep);
    return new StartFile(
        written, agents.capacities(written, reading.file()), scene.frame(), reading);
  }

  /**
   * Reads a file whose rows each have a time, an id and a position.
   *
   * @throws InputException if it is missing, malformed, ambiguous or without PoIs
   */
  public Tracks readTracks(Path file) {
    return FileFormats.open(file, in -> readTracks(in, file.toString(), file));
  }

  /** Reads tracks from a stream, which stays open; messages call it by {@code name}. */
  public Tracks readTracks(InputStream in, String name) {
    return readTracks(in, name, null);
  }

  private Tracks readTracks(InputStream in, String name, @Nullable Path source) {
    TrackCollector tracks = new TrackCollector();
    Reading reading = pass(in, name, Purpose.TRACKS, null, tracks);
    TrackCollector.Result result = tracks.toTracks(reading);
    return new Tracks(
        new Scene(result.frame(), List.of(), source, reading), result.timeline(), result.times());
  }

  Reading pass(InputStream in, String name, Purpose purpose, @Nullable Scene scene, RowSink sink) {
    Reading reading =
        new Reading(name, settings, purpose, scene == null ? null : scene.frame(), sink);
    FileFormats.read(in, reading);
    return reading;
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
    private @Nullable String sheet;
    private BinaryOperator<String> names = Setting::asJava;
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
            Setting.resolve(Setting.COLUMNS.toString(), names)
                + " names "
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

    /** Sets the sheet to read, of a workbook that has several. Any other file is then refused. */
    public Builder sheet(String sheet) {
      this.sheet = sheet;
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
      TimeColumn.period(period, names);
      this.tick = period;
      return this;
    }

    /**
     * Sets the order of day and month where the dates do not show it, or that they are day numbers.
     */
    public Builder dates(DateOrder order) {
      this.dates = order;
      return this;
    }

    /**
     * Sets how messages name a setting, for a program that offers these under its own names. The
     * function gets the name of this builder's method, or {@code radius}, {@code tracks} or {@code
     * area}, and the advised value, which may be empty. By default messages show the Java call. Set
     * this first.
     */
    public Builder settingNames(BinaryOperator<String> names) {
      this.names = names;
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
              sheet,
              tick,
              dates,
              names));
    }
  }
}
