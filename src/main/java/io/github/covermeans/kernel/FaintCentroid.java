package io.github.covermeans.kernel;

import io.github.covermeans.geometry.Point;
import java.util.Optional;

/**
 * A centroid whose pulls w u^m may be too small for a double. They are given as logarithms, and
 * summed relative to the greatest so far.
 */
public final class FaintCentroid {
  private final Point origin;
  private double logUnit = Double.NEGATIVE_INFINITY;
  private double mass;
  private double momentX;
  private double momentY;
  private double momentZ;

  /** Starts with no pull. Offsets are taken from an origin near the PoIs. */
  public FaintCentroid(Point origin) {
    this.origin = origin;
  }

  /** Adds a PoI's pull. */
  public void add(Point position, double logPull) {
    if (logPull == Double.NEGATIVE_INFINITY) {
      return;
    }
    double kept = logPull > logUnit ? Math.exp(logUnit - logPull) : 1;
    logUnit = Math.max(logUnit, logPull);
    double pull = Math.exp(logPull - logUnit);
    mass = kept * mass + pull;
    momentX = kept * momentX + pull * (position.x() - origin.x());
    momentY = kept * momentY + pull * (position.y() - origin.y());
    momentZ = kept * momentZ + pull * (position.z() - origin.z());
  }

  /** Returns û, which may round to 0 although there is a centroid. */
  public double mass() {
    return mass * Math.exp(logUnit);
  }

  /** Returns the centroid, or nothing if no PoI pulls. */
  public Optional<Point> point() {
    return mass == 0
        ? Optional.empty()
        : Optional.of(origin.plus(momentX / mass, momentY / mass, momentZ / mass));
  }
}
