package io.github.covermeans.io.geojson;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.io.JsonEOFException;
import io.github.covermeans.io.InputException;
import io.github.covermeans.io.record.FeatureRows;
import io.github.covermeans.io.record.NumberStyle;
import io.github.covermeans.io.record.Quoted;
import io.github.covermeans.io.record.ReadLimits;
import io.github.covermeans.io.record.Reading;
import io.github.covermeans.io.record.RowGeometry;
import io.github.covermeans.io.record.Setting;
import io.github.covermeans.io.record.StartCollector;
import java.io.IOException;
import java.io.Reader;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads GeoJSON one feature at a time, and for a start also the command's own JSON result. */
public final class GeoJsonFormat {
  /** The names of reference systems that are degrees on WGS84, or within about a metre of it. */
  private static final Pattern DEGREES =
      Pattern.compile(
          "(?i)CRS:?84|WGS ?84|\\b(4326|4979|4258|4269|4283|4167|4171|4617|4619|4674|6668|7844)\\b");

  private final Reading reading;
  private final FeatureRows features;

  public GeoJsonFormat(Reading reading) {
    this.reading = reading;
    this.features = new FeatureRows(reading);
  }

  public void read(Reader text) throws IOException {
    try (JsonParser parser = JsonTree.FACTORY.createParser(text)) {
      try {
        while (parser.nextToken() != null) {
          if (parser.currentToken() == JsonToken.START_OBJECT) {
            readObject(parser);
          } else {
            readFeatures(parser);
          }
        }
      } catch (JsonProcessingException e) {
        throw reading.error(parser.currentLocation().getLineNr(), problem(e, parser));
      }
    }
  }

  private static String problem(JsonProcessingException e, JsonParser parser) {
    if (e instanceof StreamConstraintsException) {
      return String.format(
          Locale.ROOT,
          "the JSON exceeds a limit (%d levels, %,d characters in a text, %,d values in a feature); simplify it",
          ReadLimits.DEPTH,
          ReadLimits.TEXT,
          ReadLimits.FEATURE_VALUES);
    }
    String cause =
        Quoted.inert(
            String.valueOf(e.getOriginalMessage()).replaceFirst("(?s)(:| \\(start| \\(for).*", ""));
    return e instanceof JsonEOFException || cause.contains("end-of-input")
        ? "the JSON ends too soon; get the whole file"
        : "the JSON is malformed at column "
            + parser.currentLocation().getColumnNr()
            + " ("
            + cause
            + "); correct it";
  }

  private void readObject(JsonParser parser) throws IOException {
    long line = parser.currentTokenLocation().getLineNr();
    Map<String, Object> members = new HashMap<>();
    boolean collection = false;
    while (parser.nextToken() == JsonToken.FIELD_NAME) {
      String name = parser.currentName();
      parser.nextToken();
      switch (name) {
        case "features" -> {
          collection = true;
          readFeatures(parser);
        }
        case "crs" -> readReferenceSystem(JsonTree.read(parser));
        case "type",
            "id",
            "properties",
            "geometry",
            "coordinates",
            "geometries",
            "agents",
            "geographic",
            "radius" ->
            members.put(name, JsonTree.read(parser));
        default -> parser.skipChildren();
      }
    }
    if (!collection && members.containsKey("agents") && reading.purpose().wantsAgents()) {
      readResult(line, members);
    } else if (!collection) {
      if (Stream.of("geometry", "coordinates", "geometries", "properties")
          .noneMatch(members::containsKey)) {
        throw notGeoJson(line);
      }
      add(line, members);
    }
  }

  private void readFeatures(JsonParser parser) throws IOException {
    if (parser.currentToken() != JsonToken.START_ARRAY) {
      throw notGeoJson(parser.currentTokenLocation().getLineNr());
    }
    boolean bare = parser.getParsingContext().getParent().inRoot();
    while (parser.nextToken() != JsonToken.END_ARRAY) {
      long line = parser.currentTokenLocation().getLineNr();
      Object feature = JsonTree.read(parser);
      if (bare && JsonTree.member(feature, "type").equals("")) {
        throw notGeoJson(line);
      }
      add(line, feature);
    }
  }

  private InputException notGeoJson(long line) {
    return reading.error(
        line, "this JSON is not GeoJSON; give a FeatureCollection, features or geometries");
  }

  private void add(long line, Object feature) {
    Map<String, String> properties = JsonTree.scalars(JsonTree.member(feature, "properties"));
    if (JsonTree.member(feature, "id") instanceof String id && !id.isEmpty()) {
      properties.putIfAbsent("id", id);
    }
    boolean bare =
        feature instanceof Map<?, ?> map
            && !map.containsKey("geometry")
            && (map.containsKey("coordinates") || map.containsKey("geometries"));
    features.add(
        line,
        properties,
        shape -> {
          GeoJsonGeometry.read(bare ? feature : JsonTree.member(feature, "geometry"), shape);
          if (features.isSwapped()) {
            shape.swap();
          }
        });
  }

  /** Files from before RFC 7946 may name a projection. */
  private void readReferenceSystem(Object system) {
    Map<String, String> properties = JsonTree.scalars(JsonTree.member(system, "properties"));
    String name = properties.getOrDefault("name", properties.getOrDefault("code", ""));
    if (!name.isEmpty() && !DEGREES.matcher(name).find() && reading.stated() == null) {
      reading.declare(false, reading.dimension());
      reading.notice(
          "its reference system is "
              + Quoted.of(name)
              + ", so it is read as planar; if that holds degrees, give "
              + Setting.COORDINATES.to("lonlat"));
    }
  }

  private void readResult(long line, Map<String, Object> result) {
    if (result.get("radius") instanceof String radius) {
      reading
          .figures()
          .put(
              "radius",
              radius.isEmpty()
                  ? Double.POSITIVE_INFINITY
                  : new NumberStyle(NumberStyle.Mark.POINT).parse(radius));
    }
    for (Object agent : JsonTree.elements(JsonTree.member(result, "agents"))) {
      Object position = JsonTree.member(agent, "position");
      Map<String, String> properties = JsonTree.scalars(agent);
      if (position.equals("")) {
        reading.notice(
            "agent "
                + Quoted.of(properties.getOrDefault("id", ""))
                + " has no position, and is left out");
        continue;
      }
      // JSON has no infinity, so a result writes null; and its ids need no guard against formulas.
      properties.replace("radius", "", "inf");
      properties.computeIfPresent("id", (key, id) -> StartCollector.escape(id));
      reading.declare(
          "true".equals(result.get("geographic")),
          position instanceof double[] axes && axes.length == 3 ? 3 : 2);
      features.add(
          line,
          properties,
          shape -> shape.add(RowGeometry.Part.POINTS, List.of(GeoJsonGeometry.position(position))));
    }
  }
}
