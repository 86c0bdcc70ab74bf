package io.github.covermeans.geometry;

import io.github.covermeans.geometry.region.Offset;
import java.util.ArrayList;
import java.util.List;

/**
 * The smallest ball around some points, in two or three dimensions: where one agent senses them all
 * with the least radius. Lengths are in the unit of the coordinates.
 *
 * <p>The ball rests on at most d + 1 of the points. Each pass finds the point farthest from the
 * centre and solves those few and that one exactly. Passes are few (typically under ten) and
 * capped, so the time is linear. The radius is measured from the centre afterwards, so every point
 * passes the sensing rule however degenerate the input is.
 *
 * <p>Immutable and thread-safe.
 */
public final class EnclosingBall {
  /** Far more passes than any input has been seen to need; it only guarantees an end. */
  private static final int MAX_PASSES = 200;

  /** A point this share of δ² outside the ball is outside by rounding alone. */
  private static final double ROUNDING = 1e-14;

  private final Point centre;
  private final double radius;

  private EnclosingBall(Point centre, double radius) {
    this.centre = centre;
    this.radius = radius;
  }

  /**
   * Returns the smallest ball around these points.
   *
   * @throws IllegalArgumentException if there is none, or they differ in dimension
   */
  public static EnclosingBall of(Point... points) {
    return of(List.of(points));
  }

  /**
   * Returns the smallest ball around these points.
   *
   * @throws IllegalArgumentException if there is none, or they differ in dimension
   */
  public static EnclosingBall of(List<Point> points) {
    if (points.isEmpty()) {
      throw new IllegalArgumentException("there are no points to enclose; give at least one");
    }
    Point origin = points.get(0);
    // A power of two, so that scaling is exact, and products neither overflow nor underflow.
    double unit = Math.scalb(1.0, Math.getExponent(origin.distance(farthest(points, origin))));
    Support support = new Support(List.of(Offset.ZERO), Offset.ZERO, 0);
    for (int pass = 0; pass < MAX_PASSES && unit >= Double.MIN_NORMAL; pass++) {
      Offset outlier = farthest(points, origin, unit, support.centre);
      if (squaredDistance(outlier, support.centre) <= support.squaredRadius * (1 + ROUNDING)) {
        break;
      }
      support = support.with(outlier);
    }
    Offset offset = support.centre.times(unit);
    Point centre = shifted(origin, offset);
    return new EnclosingBall(centre, sensingRadius(centre, farthest(points, centre)));
  }

  private static Point farthest(List<Point> points, Point from) {
    Point farthest = from;
    double greatest = 0;
    for (Point point : points) {
      double squared = from.squaredDistance(point);
      if (squared > greatest) {
        greatest = squared;
        farthest = point;
      }
    }
    return farthest;
  }

  private static Offset farthest(List<Point> points, Point origin, double unit, Offset from) {
    double scale = 1 / unit;
    Point farthest = origin;
    double greatest = -1;
    for (Point point : points) {
      double squared = squaredDistance(Offset.between(origin, point).times(scale), from);
      if (squared > greatest) {
        greatest = squared;
        farthest = point;
      }
    }
    return Offset.between(origin, farthest).times(scale);
  }

  private static double squaredDistance(Offset a, Offset b) {
    Offset between = a.minus(b);
    return between.dot(between);
  }

  /** Rounding must not carry the centre of points at the largest coordinate beyond it. */
  private static Point shifted(Point origin, Offset offset) {
    double[] coordinates = origin.toArray();
    double[] shift = {offset.x(), offset.y(), offset.z()};
    for (int axis = 0; axis < coordinates.length; axis++) {
      double value = coordinates[axis] + shift[axis];
      coordinates[axis] = Math.max(-Point.MAX_COORDINATE, Math.min(Point.MAX_COORDINATE, value));
    }
    return Point.of(coordinates);
  }

  /** The square of a rounded root may fall short of δ²; that of the next double does not. */
  private static double sensingRadius(Point centre, Point farthest) {
    double distance = centre.distance(farthest);
    return centre.isWithin(distance, farthest) ? distance : Math.nextUp(distance);
  }

  /** Returns the centre. */
  public Point centre() {
    return centre;
  }

  /**
   * Returns the radius, with which every point passes {@link Point#isWithin} from the centre. It is
   * 0 if the points coincide.
   */
  public double radius() {
    return radius;
  }

  @Override
  public String toString() {
    return "ball at " + centre + ", radius " + radius;
  }

  /** The points that a ball rests on, and that ball, as scaled offsets from the first point. */
  private record Support(List<Offset> points, Offset centre, double squaredRadius) {

    /**
     * Returns the smallest ball around these points and an outlier, which must lie on its rim.
     *
     * <p>Every subset proposes a centre, and is judged by its distance to the farthest of all the
     * points. So a collinear or coplanar subset needs no test: its centre is far off, or NaN, and
     * loses.
     */
    Support with(Offset outlier) {
      Support best = new Support(points, centre, Double.POSITIVE_INFINITY);
      for (int size = 1; size <= 3; size++) {
        for (int subset = 1; subset < 1 << points.size(); subset++) {
          if (Integer.bitCount(subset) == size) {
            Support proposal = proposal(subset, outlier);
            best = proposal.squaredRadius < best.squaredRadius ? proposal : best;
          }
        }
      }
      return best;
    }

    private Support proposal(int subset, Offset outlier) {
      List<Offset> rim = new ArrayList<>(4);
      for (int i = 0; i < points.size(); i++) {
        if ((subset >> i & 1) != 0) {
          rim.add(points.get(i));
        }
      }
      Offset proposed = outlier.plus(1, circumcentre(outlier, rim));
      double reach = squaredDistance(outlier, proposed);
      for (Offset point : points) {
        reach = Math.max(reach, squaredDistance(point, proposed));
      }
      rim.add(outlier);
      return new Support(rim, proposed, reach);
    }

    /** The offset from {@code apex} to the nearest point equally far from it and all the others. */
    private static Offset circumcentre(Offset apex, List<Offset> others) {
      Offset a = others.get(0).minus(apex);
      if (others.size() == 1) {
        return a.times(0.5);
      }
      Offset b = others.get(1).minus(apex);
      Offset normal = cross(a, b);
      Offset inPlane = b.times(a.dot(a)).plus(-b.dot(b), a);
      if (others.size() == 2) {
        return half(cross(inPlane, normal), normal.dot(normal));
      }
      Offset c = others.get(2).minus(apex);
      return half(cross(inPlane, c).plus(c.dot(c), normal), normal.dot(c));
    }

    /** Divides, since a reciprocal would round a centre that has exact coordinates. */
    private static Offset half(Offset vector, double divisor) {
      return new Offset(vector.x() / divisor, vector.y() / divisor, vector.z() / divisor)
          .times(0.5);
    }

    private static Offset cross(Offset a, Offset b) {
      return new Offset(
          a.y() * b.z() - a.z() * b.y(),
          a.z() * b.x() - a.x() * b.z(),
          a.x() * b.y() - a.y() * b.x());
    }
  }
}
