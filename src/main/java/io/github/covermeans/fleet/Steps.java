package io.github.covermeans.fleet;

import io.github.covermeans.geometry.Point;
import io.github.covermeans.model.Agent;

/** Cuts a way off at an agent's step limit. */
final class Steps {
  private static final int HALVINGS = 40;

  private Steps() {}

  /**
   * Returns the last point within the step limit on the straight way from {@code from}, which must
   * be within it, to {@code to}. Bisection needs no allowance for rounding.
   */
  static Point farthestWithin(Agent agent, Point from, Point to) {
    if (agent.position().distance(to) <= agent.maxStep()) {
      return to;
    }
    Point inside = from;
    Point outside = to;
    for (int halving = 0; halving < HALVINGS; halving++) {
      Point middle = inside.toward(outside, 0.5);
      if (agent.position().distance(middle) <= agent.maxStep()) {
        inside = middle;
      } else {
        outside = middle;
      }
    }
    return inside;
  }
}
