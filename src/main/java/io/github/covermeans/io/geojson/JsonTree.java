package io.github.covermeans.io.geojson;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import io.github.covermeans.io.record.BadRow;
import io.github.covermeans.io.record.Quoted;
import io.github.covermeans.io.record.ReadLimits;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Reads one JSON value of bounded size: a map, a list, a {@code double[]} for a list of numbers, or
 * the text of anything else. Null is the empty text.
 */
public final class JsonTree {
  static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS, JsonReadFeature.ALLOW_TRAILING_COMMA)
          .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxNestingDepth(ReadLimits.DEPTH)
                  .maxStringLength(ReadLimits.TEXT)
                  .build())
          .build();

  /** A longer list of numbers is no position, and the rest of it is dropped. */
  private static final int MOST_AXES = 4;

  private final JsonParser parser;
  private int values;

  private JsonTree(JsonParser parser) {
    this.parser = parser;
  }

  /** Reads the value that starts at the parser's current token. */
  static Object read(JsonParser parser) throws IOException {
    return new JsonTree(parser).value();
  }

  /** Reads a table's cell. Python writes its dictionaries with single quotes. */
  public static Object parse(String cell) {
    try (JsonParser parser =
        FACTORY.createParser(cell.indexOf('"') < 0 ? cell.replace('\'', '"') : cell)) {
      parser.nextToken();
      return read(parser);
    } catch (IOException e) {
      throw new BadRow(Quoted.of(cell) + " is not valid GeoJSON; correct it");
    }
  }

  /** Returns a member of an object, or the empty text if there is no such object or member. */
  static Object member(Object value, String name) {
    Object member = value instanceof Map<?, ?> map ? map.get(name) : null;
    return member == null ? "" : member;
  }

  /** Returns the elements of a list, or none for any other value. */
  static List<?> elements(Object value) {
    return value instanceof List<?> list ? list : List.of();
  }

  /** Returns the members of an object that are text, numbers or null. */
  static Map<String, String> scalars(Object value) {
    Map<String, String> scalars = new LinkedHashMap<>();
    if (value instanceof Map<?, ?> map) {
      map.forEach(
          (name, member) -> {
            if (member instanceof String text) {
              scalars.put(name.toString(), text);
            }
          });
    }
    return scalars;
  }

  private Object value() throws IOException {
    if (++values > ReadLimits.FEATURE_VALUES) {
      throw new StreamConstraintsException("too many values");
    }
    return switch (parser.currentToken()) {
      case START_OBJECT -> object();
      case START_ARRAY -> array();
      case VALUE_NULL -> "";
      default -> parser.getText();
    };
  }

  private Map<String, Object> object() throws IOException {
    Map<String, Object> members = new LinkedHashMap<>();
    while (parser.nextToken() == JsonToken.FIELD_NAME) {
      String name = parser.currentName();
      parser.nextToken();
      members.put(name, value());
    }
    return members;
  }

  private Object array() throws IOException {
    double[] numbers = new double[MOST_AXES];
    int count = 0;
    while (parser.nextToken().isNumeric()) {
      if (count < MOST_AXES) {
        numbers[count++] = parser.getDoubleValue();
      }
    }
    if (count > 0 && parser.currentToken() == JsonToken.END_ARRAY) {
      return Arrays.copyOf(numbers, count);
    }
    List<Object> elements = new ArrayList<>();
    Arrays.stream(numbers, 0, count).mapToObj(Double::toString).forEach(elements::add);
    for (; parser.currentToken() != JsonToken.END_ARRAY; parser.nextToken()) {
      elements.add(value());
    }
    return elements;
  }
}
