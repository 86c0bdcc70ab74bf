package io.github.covermeans.kernel;

import io.github.covermeans.geometry.Point;
import io.github.covermeans.geometry.region.Ball;

/**
 * The assignment rule for one PoI, in a form that cannot overflow: u = closeness / total, where an
 * agent's closeness is (nearest δ² / δ²)^(1/(m−1)). Agents that stand on the PoI have closeness 1
 * and the others 0, so the coincident case needs no formula of its own.
 *
 * @param nearestSquared δ² of the nearest agent that senses the PoI; infinite if none does
 * @param total the sum of the closenesses, from 1 up; 0 if no agent senses the PoI
 */
record Normaliser(double nearestSquared, double total) {

  static Normaliser of(Point poi, Ball[] balls, Fuzziness fuzziness) {
    double nearest = Double.POSITIVE_INFINITY;
    for (Ball ball : balls) {
      double squared = ball.squaredDistance(poi);
      if (squared <= ball.squaredRadius() && squared < nearest) {
        nearest = squared;
      }
    }
    double total = 0;
    for (Ball ball : balls) {
      double squared = ball.squaredDistance(poi);
      if (squared <= ball.squaredRadius()) {
        total += fuzziness.closeness(nearest, squared);
      }
    }
    return new Normaliser(nearest, total);
  }

  /** Whether u is above 0 in exact arithmetic, for an agent that senses the PoI. */
  boolean tethers(double squaredDistance) {
    return nearestSquared > 0 || squaredDistance == 0;
  }

  /** u, for an agent that senses the PoI. */
  double membership(double squaredDistance, Fuzziness fuzziness) {
    return fuzziness.closeness(nearestSquared, squaredDistance) / total;
  }

  double logMembership(double squaredDistance, Fuzziness fuzziness) {
    return fuzziness.logCloseness(nearestSquared, squaredDistance) - Math.log(total);
  }
}
