package io.github.covermeans.report;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import io.github.covermeans.geo.LocalPlane;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One HTML page with a map of each run, each agent's memberships and ranking, a slider over the
 * rounds, and J per round. It asks nothing of the network unless its reader switches on the street
 * map.
 *
 * <p>The page takes about 300 kB, plus 55 bytes a PoI and 40 a recorded position; of more than
 * 100,000 PoIs it shows a sample, and says so. Writing costs about one round of the iteration. All
 * text is shown as text. A report reads its recordings when it is written, and is thread-safe once
 * they are complete.
 */
public final class Report {
  private static final JsonFactory JSON =
      JsonFactory.builder()
          .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
          .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
          .build();

  private record Run(String name, Recording recording, boolean mapped) {}

  private final String title;
  private final String step;
  private final @Nullable LocalPlane plane;
  private final Map<String, String> facts;
  private final List<String> notes;
  private final List<Run> runs;

  private Report(Builder builder) {
    title = builder.title;
    step = builder.step;
    plane = builder.plane;
    facts = new LinkedHashMap<>(builder.facts);
    notes = List.copyOf(builder.notes);
    runs = List.copyOf(builder.runs);
  }

  /** Returns a builder, which needs at least one {@link Builder#map}. */
  public static Builder builder() {
    return new Builder();
  }

  /**
   * Writes the page, which declares UTF-8, and leaves the writer open.
   *
   * @throws IllegalStateException if a recording is empty, or a WebJar is not on the class path
   */
  public void write(Writer out) throws IOException {
    if (runs.stream().anyMatch(run -> run.recording().frames().isEmpty())) {
      throw new IllegalStateException("a recording is empty; add at least the start to it");
    }
    Page page = Page.load();
    out.write(page.beforeData());
    try (JsonGenerator json = JSON.createGenerator(out)) {
      json.setCharacterEscapes(new ScriptEscapes());
      json.writeStartObject();
      writeHeader(json);
      json.writeArrayFieldStart("runs");
      for (Run run : runs) {
        new RunData(run.recording(), json).write(run.name(), run.mapped());
      }
      json.writeEndArray();
      json.writeEndObject();
    }
    out.write(page.afterData());
  }

  private void writeHeader(JsonGenerator json) throws IOException {
    json.writeStringField("title", title);
    json.writeStringField("step", step);
    json.writeNumberField(
        "dimension", runs.get(0).recording().fleet().get(0).position().dimension());
    if (plane != null) {
      json.writeFieldName("centre");
      json.writeArray(plane.centre().toArray(), 0, 2);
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
    private @Nullable LocalPlane plane;
    private final Map<String, String> facts = new LinkedHashMap<>();
    private final List<String> notes = new ArrayList<>();
    private final List<Run> runs = new ArrayList<>();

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
      runs.add(new Run(name, recording, true));
      return this;
    }

    /** Adds a run with only a line of J. */
    public Builder line(String name, Recording recording) {
      runs.add(new Run(name, recording, false));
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
