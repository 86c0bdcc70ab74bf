package io.github.covermeans.geometry;

import org.jspecify.annotations.Nullable;

/**
 * The projection of the target onto one, two or three unit balls, with the point on the rim of
 * each.
 *
 * <p>The rims meet in a sphere about the circumcentre o of the centres, at right angles to the line
 * or plane through them, of radius h = √(1 − circumradius²). If n is the part of (target − o) at
 * right angles to that line or plane, the nearest point is o + h n / ‖n‖. The multipliers follow
 * from stationarity, (x − target) + Σ γ (x − p) = 0; along n it says that Σ γ = ‖n‖ / h − 1.
 */
final class Face {
  final Offset point;
  final int[] balls;
  final double[] multipliers;

  private Face(Offset point, int[] balls, double[] multipliers) {
    this.point = point;
    this.balls = balls;
    this.multipliers = multipliers;
  }

  /** The target itself, on no rim. */
  static Face interior(UnitBalls problem) {
    return new Face(problem.target, new int[0], new double[0]);
  }

  /** Returns null if the rims do not cross, or if one of the balls would have to pull. */
  static @Nullable Face of(UnitBalls problem, int[] balls) {
    Offset base = problem.centres[balls[0]];
    Offset target = problem.target.minus(base);

    // An orthonormal basis of the edges from the first centre. A missing edge stays zero.
    Offset edge1 = balls.length > 1 ? problem.centres[balls[1]].minus(base) : Offset.ZERO;
    Offset edge2 = balls.length > 2 ? problem.centres[balls[2]].minus(base) : Offset.ZERO;
    double perLength1 = balls.length > 1 ? 1 / edge1.length() : 0;
    Offset axis1 = edge1.times(perLength1);
    Offset upright = edge2.across(axis1);
    double perLength2 = balls.length > 2 ? 1 / upright.length() : 0;
    Offset axis2 = upright.times(perLength2);

    Offset circumcentre =
        edge1.times(0.5).plus(0.5 * edge2.dot(edge2.minus(edge1)) * perLength2, axis2);
    double height = Math.sqrt(1 - circumcentre.dot(circumcentre));
    if (!(height > 0)) {
      return null; // NaN too, which is where equal or collinear centres end.
    }
    Offset normal = target.minus(circumcentre).across(axis1).across(axis2).across(axis1);
    double distance = normal.length();

    double sum = distance / height - 1;
    Offset pull = circumcentre.times(1 + sum).minus(target);
    double third = pull.dot(axis2) * perLength2;
    double second = (pull.dot(axis1) - third * edge2.dot(axis1)) * perLength1;
    double first = sum - second - third;
    if (!(first >= 0 && second >= 0 && third >= 0)) {
      return null;
    }
    Offset point = base.plus(1, circumcentre.plus(height / distance, normal));
    return new Face(point, balls, new double[] {first, second, third});
  }
}
