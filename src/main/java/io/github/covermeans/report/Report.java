package io.github.covermeans.report;

import com.fasterxml.jackson.core.JsonGenerator;
import io.github.covermeans.geo.LocalPlane;
import io.github.covermeans.geometry.FreeSpace;
import io.github.covermeans.geometry.Point;
import io.github.covermeans.geometry.Polygon;
import io.github.covermeans.model.PoiSet;
import io.github.covermeans.report.RunData.Service;
import io.github.covermeans.solver.history.RunHistory;
import io.github.covermeans.support.OptionalLibrary;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One HTML page with a map of each run, each agent's memberships and ranking, a slider over the
 * rounds, and J per round. The map can show zones, a fence, an area, sites and routes, all in the
 * coordinates of the recordings. The page asks nothing of the network unless its reader switches on
 * the street map.
 *
 * <p>The page takes about 300 kB, plus 55 bytes a PoI and 40 a recorded position; of more than
 * 100,000 PoIs it shows a sample, and says so. Writing costs about one round of the iteration. All
 * text is shown as text. A report reads its recordings when it is written, and is thread-safe once
 * they are complete.
 */
public final class Report {
  private record Run(String name, Recording recording, boolean mapped, @Nullable Service service) {}

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Plot(String quantity, int first, double[] values) {}

  private final String title;
  private final @Nullable Plot curve;
  private final String step;
  private final @Nullable LocalPlane plane;
  private final Map<String, String> facts;
  private final List<String> notes;
  private final List<Run> runs;
  private final Ground ground;
  private final TileSource tiles;

  private Report(Builder builder) {
    title = builder.title;
    curve = builder.curve;
    step = builder.step;
    plane = builder.plane;
    facts = new LinkedHashMap<>(builder.facts);
    notes = List.copyOf(builder.notes);
    runs = List.copyOf(builder.runs);
    ground =
        new Ground(
            builder.freeSpace, builder.area, builder.sites, new LinkedHashMap<>(builder.routes));
    tiles = builder.tiles;
  }

  /** Returns a builder, which needs at least one {@link Builder#map}. */
  public static Builder builder() {
    OptionalLibrary.JSON.require();
    return new Builder();
  }

  /**
   * Writes the page, which declares UTF-8, and leaves the writer open.
   *
   * @throws IllegalStateException if a recording is empty, or a WebJar is not on the class path
   */
  public void write(Writer out) throws IOException {
    if (runs.stream().anyMatch(run -> run.recording().history().frames().isEmpty())) {
      throw new IllegalStateException("a recording is empty; add at least the start to it");
    }
    Page page = Page.load(tiles);
    out.write(page.beforeData());
    try (JsonGenerator json = ScriptEscapes.generator(out)) {
      json.writeStartObject();
      writeHeader(json);
      ground.write(json);
      json.writeArrayFieldStart("runs");
      for (Run run : runs) {
        new RunData(run.recording(), run.service(), json).write(run.name(), run.mapped());
      }
      json.writeEndArray();
      json.writeEndObject();
    }
    out.write(page.afterData());
  }

  private void writeHeader(JsonGenerator json) throws IOException {
    json.writeStringField("title", title);
    json.writeStringField("step", step);
    json.writeNumberField("dimension", runs.get(0).recording().dimension());
    if (plane != null) {
      json.writeFieldName("centre");
      json.writeArray(plane.centre().toArray(), 0, 2);
      tiles.write(json);
      if (runs.stream().anyMatch(run -> Coastline.suits(run.recording().history()))) {
        Coastline.write(json);
      }
    }
    if (curve != null) {
      json.writeObjectFieldStart("curve");
      json.writeStringField("quantity", curve.quantity);
      json.writeNumberField("first", curve.first);
      json.writeFieldName("values");
      json.writeArray(curve.values, 0, curve.values.length);
      json.writeEndObject();
    }
    json.writeArrayFieldStart("facts");
    for (Map.Entry<String, String> fact : facts.entrySet()) {
      json.writeArray(new String[] {fact.getKey(), fact.getValue()}, 0, 2);
    }
    json.writeEndArray();
    json.writeFieldName("notes");
    json.writeArray(notes.toArray(String[]::new), 0, notes.size());
  }

  /** Collects the parts of a report. Not thread-safe. */
  public static final class Builder {
    private String title = "Coverage";
    private String step = "round";
    private @Nullable Plot curve;
    private @Nullable LocalPlane plane;
    private final Map<String, String> facts = new LinkedHashMap<>();
    private final List<String> notes = new ArrayList<>();
    private final List<Run> runs = new ArrayList<>();
    private FreeSpace freeSpace = FreeSpace.unbounded();
    private List<Polygon> area = List.of();
    private @Nullable PoiSet sites;
    private final Map<String, List<Point>> routes = new LinkedHashMap<>();
    private TileSource tiles = TileSource.OPEN_STREET_MAP;

    private Builder() {}

    /** Sets the heading. */
    public Builder title(String title) {
      this.title = title;
      return this;
    }

    /** Sets the word for one step of the slider: "round" by default, "tick" for a simulation. */
    public Builder step(String step) {
      this.step = step;
      return this;
    }

    /** Says that positions are metres in this plane, so that the map shows them on the Earth. */
    public Builder plane(LocalPlane plane) {
      this.plane = plane;
      return this;
    }

    /**
     * Sets the server of the street map, in place of OpenStreetMap's. The page holds the address,
     * with any key in it.
     *
     * @param template an http or https address of raster tiles with {z}, {x} and {y}, or {-y} where
     *     rows count from the south
     * @param credit the text that the server's terms ask to be shown; if empty, its host name
     * @throws IllegalArgumentException if the template is no such address
     */
    public Builder tiles(String template, String credit) {
      tiles = TileSource.of(template, credit);
      return this;
    }

    /** Shows the keep-out zones, the fence and the limits on height. */
    public Builder freeSpace(FreeSpace freeSpace) {
      this.freeSpace = freeSpace;
      return this;
    }

    /** Shows the ground that is to be covered. */
    public Builder area(List<Polygon> area) {
      this.area = List.copyOf(area);
      return this;
    }

    /** Shows the sites on which agents may stand. */
    public Builder sites(PoiSet sites) {
      this.sites = sites;
      return this;
    }

    /** Shows the way by which an agent reaches its start, with both ends. */
    public Builder route(String agentId, List<Point> points) {
      routes.put(agentId, List.copyOf(points));
      return this;
    }

    /** Shows a plot of a quantity against the number of agents, counted up from {@code first}. */
    public Builder curve(String quantity, int first, double[] values) {
      curve = new Plot(quantity, first, values.clone());
      return this;
    }

    /** Adds a headline figure beside the title. */
    public Builder fact(String name, String value) {
      facts.put(name, value);
      return this;
    }

    /** Adds a remark or warning below the title. */
    public Builder note(String note) {
      notes.add(note);
      return this;
    }

    /** Adds a run with a map and a line of J. Maps stand side by side and move together. */
    public Builder map(String name, Recording recording) {
      runs.add(new Run(name, recording, true, null));
      return this;
    }

    /**
     * Adds a run with a map, whose colours and loads follow a given assignment, and not each PoI's
     * strongest membership.
     *
     * @param serving for each PoI, the index of the agent that serves it, or −1
     * @param capacities by agent id; one that is left out has no limit
     * @throws IllegalArgumentException unless the recording has begun, with one {@link PoiSet} that
     *     the assignment fits
     */
    public Builder map(
        String name, Recording recording, int[] serving, Map<String, Double> capacities) {
      RunHistory history = recording.history();
      int agents = history.fleet().size();
      if (agents == 0
          || !(history.last().pois() instanceof PoiSet pois)
          || pois.size() != serving.length
          || history.frames().stream().anyMatch(frame -> frame.pois() != history.last().pois())
          || IntStream.of(serving).anyMatch(agent -> agent < -1 || agent >= agents)) {
        throw new IllegalArgumentException(
            "the assignment does not fit the recording; give each of its PoIs an agent's index, or -1");
      }
      runs.add(
          new Run(name, recording, true, new Service(serving.clone(), Map.copyOf(capacities))));
      return this;
    }

    /** Adds a run with only a line of J. */
    public Builder line(String name, Recording recording) {
      runs.add(new Run(name, recording, false, null));
      return this;
    }

    /**
     * Returns the report.
     *
     * @throws IllegalStateException if no run has a map
     */
    public Report build() {
      if (runs.stream().noneMatch(Run::mapped)) {
        throw new IllegalStateException(
            "the report has no map; add a run with map(name, recording)");
      }
      return new Report(this);
    }
  }
}
