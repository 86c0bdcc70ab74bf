package io.github.covermeans.testing;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.github.covermeans.geometry.Point;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Expected values from an independent NumPy implementation. */
public final class Reference {
  private static final ObjectMapper JSON = new ObjectMapper();

  private Reference() {}

  public static Stream<JsonNode> cases(String file) {
    try (InputStream in = Reference.class.getResourceAsStream("/reference/" + file)) {
      return JSON.readTree(in).valueStream();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static double[] numbers(JsonNode array) {
    return JSON.convertValue(array, double[].class);
  }

  public static double[][] rows(JsonNode array) {
    return JSON.convertValue(array, double[][].class);
  }

  public static List<Point> points(JsonNode array) {
    return Arrays.stream(rows(array)).map(Point::of).toList();
  }
}
