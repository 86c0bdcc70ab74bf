package io.github.covermeans.geometry;

/**
 * The projection x of a target c onto balls around the centres p, with its proof: multipliers γ ≥
 * 0, positive only for balls with x on their rim, such that x = (c + Σ γ p) / (1 + Σ γ).
 *
 * <p>The multipliers have no unit. Immutable and thread-safe; access takes constant time.
 */
public final class Projection {
  private final Point point;
  private final double[] multipliers;

  private Projection(Point point, double[] multipliers) {
    this.point = point;
    this.multipliers = multipliers;
  }

  /** Returns a projection with one multiplier for each ball, in the order of the centres. */
  public static Projection of(Point point, double[] multipliers) {
    return new Projection(point, multipliers.clone());
  }

  /** Returns the point of the intersection that is nearest the target. */
  public Point point() {
    return point;
  }

  /** Returns γ of the ball with this index among the centres. */
  public double multiplier(int ball) {
    return multipliers[ball];
  }

  @Override
  public String toString() {
    return "projection at " + point;
  }
}
