package io.github.covermeans.io;

import io.github.covermeans.model.Agent;
import io.github.covermeans.solver.CoverageIterator;
import java.io.IOException;
import java.util.Map;

/** The layout of result.json. Stored results rely on it: add fields, and never change one. */
final class ResultJson {
  private static final int FORMAT = 1;

  private ResultJson() {}

  static void write(Outcome outcome, JsonOutput json) throws IOException {
    json.writeStartObject();
    json.writeNumberField("format", FORMAT);
    json.writeNumberField("pois", outcome.poiCount());
    json.writeNumberField("skipped", outcome.skipped());
    json.writeNumberField("dimension", outcome.pois().dimension());
    json.writeBooleanField("geographic", outcome.plane().isPresent());
    json.writeFiniteField("radius", outcome.radius());
    json.writeNumberField("fuzziness", outcome.fuzziness());
    json.writeNumberField("rounds", outcome.rounds());
    json.writeStringField(
        "stop",
        switch (outcome.stop()) {
          case CONVERGED -> "converged";
          case ROUND_LIMIT -> "round-limit";
          case CANCELLED -> "cancelled";
        });
    json.writeFiniteField("objective", outcome.objective());
    json.writeNumberField("uncovered", outcome.uncovered().length);
    writeFigures(outcome, json);
    writeAgents(outcome, json);
    writeUncovered(outcome, json);
    if (outcome.trace().isPresent()) {
      writeHistory(outcome, outcome.trace().get(), json);
    }
    if (outcome.timing().isPresent()) {
      writeRun(outcome.timing().get(), json);
    }
    json.writeEndObject();
  }

  private static void writeFigures(Outcome outcome, JsonOutput json) throws IOException {
    for (Map.Entry<String, Number> figure : outcome.figures().entrySet()) {
      Number value = figure.getValue();
      if (value instanceof Integer || value instanceof Long) {
        json.writeNumberField(figure.getKey(), value.longValue());
      } else {
        json.writeFiniteField(figure.getKey(), value.doubleValue());
      }
    }
  }

  private static void writeAgents(Outcome outcome, JsonOutput json) throws IOException {
    json.writeArrayFieldStart("agents");
    for (Agent agent : outcome.start()) {
      json.writeStartObject();
      json.writeStringField("id", agent.id());
      if (outcome.origin(agent.id()).isPresent()) {
        json.writePositionField("origin", outcome.origin(agent.id()).get());
      }
      json.writePositionField("start", agent.position());
      json.writePositionField("position", outcome.end(agent.id()).orElse(null));
      json.writeFiniteField("radius", agent.sensingRadius());
      if (Double.isFinite(agent.maxStep())) {
        json.writeNumberField("maxStep", agent.maxStep());
      }
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private static void writeUncovered(Outcome outcome, JsonOutput json) throws IOException {
    json.writeArrayFieldStart("uncoveredPois");
    for (int poi : outcome.uncovered()) {
      json.writeStartObject();
      json.writeStringField("id", outcome.finalPois().label(poi));
      json.writeNumberField("number", poi + 1);
      json.writePositionField("position", outcome.finalPois().position(poi));
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private static void writeHistory(Outcome outcome, Trace trace, JsonOutput json)
      throws IOException {
    json.writeArrayFieldStart("history");
    for (int entry = 0; entry < trace.size(); entry++) {
      json.writeStartObject();
      json.writeFiniteField("objective", trace.objective(entry));
      json.writeArrayFieldStart("positions");
      for (Agent agent : outcome.start()) {
        json.writePosition(trace.position(entry, agent.id()));
      }
      json.writeEndArray();
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private static void writeRun(Outcome.Timing timing, JsonOutput json) throws IOException {
    json.writeObjectFieldStart("run");
    json.writeStringField("kernel", CoverageIterator.kernel());
    json.writeNumberField("threads", timing.threads());
    json.writeNumberField("readSeconds", timing.readSeconds());
    json.writeNumberField("planSeconds", timing.planSeconds());
    json.writeNumberField("iterateSeconds", timing.iterateSeconds());
    json.writeEndObject();
  }
}
