package io.github.covermeans.io.format;

import static io.github.covermeans.io.Texts.positions;
import static io.github.covermeans.io.Texts.refusal;
import static io.github.covermeans.io.Texts.scene;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import io.github.covermeans.io.Coordinates;
import io.github.covermeans.io.InputException;
import io.github.covermeans.io.Scene;
import io.github.covermeans.io.SceneReader;
import io.github.covermeans.io.Texts;
import io.github.covermeans.io.record.ReadLimits;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.lang.management.ManagementFactory;
import java.util.OptionalDouble;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.random.Well19937c;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever the bytes, a reader gives a result or a clear error, soon and in little memory. */
@Isolated("it replaces the JVM's standard streams")
class BrokenInputTest {
  private static final int MUTANTS = Integer.getInteger("covermeans.mutants", 200);

  /** Everything allocated while one small file is read, and so a bound on its peak. */
  private static final long MOST_BYTES = 64 << 20;

  private static final String[] TOKENS = {
    ",",
    ";",
    "\t",
    " ",
    "\n",
    "\r",
    "\"",
    "'",
    "#",
    "-",
    ".",
    "0",
    "9999999999",
    "1e999",
    "1e-999",
    "NaN",
    "null",
    "[",
    "]",
    "{",
    "}",
    "(",
    ")",
    "<",
    ">",
    "</",
    "&",
    "&#0;",
    "<!--",
    "<![CDATA[",
    "<!DOCTYPE a [",
    "\0",
    "\ufeff",
    "\uffff",
    "é",
    "°",
    ":",
    "/",
    "x",
    "lat",
    "EOF",
    "POLYGON(("
  };

  @ParameterizedTest
  @Timeout(120)
  @ValueSource(
      strings = {
        "planar.csv",
        "places.csv",
        "bare.txt",
        "cells.csv",
        "tracks.csv",
        "start.csv",
        "result.json",
        "places.geojson",
        "places.gpx",
        "places.kml",
        "nodes.tsp"
      })
  void aMutatedSampleGivesAResultOrAClearError(String sample) throws IOException {
    RandomGenerator random = new Well19937c(sample.hashCode());
    var threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    Scene planar = scene("0 0");
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    PrintStream err = System.err;
    int refused = 0;
    try {
      System.setErr(new PrintStream(printed, true, UTF_8));
      for (int i = 0; i < MUTANTS; i++) {
        byte[] bytes = mutate(Texts.sample(sample), random);
        bytes = i % 20 == 0 ? mutate(Texts.gzip(bytes), random) : bytes;
        String shown = new String(bytes, UTF_8);
        long before = threads.getCurrentThreadAllocatedBytes();
        try {
          read(sample, bytes, planar, random);
        } catch (InputException e) {
          refused++;
          assertThat(e.getMessage())
              .as(shown)
              .startsWith("in")
              .contains("; ")
              .doesNotContain("\n", "Exception")
              .hasSizeLessThan(1000);
        } catch (RuntimeException e) {
          throw new AssertionError(shown, e);
        }
        assertThat(threads.getCurrentThreadAllocatedBytes() - before)
            .as(shown)
            .isLessThan(MOST_BYTES);
      }
    } finally {
      System.setErr(err);
    }
    assertThat(refused).isStrictlyBetween(0, MUTANTS);
    assertThat(printed.toString(UTF_8)).isEmpty();
  }

  private static void read(String sample, byte[] bytes, Scene planar, RandomGenerator random) {
    SceneReader.Builder options = SceneReader.builder().skipInvalid(random.nextBoolean());
    switch (random.nextInt(12)) {
      case 0 -> options.coordinates(Coordinates.values()[random.nextInt(3)]);
      case 1 -> options.threeDimensional(true);
      case 2 -> options.weight(random.nextBoolean() ? "visitors" : "4");
      case 3 -> options.columns("2", "3");
      case 4 -> options.columns("2");
      case 5, 6 -> options.tick("100d");
      default -> {}
    }
    InputStream in = new ByteArrayInputStream(bytes);
    switch (sample) {
      case "tracks.csv" ->
          assertThat(options.build().readTracks(in, "in").frames().get(0)).isNotEmpty();
      case "start.csv", "result.json" ->
          assertThat(
                  options.build().readStart(in, "in", planar, OptionalDouble.empty(), 1).agents())
              .isNotEmpty();
      default -> assertThat(positions(options.build().read(in, "in"))).isNotEmpty();
    }
  }

  private static byte[] mutate(byte[] bytes, RandomGenerator random) {
    StringBuilder text = new StringBuilder(new String(bytes, ISO_8859_1));
    for (int edits = 1 + random.nextInt(3); edits > 0 && !text.isEmpty(); edits--) {
      int from = random.nextInt(text.length());
      int to = Math.min(text.length(), from + 1 + random.nextInt(random.nextBoolean() ? 3 : 40));
      String token = new String(TOKENS[random.nextInt(TOKENS.length)].getBytes(UTF_8), ISO_8859_1);
      switch (random.nextInt(7)) {
        case 0 -> text.delete(from, to);
        case 1 -> text.insert(random.nextInt(text.length()), text.substring(from, to));
        case 2 -> text.setCharAt(from, (char) random.nextInt(256));
        case 3 -> text.replace(from, to, token);
        case 4 -> text.insert(from, token.repeat(1 + random.nextInt(300)));
        case 5 -> text.setLength(to);
        default -> text.insert(from, token);
      }
    }
    return text.toString().getBytes(ISO_8859_1);
  }

  @ParameterizedTest
  @Timeout(120)
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "x,y~1,2~3,|9|16,000,000 characters",
        "x,y~1,2~3,\"|a~|16,000,000 characters",
        "x,y~1,2~|1,|20,000 columns",
        "{\"features\":|[|100 levels",
        "{\"other\":|[|100 levels",
        "{\"type\":\"|a|16,000,000 characters",
        "{\"coordinates\":[|[1,2],|2,000,000 values",
        "<kml>|<Folder>|100 levels",
        "<gpx><!--|a|16,000,000 characters",
        "<gpx><wpt><name>|a|16,000,000 characters"
      })
  void anEndlessFileIsRefusedAtAStatedLimit(String start, String repeated, String limit) {
    byte[] head = start.replace('~', '\n').getBytes(UTF_8);
    byte[] tail = repeated.replace('~', '\n').getBytes(UTF_8);
    InputStream endless =
        new InputStream() {
          private int served;

          @Override
          public int read() {
            assert served < 2 * ReadLimits.TEXT : "read far beyond the limit";
            int at = served++;
            return at < head.length ? head[at] : tail[(at - head.length) % tail.length];
          }
        };
    assertThat(refusal(() -> SceneReader.builder().build().read(endless, "in"))).contains(limit);
  }
}
