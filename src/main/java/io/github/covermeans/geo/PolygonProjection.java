package io.github.covermeans.geo;

import io.github.covermeans.geometry.FreeSpace;
import io.github.covermeans.geometry.Point;
import io.github.covermeans.geometry.Polygon;
import io.github.covermeans.geometry.region.Edge;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * Projects polygons into a local plane. An edge that is straight in degrees is a curve there, so it
 * is halved until each piece is nearly straight.
 */
final class PolygonProjection {
  /** Metres from a place to the rim of its hemisphere. */
  private static final double HEMISPHERE = 10_000_000;

  /** Beyond these metres from the centre, the plane distorts a shape beyond use. */
  private static final double FAR_SIDE = 18_000_000;

  private final LocalPlane plane;

  PolygonProjection(LocalPlane plane) {
    this.plane = plane;
  }

  FreeSpace project(FreeSpace space) {
    if (space.zones().isEmpty() && space.fence().isEmpty()) {
      return space;
    }
    FreeSpace projected =
        FreeSpace.unbounded()
            .keepingOut(space.zones().stream().filter(this::matters).map(this::project).toList())
            .withHeight(space.floor(), space.ceiling())
            .withClearance(
                plane.edgeError()
                    + (space.clearance() > 0 ? space.clearance() * (1 + plane.stretch()) : 0));
    return space.fence().isEmpty()
        ? projected
        : projected.fencedBy(space.fence().stream().map(this::project).toList());
  }

  /** A file of the whole world's zones has some on the far side, which could not be projected. */
  private boolean matters(Polygon zone) {
    return Double.isInfinite(plane.stretchBound())
        || contains(zone, plane.centre().x(), plane.centre().y())
        || zone.outer().stream()
            .anyMatch(place -> LocalPlane.between(plane.centre(), wrapped(place)) < HEMISPHERE);
  }

  Polygon project(Polygon polygon) {
    if (contains(polygon, plane.centre().x() + 180, -plane.centre().y())) {
      throw tooFar(polygon);
    }
    return Polygon.of(
        polygon.name(),
        ring(polygon, polygon.outer()),
        polygon.holes().stream().map(hole -> ring(polygon, hole)).toList());
  }

  /** Longitudes may run on past the date line, in either direction. */
  private static boolean contains(Polygon polygon, double longitude, double latitude) {
    return DoubleStream.of(-720, -360, 0, 360)
        .anyMatch(turn -> polygon.contains(Point.of(longitude + turn, latitude)));
  }

  private List<Point> ring(Polygon polygon, List<Point> places) {
    List<Point> points = new ArrayList<>();
    for (int i = 0; i < places.size(); i++) {
      addEdge(polygon, places.get(i), places.get((i + 1) % places.size()), points);
    }
    return points;
  }

  /** Adds all of an edge but its end. Two polygons that share it get the same points. */
  private void addEdge(Polygon polygon, Point from, Point to, List<Point> points) {
    Point start = toPlane(from);
    if (StrictMath.hypot(start.x(), start.y()) > FAR_SIDE) {
      throw tooFar(polygon);
    }
    Point middle = middle(from, to);
    Point end = toPlane(to);
    // The quarter points catch a curve that crosses its chord in the middle.
    if (List.of(middle, middle(from, middle), middle(middle, to)).stream()
        .map(this::toPlane)
        .mapToDouble(
            at -> start.equals(end) ? start.distance(at) : new Edge(start, end).distance(at))
        .allMatch(offset -> offset <= plane.edgeError() / 2)) {
      points.add(start);
    } else {
      addEdge(polygon, from, middle, points);
      addEdge(polygon, middle, to, points);
    }
  }

  private Point toPlane(Point place) {
    return plane.toPlane(wrapped(place));
  }

  private static Point wrapped(Point place) {
    return Point.of(place.x() % 360, place.y());
  }

  private static Point middle(Point from, Point to) {
    return Point.of((from.x() + to.x()) / 2, (from.y() + to.y()) / 2);
  }

  private IllegalArgumentException tooFar(Polygon polygon) {
    return new IllegalArgumentException(
        "polygon \""
            + polygon.name()
            + "\" reaches the far side of the Earth from "
            + plane
            + "; cut it to the region of the scene");
  }
}
