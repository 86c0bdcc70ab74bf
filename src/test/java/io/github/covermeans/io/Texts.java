package io.github.covermeans.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.covermeans.geometry.Point;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;

/** Reads small texts as files, for the readers' tests. */
public final class Texts {
  private Texts() {}

  public static InputStream stream(String text) {
    return new ByteArrayInputStream(text.getBytes(UTF_8));
  }

  public static byte[] sample(String name) {
    try (InputStream in = Texts.class.getResourceAsStream(name)) {
      return in.readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static byte[] gzip(byte[] bytes) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(bytes);
    }
    return packed.toByteArray();
  }

  public static Scene scene(String text) {
    return scene(text, SceneReader.builder());
  }

  public static Scene scene(String text, SceneReader.Builder options) {
    return scene(text.getBytes(UTF_8), options);
  }

  public static Scene scene(byte[] bytes, SceneReader.Builder options) {
    return options.build().read(new ByteArrayInputStream(bytes), "in");
  }

  public static String refusal(String text) {
    return refusal(() -> scene(text));
  }

  public static String refusal(String text, SceneReader.Builder options) {
    return refusal(() -> scene(text, options));
  }

  /** Returns the message with which something is refused. */
  public static String refusal(Runnable reading) {
    try {
      reading.run();
    } catch (InputException e) {
      return e.getMessage();
    }
    throw new AssertionError("the input was accepted");
  }

  /** Returns the positions as the file has them, x or the longitude first. */
  public static List<Point> positions(Scene scene) {
    return IntStream.range(0, scene.pois().size())
        .mapToObj(i -> scene.toFile(scene.pois().position(i)))
        .toList();
  }

  public static List<String> labels(Scene scene) {
    return IntStream.range(0, scene.pois().size()).mapToObj(scene.pois()::label).toList();
  }
}
