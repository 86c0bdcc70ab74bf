package io.github.covermeans.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.covermeans.geometry.Point;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.sf.geographiclib.Geodesic;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.random.Well19937c;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The reading options, and the Earth, as a user of the command meets them. */
class ReadOptionsTest {
  @TempDir private Path folder;

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  @Test
  void everyReadingOptionReachesTheReader() throws IOException {
    Path pois =
        Files.writeString(
            folder.resolve("pois.txt"),
            "Höhe\tb\ta\tżar\n30\t45,5\t7,25\t1,500\n9\t\t7\t1\n",
            Charset.forName("ISO-8859-2"));
    JsonNode result =
        Cli.run(
                "solve",
                pois,
                "--radius",
                "1km",
                "--json",
                "--columns",
                "b,3",
                "--coordinates",
                "LatLon",
                "--3d",
                "--weight",
                "żar",
                "--encoding",
                "latin-2",
                "--decimal",
                "comma",
                "--skip-invalid")
            .json();
    assertThat(result.get("skipped").asInt()).isEqualTo(1);
    assertThat(result.at("/agents/0/position")).hasToString("[7.25,45.5,30.0]");
  }

  @ParameterizedTest
  @CsvSource({
    "--coordinates, utm, planar or lonlat or latlon",
    "--encoding, morse, UTF-8",
    "--decimal, dash, point or comma",
    "--columns, '1,2,3,4', two or three"
  })
  void aBadValueIsAnsweredWithTheGoodOnes(String option, String value, String advice)
      throws IOException {
    assertThat(Cli.run("solve", file("pois.csv", "1,2\n"), "--radius", 1, option, value).failure(2))
        .contains(option, advice);
  }

  @ParameterizedTest
  @CsvSource({"180, -17, 25", "0, 88, 2", "7, 45, 0.01"})
  void aResultOnItsSmallestRadiusCoversTheEarthAndStartsTheNextRun(
      double longitude, double latitude, double spread) throws IOException {
    RandomGenerator random = new Well19937c(6);
    List<Point> places =
        Stream.generate(
                () ->
                    Point.of(
                        longitude + spread * (2 * random.nextDouble() - 1),
                        latitude + spread * (2 * random.nextDouble() - 1)))
            .limit(40)
            .toList();
    Path pois =
        file(
            "pois.csv",
            places.stream()
                .map(place -> place.y() + "," + place.x() + ",1\n")
                .collect(Collectors.joining("", "b,a,w\n", "")));
    List<Object> solve =
        List.of(
            "solve",
            pois,
            "--columns",
            "b,a",
            "--coordinates",
            "latlon",
            "--weight",
            "w",
            "--json");
    Path out = folder.resolve("out");
    double radius =
        run(solve, "--agents", 3, "--effort", 0.05, "--out", out).json().get("radius").asDouble();
    for (String start : List.of("agents.csv", "result.json")) {
      Cli next = run(solve, "--radius", radius, "--start", out.resolve(start));
      assertThat(next.err()).doesNotContain("stay where they are");
      JsonNode agents = next.json().get("agents");
      for (Point place : places) {
        assertThat(agents)
            .anyMatch(
                agent ->
                    Geodesic.WGS84.Inverse(
                                place.y(),
                                place.x(),
                                agent.at("/position/1").asDouble(),
                                agent.at("/position/0").asDouble())
                            .s12
                        <= radius);
      }
    }
  }

  @Test
  void aStartThatCoversOnlyOnTheEarthIsAccepted() throws IOException {
    Path pois = file("pois.csv", "lon,lat\n-27,0\n27,1\n27,-1\n");
    Cli run =
        Cli.run(
            "solve",
            pois,
            "--start",
            file("start.csv", "lon,lat\n-27,0\n27,0\n"),
            "--radius",
            "111km",
            "--json");
    assertThat(run.json().get("uncovered").asInt()).isZero();
    assertThat(run.json().at("/agents/1/position")).hasToString("[27.0,0.0]");
    assertThat(run.err()).contains("stay where they are");
  }

  private static Cli run(List<Object> command, Object... more) {
    return Cli.run(Stream.concat(command.stream(), Stream.of(more)).toArray());
  }
}
