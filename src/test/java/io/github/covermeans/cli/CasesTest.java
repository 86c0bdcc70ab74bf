package io.github.covermeans.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.covermeans.geometry.Point;
import io.github.covermeans.io.DateOrder;
import io.github.covermeans.io.Scene;
import io.github.covermeans.io.SceneReader;
import io.github.covermeans.io.Texts;
import io.github.covermeans.io.Tracks;
import io.github.covermeans.testing.PublicData;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** One small file for each kind of input that is easily misread, run as a user would. */
class CasesTest {
  private static Path file(String name) {
    return Path.of("src/test/resources/io/github/covermeans/io/cases", name);
  }

  private static Cli run(String command, Path file, String options) {
    return Cli.run(
        Stream.concat(
                Stream.of(command, file, "--json", "--effort", 0.01),
                Stream.of(options.strip().split(" +")))
            .toArray());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          degrees-and-metres-ja.csv |                      | 3   | true  | 2
          shift-jis.csv             |                      | 3   | true  | 2
          euc-kr.csv                |                      | 3   | true  | 2
          gbk.csv                   |                      | 3   | true  | 2
          big5.csv                  |                      | 3   | true  | 2
          windows-1251.csv          |                      | 3   | true  | 2
          cloud.pcd                 |                      | 12  | false | 3
          customers.txt             | --columns 2,3        | 6   | false | 2
          late-number.txt           | --coordinates latlon | 520 | true  | 2
          survey.waypoints          |                      | 3   | true  | 2
          survey.plan               | --3d                 | 3   | true  | 3
          records.json              | --weight flow        | 3   | true  | 2
          overpass.json             |                      | 3   | true  | 2
          places.xlsx               | --weight People      | 3   | true  | 2
          places.kmz                |                      | 2   | true  | 2
          model.kml                 |                      | 2   | true  | 2
          sequence.geojsons         |                      | 3   | true  | 2
          crs-last.geojson          |                      | 2   | false | 2
          """)
  void eachFileGivesItsPois(
      String name, String options, int pois, boolean geographic, int dimension) {
    JsonNode json = run("solve", file(name), "--agents 1 " + Objects.toString(options, "")).json();

    assertThat(json.get("pois").asInt()).isEqualTo(pois);
    assertThat(json.get("geographic").asBoolean()).isEqualTo(geographic);
    assertThat(json.get("dimension").asInt()).isEqualTo(dimension);
  }

  @ParameterizedTest
  @CsvSource({
    "shift-jis.csv, Shift_JIS",
    "euc-kr.csv, EUC-KR",
    "gbk.csv, GBK",
    "big5.csv, Big5",
    "windows-1251.csv, windows-1251"
  })
  void namesComeOutWholeWhateverTheEncoding(String name, String encoding) throws IOException {
    List<String> names =
        Files.readAllLines(file(name), Charset.forName(encoding)).stream()
            .skip(1)
            .map(line -> line.split(",")[0])
            .toList();

    Scene scene = SceneReader.builder().build().read(file(name));

    assertThat(Texts.labels(scene)).isEqualTo(names);
    assertThat(scene.notices()).singleElement().asString().contains("encoding(");
  }

  @Test
  void missionsGiveTheirWaypointsWithoutHomeOrCommands() {
    for (String name : List.of("survey.plan", "survey.waypoints")) {
      assertThat(Texts.positions(SceneReader.builder().build().read(file(name))))
          .containsExactly(
              Point.of(8.546, 47.398), Point.of(8.547, 47.399), Point.of(8.549, 47.3985));
    }
  }

  @Test
  void anIdThatNeverRepeatsIsNoTrackId() {
    Cli cli =
        run("simulate", file("row-number-id.csv"), "--tracks --tick 10s --radius 900 --agents 1");

    assertThat(cli.json().get("pois").asInt()).isEqualTo(2);
    assertThat(cli.err()).contains("\"vehicle_id\"", "--id");
  }

  @Test
  void dayNumbersAreOfferedAndThenRead() {
    assertThat(
            run("simulate", file("serial-dates.csv"), "--tracks --tick 1min --radius 9 --agents 1")
                .succeeded()
                .err())
        .contains("--dates serial");

    Tracks tracks =
        SceneReader.builder()
            .tick("1min")
            .dates(DateOrder.SERIAL)
            .build()
            .readTracks(file("serial-dates.csv"));

    assertThat(tracks.frames()).hasSize(4);
    assertThat(tracks.time(3)).isEqualTo("2026-03-02T12:03:00");
  }

  @Test
  void aBadRowWhoseIdBeginsWithAHashIsNoComment() {
    assertThat(run("solve", file("hash-ids.csv"), "--agents 1").failure(2)).contains("line 4");
  }

  @Test
  void aHeaderWhoseNamesHoldSpacesIsNeverMatchedToTheWrongColumns() {
    assertThat(run("solve", file("customers.txt"), "--agents 1").failure(2))
        .contains("--columns")
        .doesNotContain("--skip-invalid");
    assertThat(Texts.refusal("CUST NO. X Y DEMAND\n1 5 6 7\n2 8 9 1\n")).contains("columns(");
  }

  @Test
  void webMercatorIsWarnedOfAndConvertedOnRequest() {
    Cli planar = run("solve", file("web-mercator.geojson"), "--radius 100");
    JsonNode converted =
        run("solve", file("web-mercator.geojson"), "--radius 100 --coordinates webmercator").json();

    assertThat(planar.json().get("agents")).hasSize(2);
    assertThat(planar.err()).contains("doubles lengths", "--coordinates webmercator");
    assertThat(converted.get("agents")).hasSize(1);
    assertThat(converted.get("geographic").asBoolean()).isTrue();
  }

  @Test
  void anUnusedWeightAndAPolygonsCentreAreMentioned() {
    assertThat(run("solve", file("unused-weight.csv"), "--radius 100").succeeded().err())
        .contains("--weight weight");
    assertThat(run("solve", file("field.geojson"), "--radius 100").succeeded().err())
        .contains("warning", "only the centre", "--area");
  }

  @ParameterizedTest
  @CsvSource({
    "hamamatsu_tsunami_shelters.csv, 225, ''",
    "gwangjin_cctv.csv, 58, 949",
    "hebden_bridge_overpass.json, 935, 74 ways"
  })
  void publicFilesInOtherScriptsAndLayoutsAreGeographic(String name, int pois, String notice) {
    Scene scene = SceneReader.builder().build().read(PublicData.file(name));

    assertThat(scene.pois().size()).isEqualTo(pois);
    assertThat(scene.plane()).isPresent();
    assertThat(String.join("\n", scene.notices())).contains(notice);
  }

  @Test
  void liverpoolHasEightBuses() {
    assertThat(
            SceneReader.builder()
                .tick("1min")
                .build()
                .readTracks(PublicData.file("liverpool_buses.csv"))
                .ids())
        .isEqualTo(8);
  }
}
