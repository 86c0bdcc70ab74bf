package io.github.covermeans.io.format;

import static io.github.covermeans.io.Texts.labels;
import static io.github.covermeans.io.Texts.positions;
import static io.github.covermeans.io.Texts.refusal;
import static io.github.covermeans.io.Texts.scene;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.covermeans.geometry.Point;
import io.github.covermeans.io.Coordinates;
import io.github.covermeans.io.Scene;
import io.github.covermeans.io.SceneReader;
import io.github.covermeans.io.Texts;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FeatureFormatsTest {
  private static final String POINT = "{\"type\":\"Point\",\"coordinates\":[9.5,47.25]}";
  private static final String FEATURE = "{\"geometry\":" + POINT + ",\"type\":\"Feature\"}";

  @Test
  void geoJsonGivesEachPointAndTheCentreOfEachPolygon() {
    Scene scene = scene(Texts.sample("places.geojson"), SceneReader.builder().weight("Visitors"));
    assertThat(positions(scene))
        .containsExactly(
            Point.of(9.5, 47.25),
            Point.of(9.51, 47.26),
            Point.of(9.52, 47.27),
            Point.of(9.55, 47.25));
    assertThat(labels(scene)).containsExactly("Mühle", "masts", "masts", "field");
    assertThat(scene.pois().totalWeight()).isEqualTo(17);
    assertThat(scene.notices())
        .satisfiesExactly(
            notice -> assertThat(notice).contains("whole weight"),
            notice -> assertThat(notice).contains("centre"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        POINT,
        FEATURE,
        "[" + FEATURE + "]",
        "\ufeff\n{\"features\":[" + FEATURE + ",],\"bbox\":[1,2,3,4]}",
        "{\"type\":\"GeometryCollection\",\"geometries\":[" + POINT + "]}",
        "{\"type\":\"point\",\"coordinates\":[\"9.5\",\"47.25\",null]}"
      })
  void geoJsonMayBeWrappedInAnyUsualWay(String json) {
    assertThat(positions(scene(json))).containsExactly(Point.of(9.5, 47.25));
    assertThat(scene(json + "\n" + json.replace("\ufeff", "")).pois().size()).isEqualTo(2);
  }

  @Test
  void aPolygonOverTheDateLineHasItsCentreThere() {
    Scene scene =
        scene(
            "{\"type\":\"Polygon\",\"coordinates\":[[[179,0],[-177,0],[-177,2],[179,2],[179,0]]]}");
    assertThat(positions(scene)).containsExactly(Point.of(-179, 1));
  }

  @Test
  void projectedGeoJsonIsPlanar() {
    String features = "\"features\":[" + FEATURE.replace("9.5", "500000") + "]}";
    assertThat(
            scene(
                    "{\"crs\":{\"properties\":{\"name\":\"urn:ogc:def:crs:EPSG::25832\"}},"
                        + features)
                .plane())
        .isEmpty();
    assertThat(refusal("{" + features)).contains("coordinates(PLANAR)");
  }

  @Test
  void badJsonIsReportedWithItsLine() {
    String collection =
        "{\"features\":[\n" + FEATURE + ",\n{\"type\":\"Feature\",\"geometry\":null}\n]}";
    assertThat(refusal(collection)).contains("line 3", "null", "skipInvalid(true)");
    assertThat(scene(collection, SceneReader.builder().skipInvalid(true)).skipped()).isEqualTo(1);
    assertThat(refusal(collection.substring(0, 40))).contains("line 2", "ends too soon");
    assertThat(refusal("{\"features\":[\n{\"a\" 1}]}")).contains("line 2", "malformed");
    assertThat(refusal("[{\"a\":1,\"b\":2}]")).contains("not GeoJSON");
    assertThat(refusal(FEATURE, SceneReader.builder().weight("mag")))
        .contains("\"mag\"", "weight(...)");
    assertThat(refusal(POINT, SceneReader.builder().threeDimensional(true)))
        .contains("height is missing");
  }

  @Test
  void gpxGivesItsWaypointsOrElseItsTrackPoints() {
    String gpx = new String(Texts.sample("places.gpx"), UTF_8);
    assertThat(labels(scene(gpx))).containsExactly("Hütte & See", "col");
    assertThat(positions(scene(gpx, SceneReader.builder().threeDimensional(true))))
        .containsExactly(Point.of(8.25, 46.5, 2100.5), Point.of(8.27, 46.51, 2480));
    String track = gpx.replaceAll("<wpt.*</wpt>", "");
    assertThat(positions(scene(track))).hasSize(3).contains(Point.of(8.26, 46.505));
    assertThat(positions(scene(track.replace("</gpx>", "<wpt lat='1' lon='2'/></gpx>"))))
        .containsExactly(Point.of(2, 1));
    assertThat(refusal(gpx.replace("46.51", "north"))).contains("line 4", "\"lat\"", "\"north\"");
  }

  @Test
  void kmlGivesItsPlacemarksWithTheirData() {
    Scene scene = scene(Texts.sample("places.kml"), SceneReader.builder().weight("visitors"));
    assertThat(positions(scene)).containsExactly(Point.of(-3.25, 54.5), Point.of(-3.2, 54.55));
    assertThat(labels(scene)).containsExactly("Brücke", "fence");
    assertThat(scene.pois().totalWeight()).isEqualTo(5.5);
  }

  @Test
  void xmlIsReadInTheEncodingThatItDeclares() {
    String gpx =
        "\n<?xml version='1.0' encoding='ISO-8859-2'?><gpx><wpt lat='1' lon='2'><name>Łódź</name><a:b/></wpt></gpx>";
    assertThat(labels(scene(gpx.getBytes(Charset.forName("ISO-8859-2")), SceneReader.builder())))
        .containsExactly("Łódź");
  }

  @Test
  void xmlResolvesNoEntity(@TempDir Path folder) throws IOException {
    Path text = Files.writeString(folder.resolve("text"), "private");
    Path broken = Files.writeString(folder.resolve("broken.dtd"), "<!not a DTD");
    String gpx = "<gpx><wpt lat='1' lon='2'><name>&e;</name></wpt></gpx>";
    assertThat(refusal("<!DOCTYPE gpx [<!ENTITY e SYSTEM '" + text.toUri() + "'>]>" + gpx))
        .contains("entities")
        .doesNotContain("private");
    assertThat(refusal("<!DOCTYPE gpx [<!ENTITY e 'inner'>]>" + gpx)).contains("entities");
    assertThat(
            labels(
                scene("<!DOCTYPE gpx SYSTEM '" + broken.toUri() + "'>" + gpx.replace("&e;", "a"))))
        .containsExactly("a");
  }

  @Test
  void aLargeXmlFileMayHaveAnyNumberOfAmpersands() {
    String waypoint = "<wpt lat='1' lon='2'><desc>" + "&amp;".repeat(1000) + "</desc></wpt>";
    assertThat(scene("<gpx>" + waypoint.repeat(150) + "</gpx>").pois().size()).isEqualTo(150);
  }

  @Test
  void tsplibGivesItsNodesAndMustHaveThemAll() {
    String tsp = new String(Texts.sample("nodes.tsp"), UTF_8);
    assertThat(positions(scene(tsp)))
        .containsExactly(
            Point.of(10.5, 20), Point.of(1250, 40), Point.of(-7, 0.5), Point.of(300, 1200.75));
    assertThat(scene(tsp.replace("EOF", "DEMAND_SECTION\n1 5\n")).pois().size()).isEqualTo(4);
    assertThat(refusal(tsp.replace("3 -7 0.5\n", ""))).contains("DIMENSION is 4", "3 nodes");
    assertThat(refusal(tsp.replace("-7", "west"))).contains("line 9", "column 2", "\"west\"");
    assertThat(refusal("EDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_SECTION\n1 2 3\n"))
        .contains("no coordinates");
  }

  @Test
  void tsplibsGeoTypeIsDegreesAndMinutes() {
    String tsp = "EDGE_WEIGHT_TYPE: GEO\nNODE_COORD_SECTION\n1 38.30 -20.45\n";
    assertThat(positions(scene(tsp))).containsExactly(Point.of(-20.75, 38.5));
    assertThat(positions(scene(tsp, SceneReader.builder().coordinates(Coordinates.PLANAR))))
        .containsExactly(Point.of(38.3, -20.45));
  }

  @Test
  void whatIsNotReadIsNamed() {
    String kml = "<kml><NetworkLink/><Placemark><Point><coordinates>1,2</coordinates></Point>";

    assertThat(scene(kml + "</Placemark></kml>").notices())
        .anyMatch(n -> n.contains("NetworkLink"));
    assertThat(refusal("// exported\n{\"type\": \"Point\", \"coordinates\": [1, 2]}"))
        .contains("line 1", "JSON behind a comment");
  }
}
