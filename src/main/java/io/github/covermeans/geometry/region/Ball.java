package io.github.covermeans.geometry.region;

import io.github.covermeans.geometry.Point;
import java.util.List;

/** The points within a radius, which may be infinite, of a centre. In the plane it is a disc. */
public record Ball(Point centre, double radius) {

  /** Returns a ball of this size around another place. */
  public Ball at(Point place) {
    return new Ball(place, radius);
  }

  /** Returns balls of one radius around the centres of these. */
  public static List<Ball> withRadius(List<Ball> balls, double radius) {
    return balls.stream().map(ball -> new Ball(ball.centre, radius)).toList();
  }

  /** Applies the sensing rule. */
  public boolean contains(Point point) {
    return centre.isWithin(radius, point);
  }

  /** Returns the centre's first coordinate. */
  public double x() {
    return centre.x();
  }

  /** Returns the centre's second coordinate. */
  public double y() {
    return centre.y();
  }

  /** Returns the centre's third coordinate, which is 0 in the plane. */
  public double z() {
    return centre.z();
  }

  /** Returns the right-hand side of the sensing rule. */
  public double squaredRadius() {
    return radius * radius;
  }

  /** Returns δ² from the centre. */
  public double squaredDistance(Point point) {
    return squaredDistance(point.x(), point.y(), point.z());
  }

  /** Returns δ² from the centre, to the same bits as {@link Point#squaredDistance}. */
  public double squaredDistance(double otherX, double otherY, double otherZ) {
    double dx = otherX - centre.x();
    double dy = otherY - centre.y();
    double dz = otherZ - centre.z();
    return dx * dx + dy * dy + dz * dz;
  }
}
