package io.github.covermeans.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import de.siegmar.fastcsv.reader.CsvReader;
import io.github.covermeans.geo.LocalPlane;
import io.github.covermeans.geometry.Point;
import io.github.covermeans.model.Agent;
import io.github.covermeans.model.Poi;
import io.github.covermeans.model.PoiSet;
import io.github.covermeans.solver.AssignmentSolver;
import io.github.covermeans.solver.Memberships;
import io.github.covermeans.solver.Stop;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import net.sf.geographiclib.Geodesic;
import org.junit.jupiter.api.Test;

class ResultFilesTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;
  private static final SceneReader READER = SceneReader.builder().build();

  /** Files that users have stored. Later releases may add to the JSON, and must still read both. */
  private static final String STORED_JSON =
      """
      {
        "format": 1,
        "pois": 2,
        "skipped": 3,
        "dimension": 2,
        "geographic": false,
        "radius": null,
        "fuzziness": 2.0,
        "rounds": 1,
        "stop": "round-limit",
        "objective": 0.25,
        "uncovered": 1,
        "messages": 12345678901,
        "coveredShare": 0.75,
        "agents": [
          {"id": "a", "start": [0.0, 1.0], "position": [0.0, 0.5], "radius": 2.0, "maxStep": 0.5},
          {"id": "b", "start": [9.0, 1.0], "position": null, "radius": null}
        ],
        "uncoveredPois": [
          {"id": "2", "number": 2, "position": [900.0, 0.0]}
        ],
        "history": [
          {"objective": 2.0, "positions": [[0.0, 1.0], [9.0, 1.0]]},
          {"objective": 0.25, "positions": [[0.0, 0.5], null]}
        ]
      }
      """;

  private static final String STORED_AGENTS = "id,x,y,radius,max_step\na,0.0,0.5,2.0,0.5\n";

  @Test
  void formatOneIsWrittenAsItWasStoredAndStillOpens() throws IOException {
    Scene scene = READER.read(bytes("x,y\n0,0\n900,0\n"), "pois.csv");
    Agent a = Agent.of("a", Point.of(0, 1), 2).withMaxStep(0.5);
    List<Agent> start = List.of(a, Agent.of("b", Point.of(9, 1), INFINITY));
    List<Agent> end = List.of(a.withPosition(Point.of(0, 0.5)));
    Trace trace = Trace.empty();
    trace.add(2, start);
    trace.add(0.25, end);
    Outcome outcome =
        Outcome.builder(scene.pois(), start)
            .memberships(memberships(scene.pois(), end))
            .skipped(3)
            .rounds(1, Stop.ROUND_LIMIT)
            .figure("messages", 12_345_678_901L)
            .figure("coveredShare", 0.75)
            .trace(trace)
            .build();

    assertThat(text(out -> ResultFiles.writeJson(outcome, out)))
        .isEqualTo(
            STORED_JSON
                .replace("0.5},", "0.5, \"load\": 1.0},")
                .replace("null}\n", "null, \"load\": 0.0}\n"));
    assertThat(text(out -> ResultFiles.writeAgents(outcome, out))).isEqualTo(STORED_AGENTS);
    assertThat(readStart(STORED_AGENTS, "agents.csv", scene)).isEqualTo(end);
    assertThat(readStart(STORED_JSON, "result.json", scene)).isEqualTo(end);
  }

  @Test
  void agentsReadBackBitForBitWhateverTheirIdsAndNoCellIsAFormula() throws IOException {
    Scene scene = READER.read(bytes("x,y,z\n0,0,0\n900,0,0\n"), "pois.csv");
    List<Agent> agents = new ArrayList<>();
    for (String id :
        List.of("=1+1", "+a", "-1", "@b", "'=c", "'d", "a,\"b\"\nc", "x;=2", "#7", "Straße 🙂")) {
      Point position = Point.of(0.1 + agents.size() / 3.0, -1e-7, 1.234e21);
      agents.add(Agent.of(id, position, agents.isEmpty() ? INFINITY : 1 / 7.0));
    }
    agents.set(1, agents.get(1).withMaxStep(0));
    Outcome outcome = Outcome.builder(scene.pois(), agents).build();

    String csv = text(out -> ResultFiles.writeAgents(outcome, out));

    assertThat(readStart(csv, "agents.csv", scene)).isEqualTo(agents);
    assertThat(CsvReader.builder().ofCsvRecord(csv))
        .noneMatch(row -> row.getField(0).matches("[=+@-].*"));
    assertThat(csv).contains("\"x;=2\"");
  }

  @Test
  void membershipsAreListedByAgentAndRank() throws IOException {
    PoiSet pois =
        PoiSet.of(List.of(Poi.of("=shared", Point.of(1, 0)), Poi.of("own", Point.of(-2, 0))));
    List<Agent> agents =
        List.of(Agent.of("a", Point.of(0, 0), 2), Agent.of("@b", Point.of(2, 0), 2));
    Outcome outcome = Outcome.builder(pois, agents).memberships(memberships(pois, agents)).build();

    assertThat(text(out -> ResultFiles.writeMemberships(outcome, out)))
        .isEqualTo(
            """
            poi,agent,membership,distance,rank,poi_number
            own,a,1.0,2.0,1,2
            '=shared,a,0.5,1.0,2,1
            '=shared,'@b,0.5,1.0,1,1
            """);
  }

  @Test
  void onTheEarthPositionsAreDegreesAndDistancesAreGeodesic() throws IOException {
    Scene scene = READER.read(bytes("name,lon,lat\nnear,181,-20\nfar,130,-20\n"), "pois.csv");
    LocalPlane plane = scene.plane().orElseThrow();
    List<Agent> agents = List.of(Agent.of("a", plane.toPlane(Point.of(179, -25)), 700_000));
    Outcome outcome =
        Outcome.builder(scene.pois(), agents)
            .plane(plane)
            .memberships(memberships(scene.pois(), agents))
            .build();

    JsonNode features =
        new ObjectMapper()
            .readTree(text(out -> ResultFiles.writeGeoJson(outcome, out)))
            .get("features");
    String row = text(out -> ResultFiles.writeMemberships(outcome, out)).lines().toList().get(1);

    assertThat(features.findValuesAsText("kind")).containsExactly("range", "poi", "poi", "agent");
    assertThat(features.findValuesAsText("covered")).containsExactly("true", "false");
    assertThat(features.at("/0/geometry/coordinates")).as("cut at the date line").hasSize(2);
    assertThat(features.at("/1/geometry/coordinates/0").asDouble()).isCloseTo(-179, within(1e-9));
    assertThat(features.at("/3/geometry/coordinates/1").asDouble()).isCloseTo(-25, within(1e-9));
    assertThat(Double.parseDouble(row.split(",", -1)[3]))
        .isCloseTo(Geodesic.WGS84.Inverse(-25, 179, -20, 181).s12, within(1e-6));
  }

  @Test
  void jsonHoldsNoCharacterThatATerminalObeys() throws IOException {
    String id = "\033[2J\u009b2J\ud800 ß";
    Outcome outcome =
        Outcome.builder(
                PoiSet.of(new double[][] {{0, 0}}), List.of(Agent.of(id, Point.of(0, 0), 1)))
            .build();

    String json = text(out -> ResultFiles.writeJson(outcome, out));

    assertThat(json).doesNotContain("\033", "\u009b", "\ud800").contains("ß");
    assertThat(new ObjectMapper().readTree(json).at("/agents/0/id").asText()).isEqualTo(id);
  }

  private static Memberships memberships(PoiSet pois, List<Agent> agents) {
    return AssignmentSolver.builder().allowUncovered(true).build().solve(pois, agents);
  }

  private static List<Agent> readStart(String text, String name, Scene scene) {
    return READER.readStart(bytes(text), name, scene, OptionalDouble.empty(), INFINITY).given();
  }

  private static InputStream bytes(String text) {
    return new ByteArrayInputStream(text.getBytes(UTF_8));
  }

  private static String text(OutputFolder.Content content) throws IOException {
    StringWriter out = new StringWriter();
    content.write(out);
    return out.toString();
  }
}
