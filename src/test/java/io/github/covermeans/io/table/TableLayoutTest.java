package io.github.covermeans.io.table;

import static io.github.covermeans.io.Texts.labels;
import static io.github.covermeans.io.Texts.positions;
import static io.github.covermeans.io.Texts.refusal;
import static io.github.covermeans.io.Texts.scene;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.covermeans.geometry.Point;
import io.github.covermeans.io.Scene;
import io.github.covermeans.io.SceneReader;
import java.nio.charset.Charset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Headers of two rows, several tables in one file, and stray quotes. */
class TableLayoutTest {
  private static final String ROWS = "a,47.5,8.5,2\nb,47.6,8.6,3\n";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "name,lat,lon,n\n,degrees_north,degrees_east,1/m\n",
        "name,lat,lon,n\n(text),(°),(°),(count)\n",
        "name,lat,lon,n\n---,---,---:,:---\n",
        "name,lat,lon,n\nИмя,Широта в WGS-84,Долгота в WGS-84,Число\n",
        "name,lat,lon,n\n#loc+name,#geo+lat,#geo+lon,#population\n",
        "name,Position,,n\n,lat,lon,\n"
      })
  void aHeaderMayHaveTwoRows(String header) {
    Scene scene = scene(header + ROWS, SceneReader.builder().weight("n"));

    assertThat(positions(scene)).containsExactly(Point.of(8.5, 47.5), Point.of(8.6, 47.6));
    assertThat(labels(scene)).containsExactly("a", "b");
    assertThat(scene.pois().totalWeight()).isEqualTo(5);
  }

  @ParameterizedTest
  @ValueSource(strings = {"c,,,", "c,N/A,N/A,N/A", "c,-,-,-", "c,unknown,unknown,"})
  void aFirstRowWithNoPositionIsNoPartOfTheHeader(String row) {
    assertThat(refusal("name,lat,lon,n\n" + row + "\n" + ROWS)).contains("line 2");
  }

  @Test
  void aSecondTableWithOtherColumnsIsNeverSkippedInto() {
    SceneReader.Builder skipping = SceneReader.builder().skipInvalid(true);

    assertThat(refusal("name,lat,lon,n\n" + ROWS + "name,lon,lat,n\n" + ROWS, skipping))
        .contains("line 4", "a second table");
    assertThat(positions(scene("name,lat,lon,n\n" + ROWS + "id,Lat,Long,n\n" + ROWS, skipping)))
        .hasSize(4);
  }

  @Test
  void ofTablesSideBySideEachIsOfferedWhole() {
    assertThat(refusal("lat,lon,,lat,lon\n47.5,8.5,,47.6,8.6\n"))
        .contains("columns(\"2\", \"1\") or columns(\"5\", \"4\")");
  }

  @Test
  void strayQuotesHideNoRow() {
    String table = "name,lat,lon\n\"Old mill,47.5,8.5\nb,47.6,8.6\npipe 5\",47.7,8.7\n";

    assertThat(labels(scene(table.replace(',', '\t'))))
        .containsExactly("\"Old mill", "b", "pipe 5\"");
    assertThat(refusal(table)).contains("line 2", "quote");
    assertThat(refusal("x,y,owner\n1,2,City\n3,4,\"\n5,6,\"\n")).contains("line 3", "quote");
    assertThat(positions(scene("at,lat,lon\n\"1 Main St, Flat 4\nZurich, CH\",47.5,8.5\n")))
        .hasSize(1);
  }

  @Test
  void aWeightWhosePointMayGroupThousandsGetsANotice() {
    assertThat(scene("lat;lon;n\n47.51;8.52;1.250\n", SceneReader.builder().weight("n")).notices())
        .singleElement()
        .asString()
        .contains("\"1.250\" is taken to be decimal");
  }

  @Test
  void anglesOfThreeDecimalsShowWhichMarkGroupsThousands() {
    assertThat(
            scene("lat;lon;n\n47,512;8,523;1.250\n", SceneReader.builder().weight("n"))
                .pois()
                .totalWeight())
        .isEqualTo(1250);
  }

  @Test
  void aLoggersPaddingAPolishHeaderAndAnotherPointsHeightAreNoObstacle() {
    String polish = "name;Szerokość;Długość\nŁódź;51,76;19,46\n";

    assertThat(positions(scene("i,lat,lon,v\n1\0\0\0\0,47.5N,008.5E,\0\0\0\0\n")))
        .containsExactly(Point.of(8.5, 47.5));
    assertThat(
            labels(scene(polish.getBytes(Charset.forName("windows-1250")), SceneReader.builder())))
        .containsExactly("Łódź");
    assertThat(
            scene(
                    "lat,lon,altitude(ft),poi_altitude(ft)\n47.5,8.5,100,7\n",
                    SceneReader.builder().threeDimensional(true))
                .pois()
                .position(0)
                .z())
        .isEqualTo(30.48);
  }
}
