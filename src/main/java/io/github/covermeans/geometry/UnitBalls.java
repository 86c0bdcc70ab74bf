package io.github.covermeans.geometry;

import java.util.List;

/**
 * A projection problem, moved to its first centre and scaled to radius 1, so that neither a map's
 * large offsets nor its unit cost any precision.
 */
final class UnitBalls {
  /** A distance, in radii, that rounding alone can explain. */
  static final double ROUNDING = 4 * Math.ulp(1.0);

  final Offset target;
  final Offset[] centres;
  private final Point origin;
  private final Point givenTarget;
  private final double radius;

  UnitBalls(Point target, List<Point> centres, double radius) {
    if (!(radius > 0)) {
      throw new IllegalArgumentException("the radius is " + radius + "; give one above 0");
    }
    this.origin = centres.isEmpty() ? target : centres.get(0);
    this.givenTarget = target;
    this.radius = radius;
    this.target = local(target);
    this.centres = new Offset[centres.size()];
    int ball = 0;
    for (Point centre : centres) {
      this.centres[ball++] = local(centre);
    }
  }

  private Offset local(Point point) {
    return Offset.between(origin, point).times(1 / radius);
  }

  /** How far a point is outside a ball; negative inside. */
  double excess(Offset point, int ball) {
    return point.minus(centres[ball]).length() - 1;
  }

  /** Returns to the caller's coordinates. A target that no ball pushed keeps its exact bits. */
  Projection projection(Offset point, double[] multipliers) {
    Point found = point.equals(target) ? givenTarget : point.times(radius).from(origin);
    return Projection.of(found, multipliers);
  }
}
