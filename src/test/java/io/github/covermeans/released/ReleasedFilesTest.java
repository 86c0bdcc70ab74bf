package io.github.covermeans.released;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.github.covermeans.cli.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The fixtures are what the release wrote for each line of commands.txt. Never rewrite them. */
class ReleasedFilesTest {
  private static final Path FIXTURES = Path.of("src/test/resources/released/ccb089b");

  @TempDir private Path folder;

  static List<String> commands() throws IOException {
    return Files.readAllLines(FIXTURES.resolve("commands.txt"));
  }

  @ParameterizedTest
  @MethodSource("commands")
  void aReleasedCommandStillWritesEveryFileFieldAndColumn(String line) throws IOException {
    List<String> words = List.of(line.split(" "));
    Path released = FIXTURES.resolve(words.get(0));
    Stream<Object> arguments =
        words.stream().skip(1).map(word -> word.endsWith(".csv") ? FIXTURES.resolve(word) : word);

    Cli.run(Stream.concat(arguments, Stream.of("--out", folder)).toArray()).succeeded();

    assertContains("", json(folder.resolve("result.json")), json(released.resolve("result.json")));
    for (String table : List.of("agents.csv", "memberships.csv")) {
      List<String> rows = Files.readAllLines(released.resolve(table));
      assertThat(Files.readAllLines(folder.resolve(table)))
          .startsWith(rows.get(0))
          .hasSameSizeAs(rows);
    }
    if (Files.exists(released.resolve("coverage.geojson"))) {
      assertContains(
          "properties",
          properties(folder.resolve("coverage.geojson")),
          properties(released.resolve("coverage.geojson")));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "pois.csv, planar, result.json",
    "pois.csv, planar, agents.csv",
    "pois.csv, failed, result.json",
    "pois.csv, failed, agents.csv",
    "earth-pois.csv, earth, result.json",
    "earth-pois.csv, earth, agents.csv",
    "earth-pois.csv, unbounded, result.json",
    "earth-pois.csv, unbounded, agents.csv"
  })
  void aStoredResultOpensWholeAsAStart(String pois, String run, String file) throws IOException {
    Path start = FIXTURES.resolve(run).resolve(file);
    List<JsonNode> stored = new ArrayList<>();
    json(start.resolveSibling("result.json")).get("agents").forEach(stored::add);
    stored.removeIf(agent -> agent.get("position").isNull());

    JsonNode opened =
        Cli.run("solve", FIXTURES.resolve(pois), "--start", start, "--max-rounds", 0, "--json")
            .json()
            .get("agents");

    assertThat(opened).hasSameSizeAs(stored);
    for (int i = 0; i < stored.size(); i++) {
      for (String field : List.of("id", "position", "radius", "maxStep")) {
        assertContains(field, opened.get(i).path(field), stored.get(i).path(field));
      }
    }
  }

  /** Later releases may add fields, and may differ in the last digits. */
  private static void assertContains(String path, JsonNode today, JsonNode released) {
    assertThat(today.getNodeType()).as(path).isEqualTo(released.getNodeType());
    if (released.isObject()) {
      released
          .properties()
          .forEach(
              field ->
                  assertContains(
                      path + "/" + field.getKey(), today.path(field.getKey()), field.getValue()));
    } else if (released.isArray()) {
      assertThat(today).as(path).hasSameSizeAs(released);
      for (int i = 0; i < released.size(); i++) {
        assertContains(path + "/" + i, today.get(i), released.get(i));
      }
    } else if (released.isDouble()) {
      double expected = released.asDouble();
      assertThat(today.asDouble())
          .as(path)
          .isCloseTo(expected, within(1e-10 * Math.max(1, Math.abs(expected))));
    } else {
      assertThat(today).as(path).isEqualTo(released);
    }
  }

  private static JsonNode properties(Path geoJson) throws IOException {
    return new ObjectMapper().valueToTree(json(geoJson).findValues("properties"));
  }

  private static JsonNode json(Path file) throws IOException {
    return new ObjectMapper().readTree(file.toFile());
  }
}
