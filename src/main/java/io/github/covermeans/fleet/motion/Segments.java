package io.github.covermeans.fleet.motion;

import io.github.covermeans.geometry.Point;
import io.github.covermeans.model.Agent;
import java.util.function.Predicate;

/** Finds how far along a line segment a condition holds. */
public final class Segments {
  private static final int HALVINGS = 40;

  private Segments() {}

  /**
   * Returns the point of the segment nearest to {@code to} that is within the step limit. {@code
   * from} must be within it.
   */
  public static Point farthestWithin(Agent agent, Point from, Point to) {
    return lastWhere(point -> agent.position().distance(point) <= agent.maxStep(), from, to);
  }

  /**
   * Returns the point of the segment nearest to {@code to} that lies in a convex region. {@code
   * from} must lie in it. Bisection needs no allowance for rounding.
   */
  public static Point lastWhere(Predicate<Point> region, Point from, Point to) {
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
