package io.github.covermeans.io.result;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.covermeans.geometry.Point;
import java.awt.geom.Path2D;
import java.util.List;
import net.sf.geographiclib.Geodesic;
import net.sf.geographiclib.GeodesicData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RangePolygonTest {
  @ParameterizedTest
  @CsvSource({
    "9, 48, 300, 1",
    "179.5, -17, 400000, 2",
    "-180, 0, 1000, 2",
    "30, 88, 500000, 2",
    "-100, -80, 3000000, 2",
    "10, 90, 1000, 2"
  })
  void ringsAreClosedAnticlockwiseOnTheMapAndHoldWhatIsInRange(
      double longitude, double latitude, double radius, int parts) {
    List<List<double[]>> rings = RangePolygon.around(Point.of(longitude, latitude), radius);

    assertThat(rings).hasSize(parts);
    Path2D shape = new Path2D.Double();
    for (List<double[]> ring : rings) {
      assertThat(ring.get(ring.size() - 1)).isEqualTo(ring.get(0));
      assertThat(ring).allMatch(corner -> Math.abs(corner[0]) <= 180 && Math.abs(corner[1]) <= 90);
      double area = 0;
      shape.moveTo(ring.get(0)[0], ring.get(0)[1]);
      for (int at = 1; at < ring.size(); at++) {
        area += (ring.get(at - 1)[0] - ring.get(at)[0]) * (ring.get(at - 1)[1] + ring.get(at)[1]);
        shape.lineTo(ring.get(at)[0], ring.get(at)[1]);
      }
      assertThat(area).isPositive();
    }
    for (int azimuth = 7; azimuth < 360; azimuth += 20) {
      for (double share : new double[] {0.3, 0.99, 1.01}) {
        GeodesicData place = Geodesic.WGS84.Direct(latitude, longitude, azimuth, share * radius);
        assertThat(shape.contains(place.lon2, place.lat2)).isEqualTo(share < 1);
      }
    }
  }

  @Test
  void anUnlimitedRangeHasNoOutline() {
    assertThat(RangePolygon.around(Point.of(0, 0), Double.POSITIVE_INFINITY)).isEmpty();
  }
}
