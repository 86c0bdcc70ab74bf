package io.github.covermeans.io.table;

import static io.github.covermeans.io.Texts.positions;
import static io.github.covermeans.io.Texts.refusal;
import static io.github.covermeans.io.Texts.scene;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.covermeans.geometry.Point;
import io.github.covermeans.io.Coordinates;
import io.github.covermeans.io.Scene;
import io.github.covermeans.io.SceneReader;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PositionChoiceTest {
  private static final Point TURIN = Point.of(7.6862, 45.071);

  @ParameterizedTest
  @CsvSource({
    "lat,lng",
    "LATITUDE,LONGITUDE",
    "Breitengrad,Längengrad",
    "Geogr. Breite,Geogr. Länge",
    "Breite,Laenge",
    "latitud,longitud",
    "Latitudine,Longitudine",
    "breedtegraad,lengtegraad",
    "Breddegrad,Længdegrad",
    "Szerokość geograficzna,Długość geograficzna",
    "Γεωγραφικό πλάτος,Γεωγραφικό μήκος",
    "stop_lat,stop_lon",
    "decimalLatitude,decimalLongitude",
    "reclat,reclong",
    "Ylat,Xlong",
    "Latitude (°N),Longitude (°E)",
    "INTPTLAT,INTPTLON",
    "geometry/location/lat,geometry/location/lng",
    "LAT_WGS84,LON_WGS84"
  })
  void longitudeAndLatitudeAreKnownByTheirUsualNames(String latitude, String longitude) {
    Scene scene = scene("n;" + latitude + ";" + longitude + "\n3;45,071;7,6862\n");
    assertThat(scene.plane()).isPresent();
    assertThat(positions(scene)).containsExactly(TURIN);
    assertThat(scene.columns()).isEqualTo(Map.of("longitude", longitude, "latitude", latitude));
  }

  @ParameterizedTest
  @CsvSource({
    "Easting,Northing",
    "Rechtswert,Hochwert",
    "XCOORD,YCOORD",
    "coordx,coordy",
    "Coordenada X,Coordenada Y",
    "x (m),y (m)",
    "POINT_X,POINT_Y",
    "x_l93,y_l93",
    "E,N",
    "posX,posY"
  })
  void xAndYAreKnownByTheirUsualNames(String x, String y) {
    Scene scene = scene("count," + y + "," + x + "\n3,5200,410\n");
    assertThat(scene.plane()).isEmpty();
    assertThat(positions(scene)).containsExactly(Point.of(410, 5200));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "name;geo_point_2d\na;45.071, 7.6862",
        "name,where\na,\"(45.071, 7.6862)\"",
        "name,Location 1\na,\"12 High Street\nOld Town (rear)\n(45.071, 7.6862)\"",
        "name,lon_lat\na,\"7.6862,45.071\"",
        "name,geom\na,SRID=4326;POINT(7.6862 45.071)",
        "name;WKT_LNG_LAT;WKT_LAT_LNG\na;POINT(7.6862 45.071);POINT(45.071 7.6862)",
        "name;shape\na;{\"type\": \"Point\", \"coordinates\": [7.6862, 45.071]}",
        "name;geom;point\na;POINT (7.6862 45.071);45.071, 7.6862",
        "lat,lon\n45.071° N,E7.6862",
        "lat;lon\n45°04'15.6\"N;7° 41,172' E",
        "X,Y,lat,lon\n396500,4991600,45.071,7.6862",
        "X,Y,Latitude (WGS84),Longitude (WGS84)\n396500,4991600,45.071,7.6862",
        "X,Y,site_lat,site_lon\n7.68621,45.07099,45.071,7.6862",
        "home_lat,home_lon,lat,lon\n1,2,45.071,7.6862",
        "a_lat,a_lon,b_lat,b_lon\n45.071,7.6862,45.071,7.6862",
        "location,stop_lat,stop_lon\n\"1.5, 2.5\",45.071,7.6862",
        "lat,lon,location\n,,\"45.071, 7.6862\"",
        "Länge;Breite;Standort\n12;3;45.071, 7.6862",
        "name;zone;side;place\na;North;East;45.071, 7.6862"
      })
  void theBestSourceOfAPositionWins(String table) {
    Scene scene = scene(table);
    assertThat(scene.plane()).isPresent();
    assertThat(positions(scene)).containsExactly(TURIN);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "from_lat,from_lon,to_lat,to_lon~1,2,3,4|columns(",
        "x,y,x~1,2,3|columns(",
        "from;to~45.1, 7.1;45.2, 7.2|columns(",
        "name,price,count~a,1,2|columns(",
        "1 2 3 4|columns(",
        "1 5 6~2 7 8~3 9 1~4 2 2~5 3 3|columns(\"2\", \"3\")",
        "name;coordinates~a;[7.6, 45.0]|coordinates(",
        "name;geom_x_y~a;45.0, 7.6|coordinates(",
        "name;position~a;151.2, -33.8|coordinates("
      })
  void whatIsAmbiguousIsRefusedWithTheOptionThatSettlesIt(String table, String option) {
    assertThat(refusal(table.replace('~', '\n'))).contains(option);
  }

  @Test
  void theUsersWordWins() {
    String table = "lon,lat,a,b\n45.071,7.6862,1,2\n";
    assertThat(positions(scene(table, SceneReader.builder().columns("B", "3"))))
        .containsExactly(Point.of(2, 1));
    assertThat(positions(scene(table, SceneReader.builder().columns("lat", "lon"))))
        .containsExactly(Point.of(45.071, 7.6862));
    assertThat(
            positions(
                scene(
                    table,
                    SceneReader.builder().columns("lon", "lat").coordinates(Coordinates.LATLON))))
        .containsExactly(TURIN);
    assertThat(scene(table, SceneReader.builder().coordinates(Coordinates.LATLON)).notices())
        .singleElement()
        .asString()
        .contains("columns(");
    assertThat(scene(table, SceneReader.builder().coordinates(Coordinates.PLANAR)).plane())
        .isEmpty();
    assertThat(positions(scene("a;b\n1.5, 2.5;45.071, 7.6862", SceneReader.builder().columns("b"))))
        .containsExactly(TURIN);
    assertThat(refusal(table, SceneReader.builder().columns("a", "3"))).contains("twice");
    assertThat(refusal(table, SceneReader.builder().columns("a", "5")))
        .contains("\"5\"", "4 columns");
    assertThat(refusal("Y,X\n45,7\n", SceneReader.builder().coordinates(Coordinates.LATLON)))
        .contains("columns(");
  }

  @Test
  void planarInputHasAsManyDimensionsAsItShowsAndGeographicOnlyOnRequest() {
    assertThat(positions(scene("z,x,y\n3,1,2"))).containsExactly(Point.of(1, 2, 3));
    assertThat(positions(scene("1 2 3"))).containsExactly(Point.of(1, 2, 3));
    assertThat(positions(scene("g\nPOINT Z (1 2 3)"))).containsExactly(Point.of(1, 2, 3));
    assertThat(positions(scene("g\nPOINT M (1 2 3)"))).containsExactly(Point.of(1, 2));
    String hill = "lat,lon,elevation\n45,7,300\n";
    assertThat(positions(scene(hill))).containsExactly(Point.of(7, 45));
    assertThat(positions(scene(hill, SceneReader.builder().threeDimensional(true))))
        .containsExactly(Point.of(7, 45, 300));
    assertThat(positions(scene(hill, SceneReader.builder().columns("lon", "lat", "3"))))
        .containsExactly(Point.of(7, 45, 300));
    assertThat(refusal("lat,lon,depth\n45,7,3\n", SceneReader.builder().threeDimensional(true)))
        .contains("columns(");
  }

  @Test
  void wktShapesCountOnceAtTheirCentre() {
    Scene scene =
        scene(
            """
            id;wkt
            holed;POLYGON ((0 0, 4 0, 4 4, 0 4, 0 0), (0 0, 2 0, 2 2, 0 2, 0 0))
            two;MULTIPOLYGON (((0 0, 2 0, 2 2, 0 2, 0 0)), ((10 0, 10 2, 12 2, 12 0, 10 0)))
            bent;LINESTRING (0 0, 6 0, 6 2)
            pair;MULTIPOINT ((1 2), (3 4))
            """);
    assertThat(positions(scene).get(0).distance(Point.of(7.0 / 3, 7.0 / 3))).isLessThan(1e-12);
    assertThat(positions(scene))
        .endsWith(Point.of(6, 1), Point.of(3.75, 0.25), Point.of(1, 2), Point.of(3, 4));
    assertThat(scene.notices()).singleElement().asString().contains("centre", "3 in all");
    assertThat(refusal("wkt\nPOINT (1 2)\nPOINT (1 2))\n")).contains("line 3", "WKT");
  }

  @Test
  void planarNumbersThatLookLikeDegreesDrawAWarning() {
    String city = "x,y\n7.6862,45.071\n7.678,45.0625\n";
    assertThat(scene(city).warnings())
        .singleElement()
        .asString()
        .contains("degrees", "coordinates(");
    assertThat(scene("x,y\n-122.4,37.8\n151.2,-33.9\n").warnings()).hasSize(1);
    assertThat(scene(city, SceneReader.builder().coordinates(Coordinates.PLANAR)).warnings())
        .isEmpty();
    assertThat(scene("x,y\n0.123,0.456\n0.9,0.1\n").warnings()).isEmpty();
    assertThat(scene("x,y\n1.234,80.5\n70.25,2.125\n").warnings()).isEmpty();
    assertThat(refusal(() -> scene(city).length("100m"))).contains("LONLAT", "LATLON");
  }

  @Test
  void manyRowsAtZeroZeroDrawAWarning() {
    assertThat(scene("lat,lon\n0,0\n0,0\n0,0\n1,1\n").warnings())
        .singleElement()
        .asString()
        .contains("3 of 4", "0, 0");
    assertThat(scene("lat,lon\n0,0\n1,1\n").warnings()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "lat_deg,lat_min,lon_deg,lon_min\n-33,30,-0,15\n",
        "LatD,LatM,LatS,NS,LonD,LonM,LonS,EW\n33,29,60,S,0,15,0,W\n",
        "lat,ref,lon,ref2\n33.5,S,0.25,w\n",
        "lat_deg,lon_deg,lat_min,lat_max,lon_min,lon_max\n-33.5,-0.25,-34,-33,-1,0\n",
        "lat,lon,heading\n-33.5,-0.25,N\n"
      })
  void anAngleMayBeSpreadOverSeveralColumns(String table) {
    assertThat(positions(scene(table))).containsExactly(Point.of(-0.25, -33.5));
  }

  @Test
  void thePartsOfAnAngleAreNamedAndChecked() {
    assertThat(scene("lat,NS,lon,EW\n1,N,2,E\n").notices())
        .containsExactly("in: the angles are completed from \"EW\", \"NS\"");
    assertThat(positions(scene("lat,lon,township_dir,range_dir\n38,-95,S,E\n")))
        .containsExactly(Point.of(-95, 38));
    assertThat(scene("lat,lon,heading\n1,2,S\n").notices()).isEmpty();
    assertThat(refusal("lat_deg,lat_min,lon_deg,lon_min\n1,2,3,4\n1,61,3,4\n"))
        .contains("line 3", "\"lat_min\"", "\"61\"");
    assertThat(refusal("lat,NS,lon,EW\n1,S,2,E\n1,,2,E\n")).contains("line 3", "no hemisphere");
  }

  @Test
  void aHeightIsInTheUnitThatItsColumnNames() {
    SceneReader.Builder solid = SceneReader.builder().threeDimensional(true);

    assertThat(scene("lat,lon,Elevation (ft)\n1,2,1000\n", solid).pois().position(0).z())
        .isEqualTo(304.8);
  }

  @Test
  void columnsOfOneNameAreToldApartByNumber() {
    assertThat(refusal("lat,lon,lat,lon\n1,2,3,4\n"))
        .contains("columns(\"2\", \"1\") or columns(\"4\", \"3\")");
  }

  @Test
  void theColumnsThatAnErrorOffersAreInTheOrderThatWasSaid() {
    String table = "a_x,a_y,b_x,b_y\n1,2,3,4\n";
    SceneReader.Builder options = SceneReader.builder().coordinates(Coordinates.LATLON);

    assertThat(refusal(table, options)).endsWith("columns(\"1\", \"2\") or columns(\"3\", \"4\")");
    assertThat(positions(scene(table, options.columns("1", "2")))).containsExactly(Point.of(2, 1));
  }
}
