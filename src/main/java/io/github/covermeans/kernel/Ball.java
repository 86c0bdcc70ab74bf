package io.github.covermeans.kernel;

import io.github.covermeans.geometry.Point;

/** What an agent senses, as the loops want it. In the plane z is 0. */
public record Ball(double x, double y, double z, double squaredRadius) {

  /** Returns the ball of a radius, which may be infinite, around a point. */
  public static Ball of(Point centre, double radius) {
    return new Ball(centre.x(), centre.y(), centre.z(), radius * radius);
  }

  /** δ², to the same bits as {@link Point#squaredDistance}. */
  double squaredDistance(double otherX, double otherY, double otherZ) {
    double dx = otherX - x;
    double dy = otherY - y;
    double dz = otherZ - z;
    return dx * dx + dy * dy + dz * dz;
  }

  double squaredDistance(Point point) {
    return squaredDistance(point.x(), point.y(), point.z());
  }
}
