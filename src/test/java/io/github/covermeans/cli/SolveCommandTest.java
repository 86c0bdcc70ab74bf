package io.github.covermeans.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.covermeans.testing.PublicData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import net.sf.geographiclib.Geodesic;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SolveCommandTest {
  @TempDir private Path folder;

  /** Three pairs of PoIs, each 20 wide, far from each other, and of weight 12, 6 and 2. */
  private Path pois;

  @BeforeEach
  void writePois() throws IOException {
    pois =
        file(
            "pois.csv",
            "id,x,y,w\na,0,0,6\nb,20,0,6\nc,500,0,3\nd,520,0,3\ne,0,900,1\nf,20,900,1\n");
  }

  @ParameterizedTest
  @CsvSource({
    "--radius 11, 3, 0",
    "--radius 11 --farthest-first, 6, 0",
    "--agents 3, 3, 0",
    "--radius 11 --agents 4, 4, 0",
    "--radius 11 --agents 2 --partial, 2, 2",
    "--radius 11 --cover 90, 2, 2",
    "--radius 11 --cover 60%, 1, 4",
    "--radius inf --agents 2, 2, 0"
  })
  void everyQuestionIsAnsweredAndUncoveredIsWhatThePositionsLeave(
      String options, int agents, int left) throws IOException {
    JsonNode json = solve((Object[]) (options + " --weight w --json").split(" ", -1)).json();

    double radius = json.get("radius").asDouble(Double.POSITIVE_INFINITY);
    assertThat(json.get("agents")).hasSize(agents);
    assertThat(json.get("uncovered").asInt()).isEqualTo(left);
    assertThat(json.get("uncoveredPois").findValuesAsText("id"))
        .isEqualTo(
            Files.readAllLines(pois).stream()
                .skip(1)
                .map(row -> row.split(",", -1))
                .filter(
                    poi ->
                        json.get("agents")
                            .valueStream()
                            .noneMatch(agent -> senses(agent, radius, poi)))
                .map(poi -> poi[0])
                .toList());
  }

  private static boolean senses(JsonNode agent, double radius, String[] poi) {
    double dx = agent.at("/position/0").asDouble() - Double.parseDouble(poi[1]);
    double dy = agent.at("/position/1").asDouble() - Double.parseDouble(poi[2]);
    return dx * dx + dy * dy <= radius * radius;
  }

  @Test
  void theSmallestRadiusComesWithItsBound() {
    JsonNode json = solve("--agents", 3, "--json").json();

    assertThat(json.get("radius").asDouble()).isCloseTo(10, within(1e-9));
    assertThat(json.get("radiusLowerBound").asDouble()).isBetween(9.0, 10.0);
  }

  @Test
  void aStartFileOverridesTheOptionsAndTheTraceShowsEveryStep() throws IOException {
    Path start = file("start.csv", "id,x,y,radius,max_step\np,10,5,,\nq,510,5,40,0\nr,10,904,,2\n");

    JsonNode json =
        solve("--start", start, "--radius", 30, "--max-step", 1, "--trace", "--json").json();

    assertThat(json.get("radius").asDouble()).isEqualTo(30);
    assertThat(json.get("agents").findValuesAsText("radius"))
        .containsExactly("30.0", "40.0", "30.0");
    assertThat(json.get("history")).hasSize(json.get("rounds").asInt() + 1);
    assertThat(json.at("/history/0/positions"))
        .hasToString("[[10.0,5.0],[510.0,5.0],[10.0,904.0]]");
    assertThat(json.at("/history/1/positions/0/1").asDouble()).isCloseTo(4, within(1e-9));
    assertThat(json.at("/history/1/positions/2/1").asDouble()).isCloseTo(902, within(1e-9));
    assertThat(json.at("/agents/1/position")).hasToString("[510.0,5.0]");
    assertThat(json.get("objective").asDouble()).isCloseTo(650, within(1e-6));
    assertThat(json.get("stop").asText()).isEqualTo("converged");
  }

  @Test
  void agentsOnOneDepotAreRefusedUnlessDeployed() throws IOException {
    Path depot = file("depot.csv", "x,y\n10,0\n10,0\n10,0\n");

    assertThat(solve("--start", depot, "--radius", 11).failure(3))
        .contains("4 of 6", "\"c\", \"d\", \"e\", \"f\"", "900.06", "--deploy");
    JsonNode json = solve("--start", depot, "--radius", 11, "--deploy", "--json").json();
    assertThat(json.get("uncovered").asInt()).isZero();
    assertThat(json.findValues("origin"))
        .hasSize(3)
        .allMatch(at -> at.toString().equals("[10.0,0.0]"));
    assertThat(json.get("travel").asDouble()).isCloseTo(1400, within(15.0));
    assertThat(solve("--start", depot, "--radius", 11, "--partial").succeeded().err())
        .contains("warning:", "one spot");
  }

  @Test
  void tooFewAgentsAreToldWhatWouldDo() {
    assertThat(solve("--radius", 11, "--agents", 2, "--json").failure(3))
        .contains("3 agents would do");
  }

  @Test
  void othersArePlannedAroundFixedAgents() throws IOException {
    Path masts = file("masts.csv", "id,x,y,radius\nmast,260,7,300\n");

    JsonNode agents = solve("--radius", 11, "--fixed", masts, "--json").json().get("agents");

    assertThat(agents.findValuesAsText("id")).containsExactly("mast", "1");
    assertThat(agents.at("/0/position")).hasToString("[260.0,7.0]");
  }

  @Test
  void epsilonZeroRunsToTheRoundLimit() {
    JsonNode json =
        solve(
                "--radius",
                11,
                "--epsilon",
                0,
                "--max-rounds",
                7,
                "--fuzziness",
                1.5,
                "--threads",
                3,
                "--json")
            .json();

    assertThat(json.get("rounds").asInt()).isEqualTo(7);
    assertThat(json.get("stop").asText()).isEqualTo("round-limit");
    assertThat(json.get("fuzziness").asDouble()).isEqualTo(1.5);
    assertThat(json.at("/run/threads").asInt()).isEqualTo(3);
    assertThat(json.has("history")).isFalse();
    assertThat(solve("--radius", 11, "--trace").succeeded().err()).contains("give --json or --out");
  }

  @Test
  void releaseLetsAnAgentLeaveAPoiToItsNeighbour() throws IOException {
    pois = file("line.csv", "x,y\n-100,0\n-190,0\n-191,0\n-192,0\n0,0\n10,0\n");
    Path start = file("start.csv", "x,y\n-95,0\n5,0\n");

    JsonNode held = solve("--start", start, "--radius", 100, "--json").json();
    JsonNode released = solve("--start", start, "--radius", 100, "--release", "--json").json();

    assertThat(held.at("/agents/0/position/0").asDouble()).isCloseTo(-100, within(1e-6));
    assertThat(released.get("objective").asDouble())
        .isLessThan(held.get("objective").asDouble() / 2);
  }

  @Test
  void aCancelledSearchStillGivesACover() {
    JsonNode json = Cli.runUntil(() -> true, "solve", pois, "--radius", 11, "--json").json();

    assertThat(json.get("stop").asText()).isEqualTo("cancelled");
    assertThat(json.get("uncovered").asInt()).isZero();
  }

  @Test
  void withoutTimingTheOutputRepeatsOnAnyThreadCountAndIsTheStoredResult() throws IOException {
    Path out = folder.resolve("out");
    Cli one = solve("--agents", 2, "--json", "--no-timing", "--threads", 1, "--out", out);

    assertThat(one.json().has("run")).isFalse();
    assertThat(solve("--agents", 2, "--json", "--no-timing", "--threads", 4)).isEqualTo(one);
    assertThat(Files.readString(out.resolve("result.json"))).isEqualTo(one.out());
    assertThat(out.toFile().list())
        .containsExactlyInAnyOrder(
            "pois.csv", "agents.csv", "memberships.csv", "result.json", "report.html");
  }

  @Test
  void theSummaryIsShortAndShowsControlCharactersAsText() throws IOException {
    Path start = file("start.csv", "id,x,y\nStraße\033[2J,10,5\n");

    assertThat(solve("--start", start, "--radius", 20, "--partial", "--no-timing").out())
        .isEqualToNormalizingNewlines(
            """
            PoIs       6 from pois.csv, planar (x = x, y = y, id = id)
            Agents     1, radius 20
            Covered    33.33% of the weight
            Result     converged in 2 rounds, J = 200
            Uncovered  4: "c", "d", "e", "f"

            agent            position  moved  load
            Straße\\u001b[2J  10, 0     5      2
            """);
  }

  @Test
  void theTightestResultOnTheEarthCoversByGeodesicsAndServesAsTheNextStart() throws IOException {
    pois = file("earth.csv", "lon,lat\n179.99,-17\n-179.98,-17.01\n179.97,-17.03\n");
    Path out = folder.resolve("out");

    JsonNode json = solve("--agents", 1, "--json", "--out", out).json();

    double radius = json.get("radius").asDouble();
    JsonNode at = json.at("/agents/0/position");
    assertThat(
            Geodesic.WGS84.Inverse(at.get(1).asDouble(), at.get(0).asDouble(), -17.01, -179.98).s12)
        .isBetween(radius - 0.01, radius);
    assertThat(out.resolve("coverage.geojson")).exists();
    Path agents = out.resolve("agents.csv");
    assertThat(solve("--start", agents, "--json").json().get("radius").asDouble())
        .isEqualTo(radius);
    assertThat(solve("--start", agents, "--radius", "9km").err()).contains("overrides --radius");
    assertThat(solve("--start", agents, "--out", out).failure(2))
        .contains("would replace the input");
    assertThat(solve("--radius", "3nmi", "--json").json().get("radius").asDouble()).isEqualTo(5556);
    assertThat(
            solve("--radius", "1km", "--start", file("far.csv", "lon,lat\n180,-17\n")).failure(3))
        .containsPattern("a radius of 46\\d\\d(\\.\\d)? m would");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --json                                   | --radius R for the fewest
          --radius 0                               | --radius is 0
          --radius -5                              | --radius is -5
          --radius NaN                             | --radius
          --radius 5km                             | --coordinates
          --radius inf                             | add --agents N
          --raduis 5                               | did you mean --radius
          --agents 0                               | --agents is 0
          --agents 2.5                             | is not a whole number
          --agents 2 --partial                     | --partial needs
          --agents 2 --cover 50                    | --cover finds
          --agents 2 --farthest-first              | --farthest-first
          --agents 2 --start s.csv                 | --fixed FILE
          --start s.csv --fixed s.csv              | max_step 0
          --radius 5 --start missing.csv           | missing.csv
          --radius 5 --deploy                      | add --start
          --radius 5 --cover 101                   | --cover is 101
          --radius 5 --fuzziness 1                 | --fuzziness
          --radius 5 --fuzziness 1,5               | write it like 1.5
          --radius 5 --epsilon -1                  | --epsilon
          --radius 5 --max-rounds -1               | --max-rounds
          --radius 5 --max-step -1                 | --max-step
          --radius 5 --threads 0                   | --threads
          --radius 5 --effort 0                    | --effort
          """)
  void badArgumentsAreNamedWithTheWayOut(String options, String complaint) {
    assertThat(solve((Object[]) options.split(" ", -1)).failure(2)).contains(complaint);
  }

  @Test
  void usa13509FromTheFarthestFirstStartMatchesTheReference() {
    pois = PublicData.file("usa13509.tsp");

    JsonNode json = solve("--radius", 60000, "--farthest-first", "--json").json();

    assertThat(json.get("agents")).hasSize(22);
    assertThat(json.get("objective").asDouble()).isCloseTo(7.16442e12, within(1e7));
  }

  @Test
  void snowsPumpsReachEveryDeathAt320MetresButNotAt150() {
    pois = PublicData.file("snow_deaths_osgb.csv");
    Path pumps = PublicData.file("snow_pumps_osgb.csv");

    assertThat(solve("--weight", "Count", "--start", pumps, "--radius", 150).failure(3))
        .contains("37 of 250", "316.41", "\"0\" #");
    assertThat(solve("--weight", "Count", "--start", pumps, "--radius", 320).succeeded().out())
        .contains("converged", "Uncovered  none");
  }

  private Cli solve(Object... options) {
    return Cli.run(
        Stream.concat(Stream.of("solve", pois, "--seed", 7), Stream.of(options)).toArray());
  }

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  @Test
  void aShareThatLooksLikeAFractionIsRemarkedOn() {
    assertThat(solve("--radius", 11, "--cover", 0.95).succeeded().err()).contains("0.95%");
    assertThat(solve("--radius", 11, "--cover", 95).succeeded().err()).doesNotContain("percent");
  }
}
