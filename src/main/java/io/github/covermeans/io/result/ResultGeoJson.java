package io.github.covermeans.io.result;

import io.github.covermeans.geometry.Point;
import io.github.covermeans.model.Agent;
import io.github.covermeans.model.PoiSet;
import io.github.covermeans.solver.Memberships;
import java.io.IOException;
import java.io.Writer;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** coverage.geojson: sensing ranges, then PoIs, then agents, which is the order to draw them in. */
public final class ResultGeoJson {
  private ResultGeoJson() {}

  public static void write(ResultData result, Writer out) throws IOException {
    try (JsonOutput json = new JsonOutput(result, out)) {
      write(result, json);
    }
  }

  private static void write(ResultData result, JsonOutput json) throws IOException {
    List<Agent> living = result.living();
    json.writeStartObject();
    json.writeStringField("type", "FeatureCollection");
    json.writeArrayFieldStart("features");
    for (Agent agent : living) {
      writeRange(agent, result.toFile(agent.position()), json);
    }
    if (result.memberships != null) {
      writePois(result, result.memberships, json);
    }
    for (Agent agent : living) {
      startFeature("agent", agent.id(), json);
      json.writeFiniteField("radius", agent.sensingRadius());
      endWithPoint(agent.position(), json);
    }
    json.writeEndArray();
    json.writeEndObject();
  }

  private static void writeRange(Agent agent, Point centre, JsonOutput json) throws IOException {
    List<List<double[]>> parts = RangePolygon.around(centre, agent.sensingRadius());
    if (parts.isEmpty()) {
      return;
    }
    startFeature("range", agent.id(), json);
    json.writeNumberField("radius", agent.sensingRadius());
    startGeometry("MultiPolygon", json);
    json.writeStartArray();
    for (List<double[]> ring : parts) {
      json.writeStartArray();
      json.writeStartArray();
      for (double[] corner : ring) {
        json.writeArray(corner, 0, 2);
      }
      json.writeEndArray();
      json.writeEndArray();
    }
    json.writeEndArray();
    endFeature(json);
  }

  private static void writePois(ResultData result, Memberships memberships, JsonOutput json)
      throws IOException {
    PoiSet pois = memberships.pois();
    int[] strongest = memberships.hardPartition();
    BitSet uncovered = new BitSet();
    IntStream.of(result.uncovered).forEach(uncovered::set);
    for (int poi = 0; poi < pois.size(); poi++) {
      startFeature("poi", pois.label(poi), json);
      json.writeNumberField("number", poi + 1);
      json.writeNumberField("weight", pois.weight(poi));
      json.writeBooleanField("covered", !uncovered.get(poi));
      json.writeStringField(
          "agent", strongest[poi] < 0 ? null : memberships.agents().get(strongest[poi]).id());
      endWithPoint(pois.position(poi), json);
    }
  }

  private static void startFeature(String kind, String id, JsonOutput json) throws IOException {
    json.writeStartObject();
    json.writeStringField("type", "Feature");
    json.writeObjectFieldStart("properties");
    json.writeStringField("kind", kind);
    json.writeStringField("id", id);
  }

  private static void startGeometry(String type, JsonOutput json) throws IOException {
    json.writeEndObject();
    json.writeObjectFieldStart("geometry");
    json.writeStringField("type", type);
    json.writeFieldName("coordinates");
  }

  private static void endWithPoint(Point position, JsonOutput json) throws IOException {
    startGeometry("Point", json);
    json.writePosition(position);
    endFeature(json);
  }

  private static void endFeature(JsonOutput json) throws IOException {
    json.writeEndObject();
    json.writeEndObject();
  }
}
