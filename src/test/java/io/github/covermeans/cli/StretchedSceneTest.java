package io.github.covermeans.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the command says holds on the Earth, even where the plane differs from it. */
class StretchedSceneTest {
  /** Two pairs 197 km long, 3,300 km from the centre, where the plane makes that 206 km. */
  private static final String PAIRS = "lon,lat\n30,0.89\n30,-0.89\n-30,0.89\n-30,-0.89\n";

  /** Agent A has "north" 99.9 km away, and "east" 101 km: in the plane, the other way round. */
  private static final String CORNER =
      "id,lon,lat\nnorth,30,0.90346\neast,30.9073,0\nw1,-30,0\nw2,-30,0.1\n";

  private static final String FLEET = "id,lon,lat,max_step\nA,30,0,0\nB,-30,0.05,1000\n";

  @TempDir private Path folder;

  private Path file(String text) throws IOException {
    return Files.writeString(Files.createTempFile(folder, "scene", ".csv"), text);
  }

  private Cli run(String command, String pois, String start, String... more) throws IOException {
    Object[] first = {command, file(pois), "--start", file(start), "--radius", "100km", "--json"};
    return Cli.run(Stream.of(first, more).flatMap(Arrays::stream).toArray());
  }

  @Test
  void aPoiThatOnlyThePlaneBringsInRangeIsUncovered() throws IOException {
    JsonNode json = run("solve", CORNER, FLEET, "--partial").json();

    assertThat(json.get("uncoveredPois").findValuesAsText("id")).containsExactly("east");
    assertThat(json.get("coveredWeightShare").asDouble()).isEqualTo(0.75);
  }

  @Test
  void soIsOneWhoseOnlyTrueWatcherFails() throws IOException {
    JsonNode json = run("simulate", CORNER, FLEET + "C,31,0,1000\n", "--fail", "C@0").json();

    assertThat(json.get("uncovered").asInt()).isOne();
    assertThat(json.get("coveredShare").asDouble()).isEqualTo(0.75);
  }

  @Test
  void aStartThatCoversOnlyOnTheEarthNeedsNoDeployment() throws IOException {
    JsonNode json = run("solve", PAIRS, "lon,lat\n30,0\n-30,0\n", "--deploy").json();

    assertThat(json.get("travel").asDouble()).isZero();
    assertThat(json.get("uncovered").asInt()).isZero();
  }

  @Test
  void whatTheEarthAllowsIsNeverCalledImpossible() throws IOException {
    Path pois = file(PAIRS);

    assertThat(Cli.run("solve", pois, "--radius", "100km", "--agents", 2).failure(3))
        .contains("one may exist");
    assertThat(Cli.run("solve", pois, "--radius", "90km", "--agents", 2).failure(3))
        .contains("proven impossible");
    assertThat(
            Cli.run("solve", pois, "--agents", 2, "--json")
                .json()
                .get("radiusLowerBound")
                .asDouble())
        .isBetween(95e3, 98_411.0);
    assertThat(
            Cli.run("solve", pois, "--radius", "100km", "--cover", 99, "--json")
                .json()
                .get("agentsLowerBound")
                .asInt())
        .isEqualTo(2);
  }

  @Test
  void aWrittenResultNeedsNoFurtherAgentAndNoDeployment() throws IOException {
    Random random = new Random(1);
    StringBuilder town = new StringBuilder("lon,lat\n");
    for (int poi = 0; poi < 200; poi++) {
      town.append(-3.7 + random.nextDouble(0.05) + "," + (40.4 + random.nextDouble(0.05)) + "\n");
    }
    Path pois = file(town.toString());
    Path agents = folder.resolve("agents.csv");
    JsonNode first =
        Cli.run("solve", pois, "--radius", 500, "--effort", 0.05, "--out", folder, "--json").json();

    assertThat(
            Cli.run("solve", pois, "--radius", 500, "--fixed", agents, "--json")
                .json()
                .get("agents"))
        .hasSameSizeAs(first.get("agents"));
    assertThat(
            Cli.run("solve", pois, "--start", agents, "--deploy", "--json")
                .json()
                .get("travel")
                .asDouble())
        .isZero();
  }
}
