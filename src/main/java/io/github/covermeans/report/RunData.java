package io.github.covermeans.report;

import com.fasterxml.jackson.core.JsonGenerator;
import io.github.covermeans.geometry.Point;
import io.github.covermeans.model.Agent;
import io.github.covermeans.model.Poi;
import io.github.covermeans.model.PoiSet;
import io.github.covermeans.solver.AssignmentSolver;
import io.github.covermeans.solver.Certificate;
import io.github.covermeans.solver.Memberships;
import io.github.covermeans.solver.Move;
import io.github.covermeans.solver.RefinementSolver;
import io.github.covermeans.solver.history.RunHistory;
import io.github.covermeans.solver.history.RunHistory.Frame;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Writes one recording as the JSON that the page's model.js reads. */
final class RunData {
  /** Which agent serves each PoI, as an index into the fleet or −1, and the agents' capacities. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Service(int[] agents, Map<String, Double> capacities) {}

  private final Recording recording;
  private final RunHistory history;
  private final @Nullable Service service;
  private final JsonGenerator json;

  /** By agent id, what holds it back at the end; nothing where PoIs move. */
  private final Map<String, Optional<Certificate>> certificates = new HashMap<>();

  /** By agent id, the weight that it serves at the end, which the page cannot sum from a sample. */
  private final Map<String, Double> loads = new HashMap<>();

  /** The PoIs that a sample must not miss. */
  private final List<Integer> needed = new ArrayList<>();

  RunData(Recording recording, @Nullable Service service, JsonGenerator json) {
    this.recording = recording;
    history = recording.history();
    this.service = service;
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
    for (double objective : history.objectives()) {
      writeFinite(objective);
    }
    json.writeEndArray();
    json.writeArrayFieldStart("agents");
    for (Agent agent : history.fleet()) {
      writeAgent(agent);
    }
    json.writeEndArray();
    writeFrames(mapped ? history.frames() : List.of());
    json.writeEndObject();
  }

  private void examineEnd() {
    if (history.last().pois() instanceof PoiSet pois
        && history.last().pois() == history.frames().get(0).pois()
        && !history.living().isEmpty()) {
      Memberships memberships =
          AssignmentSolver.builder()
              .fuzziness(recording.fuzziness())
              .allowUncovered(true)
              .build()
              .solve(pois, history.living());
      for (Move move : RefinementSolver.builder().build().solve(memberships)) {
        certificates.put(move.agent().id(), move.certificate());
        move.certificate().ifPresent(found -> needed.addAll(found.multipliers().keySet()));
      }
      int[] serving = service == null ? memberships.hardPartition() : service.agents;
      List<Agent> agents = service == null ? history.living() : history.fleet();
      for (int poi = 0; poi < pois.size(); poi++) {
        if (serving[poi] >= 0) {
          loads.merge(agents.get(serving[poi]).id(), pois.weight(poi), Double::sum);
        }
      }
      int[] uncovered = IntStream.range(0, pois.size()).filter(poi -> serving[poi] < 0).toArray();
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
    if (!loads.isEmpty()) {
      json.writeNumberField("load", loads.getOrDefault(agent.id(), 0.0));
    }
    if (service != null) {
      json.writeFieldName("capacity");
      writeFinite(service.capacities.getOrDefault(agent.id(), Double.POSITIVE_INFINITY));
    }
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
      writePositions(frame);
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeArrayFieldStart("poiSets");
    for (Iterable<Poi> pois : poiSets) {
      ShownPois.of(pois, needed.stream().mapToInt(poi -> poi))
          .write(json, recording.dimension(), service == null ? null : service.agents);
    }
    json.writeEndArray();
  }

  private void writePositions(Frame frame) throws IOException {
    json.writeArrayFieldStart("positions");
    for (Agent agent : history.fleet()) {
      Point position = frame.position(agent.id());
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
