package io.github.covermeans.io.record;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.covermeans.geometry.Polygon;
import io.github.covermeans.io.PolygonFile;
import io.github.covermeans.io.Scene;
import io.github.covermeans.io.SceneReader;
import io.github.covermeans.io.Texts;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Zones, fences and areas in each format that holds polygons. */
class PolygonReadingTest {
  private static final Scene PLANAR = Texts.scene("x,y\n100,100\n900,900\n");
  private static final Scene EARTH = Texts.scene("lon,lat\n1,1\n9,9\n");

  private static PolygonFile zones(String text, Scene scene) {
    return SceneReader.builder().build().readKeepOut(Texts.stream(text), "zones", scene);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "MULTIPOLYGON (((0 0, 4 0, 4 4, 0 4, 0 0), (1 1, 2 1, 2 2, 1 1)), ((5 5, 6 5, 6 6, 5 5)))",
        "polygon((0 0,4 0,4 4,0 4,0 0),\r\n  (1 1,2 1,2 2,1 1));\r\n\r\nPOLYGON Z ((5 5 1, 6 5 1, 6 6 1, 5 5 1))\r\n",
        "name;shape\na;POLYGON ((0 0, 4 0, 4 4, 0 4, 0 0), (1 1, 2 1, 2 2, 1 1))\nb;POLYGON ((5 5, 6 5, 6 6, 5 5))\n",
        "WKT,name\n\"POLYGON ((0 0, 4 0, 4 4, 0 4, 0 0), (1 1, 2 1, 2 2, 1 1))\",a\n\"POLYGON ((5 5, 6 5, 6 6, 5 5))\",b\n",
        "{\"type\":\"MultiPolygon\",\"coordinates\":[[[[0,0],[4,0],[4,4],[0,4],[0,0]],[[1,1],[2,1],[2,2],[1,1]]],[[[5,5],[6,5],[6,6],[5,5]]]]}",
        "<kml><Placemark><MultiGeometry><Polygon><outerBoundaryIs><LinearRing><coordinates>0,0 4,0 4,4 0,4</coordinates></LinearRing>"
            + "</outerBoundaryIs><innerBoundaryIs><LinearRing><coordinates>1,1 2,1 2,2</coordinates></LinearRing></innerBoundaryIs></Polygon>"
            + "<Polygon><outerBoundaryIs><LinearRing><coordinates>5,5 6,5 6,6</coordinates></LinearRing></outerBoundaryIs></Polygon>"
            + "</MultiGeometry></Placemark></kml>"
      })
  void holesAndPartsAreReadBesideAPlanarOrAGeographicScene(String text) {
    for (Scene scene : List.of(PLANAR, EARTH)) {
      assertThat(zones(text, scene).keepOut()).map(Polygon::area).containsExactly(15.5, 0.5);
    }
  }

  @Test
  void aRingThatCrossesItselfIsNamedWithItsFeatureAndThePlace() {
    assertThat(
            Texts.refusal(
                () ->
                    zones(
                        "name,wkt\nok,\"POLYGON ((5 5, 6 5, 6 6))\"\nbow,\"POLYGON ((0 0, 2 2, 2 0, 0 2, 0 0))\"\n",
                        PLANAR)))
        .contains("line 3", "\"bow\"", "(1.0, 1.0)");
  }

  @Test
  void aFileWithNoPolygonOrWithABrokenOneIsRefused() {
    assertThat(Texts.refusal(() -> zones("{\"type\":\"Point\",\"coordinates\":[1,2]}", EARTH)))
        .contains("no polygon");
    assertThat(Texts.refusal(() -> zones("POLYGON ((5 5, 6 5, 6 6))\nPOLYGON ((0 0, 1 0", PLANAR)))
        .contains("line 2", "not valid WKT");
    assertThat(
            Texts.refusal(
                () -> zones("POLYGON ((5 5, 6 5, 6 6))\nPOLYGON ((0 0, 1 x, 1 1))", PLANAR)))
        .contains("line 2")
        .doesNotContain("skipInvalid");
  }
}
