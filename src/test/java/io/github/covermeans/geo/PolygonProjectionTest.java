package io.github.covermeans.geo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.github.covermeans.geometry.FreeSpace;
import io.github.covermeans.geometry.Point;
import io.github.covermeans.geometry.Polygon;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PolygonProjectionTest {
  private static Polygon box(double west, double south, double size) {
    return Polygon.of(
        "box",
        List.of(
            Point.of(west, south),
            Point.of(west + size, south),
            Point.of(west + size, south + size),
            Point.of(west, south + size)));
  }

  @ParameterizedTest
  @CsvSource({"24, 60, 2", "179.5, -17, 1", "-1, -1, 2", "7.85, 48, 0.002", "10, 88, 1.5"})
  void noPointOfAnEdgeThatIsStraightInDegreesIsAllowed(double west, double south, double size) {
    Polygon box = box(west, south, size);
    LocalPlane plane = LocalPlane.at(Point.of(west - size, south));
    FreeSpace zone = plane.toPlane(FreeSpace.unbounded().keepingOut(List.of(box)));
    FreeSpace fence = plane.toPlane(FreeSpace.unbounded().fencedBy(List.of(box)));

    for (int corner = 0; corner < 4; corner++) {
      for (int step = 0; step < 251; step++) {
        Point place =
            box.outer().get(corner).toward(box.outer().get((corner + 1) % 4), step / 251.0);
        Point point = plane.toPlane(place);
        assertThat(List.of(zone.allows(point), fence.allows(point))).containsOnly(false);
        assertThat(zone.nearestAllowed(point).orElseThrow().distance(point))
            .isLessThan(3 * plane.edgeError());
      }
    }
  }

  @Test
  void aZoneOnTheFarSideIsLeftOutAndAFenceThereIsRefused() {
    LocalPlane plane = LocalPlane.at(Point.of(10, 50));
    List<Polygon> antipodal = List.of(box(-175, -55, 10));

    assertThat(plane.toPlane(FreeSpace.unbounded().keepingOut(antipodal)).zones()).isEmpty();
    assertThatIllegalArgumentException()
        .isThrownBy(() -> plane.toPlane(FreeSpace.unbounded().fencedBy(antipodal)))
        .withMessageContainingAll("\"box\"", "far side");
  }
}
