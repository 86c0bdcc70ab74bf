package io.github.covermeans.fleet;

import io.github.covermeans.geometry.Point;
import io.github.covermeans.model.Agent;
import java.util.function.Predicate;

/** Cuts a straight way short. */
final class Steps {
  private static final int HALVINGS = 40;

  private Steps() {}

  /** Returns the last point within the step limit on the way from {@code from}, which is. */
  static Point farthestWithin(Agent agent, Point from, Point to) {
    return lastWhere(point -> agent.position().distance(point) <= agent.maxStep(), from, to);
  }

  /**
   * Returns the last point of a convex region on the way from {@code from}, which is in it, to
   * {@code to}. Bisection needs no allowance for rounding.
   */
  static Point lastWhere(Predicate<Point> region, Point from, Point to) {
    if (region.test(to)) {
      return to;
    }
    Point inside = from;
    Point outside = to;
    for (int halving = 0; halving < HALVINGS; halving++) {
      Point middle = inside.toward(outside, 0.5);
      if (region.test(middle)) {
        inside = middle;
      } else {
        outside = middle;
      }
    }
    return inside;
  }
}
