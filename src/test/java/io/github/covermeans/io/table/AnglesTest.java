package io.github.covermeans.io.table;

import static io.github.covermeans.io.Texts.positions;
import static io.github.covermeans.io.Texts.refusal;
import static io.github.covermeans.io.Texts.scene;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.covermeans.geometry.Point;
import io.github.covermeans.io.Scene;
import io.github.covermeans.io.SceneReader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The ways in which tables write an angle other than as signed decimal degrees. */
class AnglesTest {
  private static final Point SOUTH_WEST = Point.of(-70.75, -33.5);
  private static final Point NORTH_EAST = Point.of(70.75, 33.5);

  @ParameterizedTest
  @ValueSource(
      strings = {
        "GPSLatitude,GPSLatitudeRef,GPSLongitude,GPSLongitudeRef\n33.5,South,70.75,West",
        "latitud,h1,longitud,h2\n33.5,sur,70.75,OESTE",
        "lat,lon,lon_hemisphere\n33.5 S,70.75,W",
        "Latitude (°S),Longitude (°W)\n33.5,70.75",
        "Latitud Sur;Longitud Oeste\n33,5;70,75",
        "South Latitude,West Longitude\n33.5,70.75",
        "Latitude (°N),Longitude (°W)\n-33.5,70.75",
        "lat,lon\ndegrees_south,degrees_west\n33.5,70.75",
        "lat_rad,lon_rad\n-0.584685299,-1.234820446",
        "latitudeE7,longitudeE7\n-335000000,-707500000",
        "lat,ns,lon,ew\n3330.0000,S,07045.0000,W",
        "Latitude,Minutes,Longitude,Minutes\n-33,30,-70,45",
        "Latitude,Latitude Minutes,Longitude,Longitude Minutes\n-33,30,-70,45",
        "Latitude,,,Longitude,,\nDeg,Min,Sec,Deg,Min,Sec\n-33,29,60,-70,45,0",
        "lat_grados,lat_minutos,lon_grados,lon_minutos\n-33,30,-70,45",
        "緯度(度),緯度(分),経度(度),経度(分)\n-33,30,-70,45"
      })
  void unitsHemispheresAndMinutesAreHeededWithANotice(String table) {
    Scene scene = scene(table);

    assertThat(positions(scene).get(0).distance(SOUTH_WEST)).isLessThan(1e-7);
    assertThat(scene.notices()).isNotEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "lat_s,lon_s\n33.5,70.75",
        "lat_w,lon_w\n33.5,70.75",
        "south_lat,south_lon\n33.5,70.75",
        "Station's latitude,Station's longitude\n33.5,70.75",
        "LATITUDE N/S,LONGITUDE E/W\n33.5,70.75",
        "lat,lon,south_lat,west_lon\n33.5,70.75,1,2",
        "dec_lat\tdec_long\n16s\t16s\n33.5\t70.75",
        "lat,lon,wind\n33.5,70.75,West",
        "zone,side,lat,lon\nSouth,West,33.5,70.75",
        "payant,ouvert,lat,lon\nN,O,33.5,70.75",
        "lat,lon,minutes\n33.5,70.75,20",
        "lat_deg,lat_min,lon_deg,lon_min\n33.5,30,70.75,45",
        "lat_rad,lon_rad\n33.5,70.75",
        "lat,lon\n\"33 deg 30' 0.00\"\" N\",\"70 deg 45' 0.00\"\" E\""
      })
  void wordsThatOnlyLookLikeThoseChangeNothing(String table) {
    assertThat(positions(scene(table))).containsExactly(NORTH_EAST);
  }

  @Test
  void theEdgesOfABoxAndNumbersWithSignsKeepTheirSigns() {
    SceneReader.Builder corner = SceneReader.builder().columns("lon_w", "lat_s");

    assertThat(positions(scene("lat_n,lat_s,lon_e,lon_w\n34,33.5,71,70.75", corner)))
        .containsExactly(NORTH_EAST);
    assertThat(positions(scene("lat_s,lon_w\n-33.5,-70.75", corner))).containsExactly(SOUTH_WEST);
  }

  @ParameterizedTest
  @ValueSource(strings = {"lat,NS,lon,EO\n33.5,S,70.75,O", "lat;lon\n33° 30' S;70° 45' O"})
  void theLetterOIsRefusedSinceItMayBeEitherSide(String table) {
    assertThat(refusal(table)).contains("line 2", "write E or W");
  }
}
