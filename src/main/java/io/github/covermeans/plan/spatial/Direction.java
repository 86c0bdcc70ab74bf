package io.github.covermeans.plan.spatial;

import org.apache.commons.math3.random.RandomGenerator;

/** A unit vector. Made without trigonometry, whose last bits differ between machines. */
public record Direction(double x, double y, double z) {

  public static final Direction EAST = new Direction(1, 0, 0);

  /** Normalises a vector, which must be neither tiny nor huge. */
  public static Direction of(double x, double y, double z) {
    double length = Math.sqrt(KdTree.squaredLength(x, y, z));
    return new Direction(x / length, y / length, z / length);
  }

  public static Direction random(RandomGenerator random, int dimension) {
    while (true) {
      double x = random.nextDouble() - 0.5;
      double y = random.nextDouble() - 0.5;
      double z = dimension == 2 ? 0 : random.nextDouble() - 0.5;
      double squared = KdTree.squaredLength(x, y, z);
      if (squared > 1e-4 && squared <= 0.25) {
        return of(x, y, z);
      }
    }
  }

  public double dot(double dx, double dy, double dz) {
    return x * dx + y * dy + z * dz;
  }

  /** A quarter turn about the z axis. */
  public Direction left() {
    return new Direction(-y, x, z);
  }

  /** The normal to this direction and another that is not parallel to it. */
  public Direction cross(Direction other) {
    return of(y * other.z - z * other.y, z * other.x - x * other.z, x * other.y - y * other.x);
  }

  public boolean isAlmostParallelTo(Direction other) {
    return Math.abs(dot(other.x, other.y, other.z)) > 1 - 1e-6;
  }

  /** The direction of a·this + b·other. */
  public Direction combine(double a, double b, Direction other) {
    return of(a * x + b * other.x, a * y + b * other.y, a * z + b * other.z);
  }
}
