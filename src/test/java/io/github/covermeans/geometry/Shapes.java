package io.github.covermeans.geometry;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;

/** Polygons for tests, and their twins in JTS, which is the oracle. */
public final class Shapes {
  private static final GeometryFactory JTS = new GeometryFactory();

  private Shapes() {}

  public static List<Point> ring(double... xy) {
    List<Point> ring = new ArrayList<>();
    for (int k = 0; k < xy.length; k += 2) {
      ring.add(Point.of(xy[k], xy[k + 1]));
    }
    return ring;
  }

  public static Polygon box(String name, double x0, double y0, double x1, double y1) {
    return Polygon.of(name, ring(x0, y0, x1, y0, x1, y1, x0, y1));
  }

  /** A concave polygon with corners from a half to the whole of a radius out, and maybe a hole. */
  public static Polygon star(String name, Random random, Point centre, double radius) {
    List<Point> outer = jagged(random, centre, radius, 8 + random.nextInt(12));
    return random.nextInt(3) == 0
        ? Polygon.of(name, outer, List.of(jagged(random, centre, 0.35 * radius, 5)))
        : Polygon.of(name, outer);
  }

  public static List<Point> jagged(Random random, Point centre, double radius, int corners) {
    List<Point> ring = new ArrayList<>();
    int turn = random.nextBoolean() ? 1 : -1;
    for (int k = 0; k < corners; k++) {
      double angle = turn * 2 * Math.PI * (k + 0.5 * random.nextDouble()) / corners;
      double out = radius * (0.5 + 0.5 * random.nextDouble());
      ring.add(centre.plus(out * Math.cos(angle), out * Math.sin(angle), 0));
    }
    return ring;
  }

  public static Geometry jts(Polygon polygon) {
    return JTS.createPolygon(
        jtsRing(polygon.outer()),
        polygon.holes().stream().map(Shapes::jtsRing).toArray(LinearRing[]::new));
  }

  /** The segment seen from above; a point if that has no length. */
  public static Geometry jts(Point from, Point to) {
    return coordinate(from).equals2D(coordinate(to))
        ? JTS.createPoint(coordinate(from))
        : JTS.createLineString(new Coordinate[] {coordinate(from), coordinate(to)});
  }

  public static Geometry union(List<Polygon> polygons) {
    return JTS.buildGeometry(polygons.stream().map(Shapes::jts).toList()).union();
  }

  private static LinearRing jtsRing(List<Point> ring) {
    List<Point> closed = new ArrayList<>(ring);
    closed.add(ring.get(0));
    return JTS.createLinearRing(closed.stream().map(Shapes::coordinate).toArray(Coordinate[]::new));
  }

  private static Coordinate coordinate(Point point) {
    return new Coordinate(point.x(), point.y());
  }
}
