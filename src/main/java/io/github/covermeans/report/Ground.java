package io.github.covermeans.report;

import com.fasterxml.jackson.core.JsonGenerator;
import io.github.covermeans.geometry.FreeSpace;
import io.github.covermeans.geometry.Point;
import io.github.covermeans.geometry.Polygon;
import io.github.covermeans.model.PoiSet;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What all maps of a report show in every round, as the JSON that paint-ground.js draws. */
record Ground(
    FreeSpace freeSpace,
    List<Polygon> area,
    @Nullable PoiSet sites,
    Map<String, List<Point>> routes) {

  void write(JsonGenerator json) throws IOException {
    writePolygons("zones", freeSpace.zones(), json);
    writePolygons("fence", freeSpace.fence(), json);
    writePolygons("area", area, json);
    if (Double.isFinite(freeSpace.floor())) {
      json.writeNumberField("floor", freeSpace.floor());
    }
    if (Double.isFinite(freeSpace.ceiling())) {
      json.writeNumberField("ceiling", freeSpace.ceiling());
    }
    if (sites != null) {
      json.writeFieldName("sites");
      ShownPois.of(sites, IntStream.empty()).write(json, sites.dimension(), null);
    }
    json.writeArrayFieldStart("routes");
    for (Map.Entry<String, List<Point>> route : routes.entrySet()) {
      writeShape(route.getKey(), List.of(route.getValue()), json);
    }
    json.writeEndArray();
  }

  private static void writePolygons(String field, List<Polygon> polygons, JsonGenerator json)
      throws IOException {
    json.writeArrayFieldStart(field);
    for (Polygon polygon : polygons) {
      writeShape(polygon.name(), polygon.rings(), json);
    }
    json.writeEndArray();
  }

  private static void writeShape(String name, List<List<Point>> lines, JsonGenerator json)
      throws IOException {
    json.writeStartObject();
    json.writeStringField("name", name);
    json.writeArrayFieldStart("lines");
    for (List<Point> line : lines) {
      json.writeStartArray();
      for (Point point : line) {
        json.writeArray(point.toArray(), 0, point.dimension());
      }
      json.writeEndArray();
    }
    json.writeEndArray();
    json.writeEndObject();
  }
}
