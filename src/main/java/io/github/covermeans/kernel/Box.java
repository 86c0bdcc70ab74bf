package io.github.covermeans.kernel;

import io.github.covermeans.geometry.region.Ball;

/**
 * An axis-aligned bounding box.
 *
 * <p>Its distances use the operations of the sensing rule in the same order. Rounding is monotone,
 * so they bound the computed distance of every point inside, and pruning by them needs no
 * tolerance.
 */
public record Box(double minX, double minY, double minZ, double maxX, double maxY, double maxZ) {

  Box union(Box other) {
    return new Box(
        Math.min(minX, other.minX),
        Math.min(minY, other.minY),
        Math.min(minZ, other.minZ),
        Math.max(maxX, other.maxX),
        Math.max(maxY, other.maxY),
        Math.max(maxZ, other.maxZ));
  }

  /** Returns the distance between opposite corners. */
  public double diagonal() {
    return Math.sqrt(squaredLength(maxX - minX, maxY - minY, maxZ - minZ));
  }

  /** If false, the ball senses no point of the box. */
  boolean meets(Ball ball) {
    return squaredLength(
            gap(ball.x(), minX, maxX), gap(ball.y(), minY, maxY), gap(ball.z(), minZ, maxZ))
        <= ball.squaredRadius();
  }

  /** No point of the box has a greater δ² from the ball's centre. */
  double farthestSquared(Ball ball) {
    return squaredLength(
        reach(ball.x(), minX, maxX), reach(ball.y(), minY, maxY), reach(ball.z(), minZ, maxZ));
  }

  /** The most that δ² to a point of the box grows by on a move. The growth is linear in it. */
  double greatestGrowth(Ball from, Ball to) {
    return growth(from.x(), to.x(), minX, maxX)
        + growth(from.y(), to.y(), minY, maxY)
        + growth(from.z(), to.z(), minZ, maxZ);
  }

  private static double growth(double from, double to, double min, double max) {
    double behind = to > from ? min : max;
    return (to - from) * ((to - behind) + (from - behind));
  }

  private static double gap(double value, double min, double max) {
    // a + |a| is 2·max(a, 0) exactly, and needs no branch.
    double below = min - value;
    double above = value - max;
    return 0.5 * ((below + Math.abs(below)) + (above + Math.abs(above)));
  }

  private static double reach(double value, double min, double max) {
    return Math.max(value - min, max - value);
  }

  private static double squaredLength(double dx, double dy, double dz) {
    return dx * dx + dy * dy + dz * dz;
  }
}
