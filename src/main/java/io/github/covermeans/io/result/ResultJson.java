package io.github.covermeans.io.result;

import io.github.covermeans.model.Agent;
import io.github.covermeans.solver.CoverageIterator;
import io.github.covermeans.solver.history.RunHistory;
import java.io.IOException;
import java.io.Writer;
import java.util.Map;

/** The layout of result.json. Stored results rely on it: add fields, and never change one. */
public final class ResultJson {
  private static final int FORMAT = 1;

  private ResultJson() {}

  public static void write(ResultData result, Writer out) throws IOException {
    try (JsonOutput json = new JsonOutput(result, out)) {
      write(result, json);
    }
  }

  private static void write(ResultData result, JsonOutput json) throws IOException {
    json.writeStartObject();
    json.writeNumberField("format", FORMAT);
    json.writeNumberField("pois", result.poiCount);
    json.writeNumberField("skipped", result.skipped);
    json.writeNumberField("dimension", result.pois.dimension());
    json.writeBooleanField("geographic", result.plane != null);
    json.writeFiniteField("radius", result.radius);
    json.writeNumberField("fuzziness", result.fuzziness);
    json.writeNumberField("rounds", result.rounds);
    json.writeStringField(
        "stop",
        switch (result.stop) {
          case CONVERGED -> "converged";
          case ROUND_LIMIT -> "round-limit";
          case CANCELLED -> "cancelled";
        });
    json.writeFiniteField("objective", result.objective);
    json.writeNumberField("uncovered", result.uncovered.length);
    writeFigures(result, json);
    writeAgents(result, json);
    writeUncovered(result, json);
    if (result.history != null) {
      writeHistory(result, result.history, json);
    }
    if (result.timing != null) {
      writeRun(result.timing, json);
    }
    json.writeEndObject();
  }

  private static void writeFigures(ResultData result, JsonOutput json) throws IOException {
    for (Map.Entry<String, Number> figure : result.figures.entrySet()) {
      Number value = figure.getValue();
      if (value instanceof Integer || value instanceof Long) {
        json.writeNumberField(figure.getKey(), value.longValue());
      } else {
        json.writeFiniteField(figure.getKey(), value.doubleValue());
      }
    }
  }

  private static void writeAgents(ResultData result, JsonOutput json) throws IOException {
    json.writeArrayFieldStart("agents");
    for (Agent agent : result.fleet) {
      json.writeStartObject();
      json.writeStringField("id", agent.id());
      if (result.origins.containsKey(agent.id())) {
        json.writePositionField("origin", result.origins.get(agent.id()));
      }
      json.writePositionField("start", agent.position());
      json.writePositionField("position", result.ends.get(agent.id()));
      json.writeFiniteField("radius", agent.sensingRadius());
      if (Double.isFinite(agent.maxStep())) {
        json.writeNumberField("maxStep", agent.maxStep());
      }
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private static void writeUncovered(ResultData result, JsonOutput json) throws IOException {
    json.writeArrayFieldStart("uncoveredPois");
    for (int poi : result.uncovered) {
      json.writeStartObject();
      json.writeStringField("id", result.finalPois.label(poi));
      json.writeNumberField("number", poi + 1);
      json.writePositionField("position", result.finalPois.position(poi));
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private static void writeHistory(ResultData result, RunHistory history, JsonOutput json)
      throws IOException {
    json.writeArrayFieldStart("history");
    for (RunHistory.Frame frame : history.frames()) {
      json.writeStartObject();
      json.writeFiniteField("objective", history.objectives().get(frame.round()));
      json.writeArrayFieldStart("positions");
      for (Agent agent : result.fleet) {
        json.writePosition(frame.position(agent.id()));
      }
      json.writeEndArray();
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private static void writeRun(ResultData.Timing timing, JsonOutput json) throws IOException {
    json.writeObjectFieldStart("run");
    json.writeStringField("kernel", CoverageIterator.kernel());
    json.writeNumberField("threads", timing.threads());
    json.writeNumberField("readSeconds", timing.readSeconds());
    json.writeNumberField("planSeconds", timing.planSeconds());
    json.writeNumberField("iterateSeconds", timing.iterateSeconds());
    json.writeEndObject();
  }
}
