package io.github.covermeans.io.result;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.covermeans.geometry.Point;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.sf.geographiclib.Geodesic;
import net.sf.geographiclib.GeodesicData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Location;

class RangePolygonTest {
  private static final GeometryFactory JTS = new GeometryFactory();

  @ParameterizedTest
  @CsvSource({
    "9, 48, 300, 1", "179.5, -17, 400000, 2", "-180, 0, 1000, 2", "30, 88, 500000, 1",
        "-100, -80, 3000000, 1",
    "10, 90, 1000, 1", "0, -90, 5, 1", "180, 89, 111693.86, 1", "0, 89, 111600, 1",
        "77, 1, 9900000, 1"
  })
  void aRangeIsOneValidPolygonOrTwoAcrossTheDateLine(
      double longitude, double latitude, double radius, int parts) {
    assertThat(checked(longitude, latitude, radius).getNumGeometries()).isEqualTo(parts);
  }

  @Test
  void seededRangesAreValidAndHoldTheirWholeCircleAndLittleMore() {
    Random random = new Random(1);
    for (int trial = 0; trial < 200; trial++) {
      double latitude = random.nextDouble(-90, 90);
      double toPole = Geodesic.WGS84.Inverse(Math.abs(latitude), 0, 90, 0).s12;
      double radius =
          trial % 2 == 0
              ? Math.pow(10, random.nextDouble(0, 6.9))
              : toPole * random.nextDouble(0.997, 1.003);
      checked(random.nextDouble(-180, 180), latitude, Math.min(radius, 9e6));
    }
  }

  private static Geometry checked(double longitude, double latitude, double radius) {
    List<org.locationtech.jts.geom.Polygon> parts = new ArrayList<>();
    for (List<double[]> ring : RangePolygon.around(Point.of(longitude, latitude), radius)) {
      assertThat(ring).allMatch(corner -> Math.abs(corner[0]) <= 180 && Math.abs(corner[1]) <= 90);
      Coordinate[] corners =
          ring.stream()
              .map(corner -> new Coordinate(corner[0], corner[1]))
              .toArray(Coordinate[]::new);
      assertThat(Orientation.isCCWArea(corners)).isTrue();
      parts.add(JTS.createPolygon(corners));
    }
    Geometry range = JTS.buildGeometry(parts);
    assertThat(range.isValid()).as("%s, %s, %s", longitude, latitude, radius).isTrue();
    IndexedPointInAreaLocator locator = new IndexedPointInAreaLocator(range);
    for (double azimuth = 0.1; azimuth < 360; azimuth += 0.7) {
      for (double share : new double[] {0.3, 1, 1.002}) {
        GeodesicData place = Geodesic.WGS84.Direct(latitude, longitude, azimuth, share * radius);
        assertThat(locator.locate(new Coordinate(place.lon2, place.lat2)) != Location.EXTERIOR)
            .as("%s, %s, %s at %s", longitude, latitude, radius, azimuth)
            .isEqualTo(share <= 1);
      }
    }
    return range;
  }

  @Test
  void anUnlimitedRangeHasNoOutline() {
    assertThat(RangePolygon.around(Point.of(0, 0), Double.POSITIVE_INFINITY)).isEmpty();
  }
}
