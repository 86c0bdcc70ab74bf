package io.github.covermeans.report;

import com.fasterxml.jackson.core.JsonGenerator;
import io.github.covermeans.geometry.Point;
import io.github.covermeans.model.Agent;
import io.github.covermeans.model.Poi;
import io.github.covermeans.model.PoiSet;
import io.github.covermeans.report.Recording.Frame;
import io.github.covermeans.solver.AssignmentSolver;
import io.github.covermeans.solver.Certificate;
import io.github.covermeans.solver.Memberships;
import io.github.covermeans.solver.Move;
import io.github.covermeans.solver.RefinementSolver;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Writes one recording as the JSON that the page's model.js reads. */
final class RunData {
  private final Recording recording;
  private final JsonGenerator json;

  /** By agent id, what holds it back at the end; nothing where PoIs move. */
  private final Map<String, Optional<Certificate>> certificates = new HashMap<>();

  /** The PoIs that a sample must not miss. */
  private final List<Integer> needed = new ArrayList<>();

  RunData(Recording recording, JsonGenerator json) {
    this.recording = recording;
    this.json = json;
  }

  void write(String name, boolean mapped) throws IOException {
    if (mapped) {
      examineEnd();
    }
    json.writeStartObject();
    json.writeStringField("name", name);
    json.writeNumberField("fuzziness", recording.fuzziness());
    json.writeArrayFieldStart("objectives");
    for (double objective : recording.objectives()) {
      writeFinite(objective);
    }
    json.writeEndArray();
    json.writeArrayFieldStart("agents");
    for (Agent agent : recording.fleet()) {
      writeAgent(agent);
    }
    json.writeEndArray();
    writeFrames(mapped ? recording.frames() : List.of());
    json.writeEndObject();
  }

  private void examineEnd() {
    Frame end = recording.last();
    if (end.pois() instanceof PoiSet pois
        && end.pois() == recording.frames().get(0).pois()
        && !end.agents().isEmpty()) {
      Memberships memberships =
          AssignmentSolver.builder()
              .fuzziness(recording.fuzziness())
              .allowUncovered(true)
              .build()
              .solve(pois, end.agents());
      for (Move move : RefinementSolver.builder().build().solve(memberships)) {
        certificates.put(move.agent().id(), move.certificate());
        move.certificate().ifPresent(found -> needed.addAll(found.multipliers().keySet()));
      }
      int[] uncovered = memberships.uncovered();
      if (uncovered.length <= ShownPois.LIMIT / 10) { // Any more show up in a sample anyway.
        IntStream.of(uncovered).forEach(needed::add);
      }
    }
  }

  private void writeAgent(Agent agent) throws IOException {
    json.writeStartObject();
    json.writeStringField("id", agent.id());
    json.writeFieldName("radius");
    writeFinite(agent.sensingRadius());
    json.writeBooleanField("fixed", agent.maxStep() == 0);
    Optional<Certificate> certificate = certificates.get(agent.id());
    if (certificate != null && certificate.isEmpty()) {
      json.writeNullField("holds");
    } else if (certificate != null && agent.maxStep() > 0) {
      json.writeArrayFieldStart("holds");
      for (Map.Entry<Integer, Double> hold : certificate.orElseThrow().multipliers().entrySet()) {
        json.writeStartObject();
        json.writeNumberField("index", hold.getKey());
        json.writeFieldName("multiplier");
        writeFinite(hold.getValue());
        json.writeEndObject();
      }
      json.writeEndArray();
    }
    json.writeEndObject();
  }

  private void writeFrames(List<Frame> frames) throws IOException {
    List<Iterable<Poi>> poiSets = new ArrayList<>();
    json.writeArrayFieldStart("frames");
    for (Frame frame : frames) {
      if (poiSets.isEmpty() || poiSets.get(poiSets.size() - 1) != frame.pois()) {
        poiSets.add(frame.pois());
      }
      json.writeStartObject();
      json.writeNumberField("round", frame.round());
      json.writeNumberField("pois", poiSets.size() - 1);
      writePositions(frame.agents());
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeArrayFieldStart("poiSets");
    int dimension = recording.fleet().get(0).position().dimension();
    for (Iterable<Poi> pois : poiSets) {
      ShownPois.of(pois, needed.stream().mapToInt(poi -> poi)).write(json, dimension);
    }
    json.writeEndArray();
  }

  private void writePositions(List<Agent> living) throws IOException {
    Map<String, Point> positions = new HashMap<>();
    living.forEach(agent -> positions.put(agent.id(), agent.position()));
    json.writeArrayFieldStart("positions");
    for (Agent agent : recording.fleet()) {
      Point position = positions.get(agent.id());
      if (position == null) {
        json.writeNull();
      } else {
        json.writeArray(position.toArray(), 0, position.dimension());
      }
    }
    json.writeEndArray();
  }

  private void writeFinite(double value) throws IOException {
    if (Double.isFinite(value)) {
      json.writeNumber(value);
    } else {
      json.writeNull();
    }
  }
}
