package io.github.covermeans.fleet;

import io.github.covermeans.geo.LocalPlane;
import io.github.covermeans.geometry.FreeSpace;
import io.github.covermeans.geometry.Point;
import io.github.covermeans.model.Poi;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Converts between a robot's coordinates and the fleet's plane.
 *
 * @param plane null if they are the same
 */
record Frame(@Nullable LocalPlane plane) {
  static final Frame PLANAR = new Frame(null);

  /** Metres that a robot is assumed to stay within, of where it was when it was built. */
  private static final double WORKING_RANGE = 100_000;

  @Nullable Point origin() {
    return plane == null ? null : plane.centre();
  }

  Point toPlane(Point position) {
    return plane == null ? position : plane.toPlane(position);
  }

  Poi toPlane(Poi poi) {
    return Poi.of(poi.label(), toPlane(poi.position()), poi.weight());
  }

  List<Poi> toPlane(List<Poi> pois) {
    return plane == null ? pois : pois.stream().map(this::toPlane).toList();
  }

  FreeSpace toPlane(FreeSpace space) {
    return plane == null ? space : plane.toPlane(space);
  }

  Point fromPlane(Point position) {
    return plane == null ? position : plane.toEarth(position);
  }

  List<Poi> fromPlane(List<Poi> pois) {
    return pois.stream()
        .map(poi -> Poi.of(poi.label(), fromPlane(poi.position()), poi.weight()))
        .toList();
  }

  /** Degrees round to nanometres, which is an error like any other. */
  double leastMargin() {
    return plane == null ? 0 : LocalPlane.MARGIN;
  }

  /** Returns by how much the plane may overstate a distance near a robot. */
  double largestScale(Point position) {
    return plane == null
        ? 1
        : LocalPlane.largestScale(StrictMath.hypot(position.x(), position.y()) + WORKING_RANGE);
  }

  /** Returns the words for the frame with this origin. */
  static String describe(@Nullable Point origin) {
    return origin == null ? "planar coordinates" : "degrees about " + origin;
  }
}
