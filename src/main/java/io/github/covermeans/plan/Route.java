package io.github.covermeans.plan;

import io.github.covermeans.geometry.Point;
import io.github.covermeans.geometry.route.Router;
import java.util.List;

/**
 * An agent's way from where it stood to its planned start, around the zones and inside the fence.
 * Immutable and thread-safe.
 */
public final class Route {
  private final List<Point> points;
  private final int stage;

  Route(List<Point> points, int stage) {
    this.points = points;
    this.stage = stage;
  }

  /** Returns the origin, any bends, and the start. */
  public List<Point> points() {
    return points;
  }

  /** Returns the length of the way. */
  public double length() {
    return Router.length(points);
  }

  /**
   * Returns when the agent goes, counted from 1. The separation holds if the agents of one stage
   * leave together and arrive together, each at a steady speed, while the others wait. With no
   * separation there is one stage.
   */
  public int stage() {
    return stage;
  }

  @Override
  public String toString() {
    return "stage " + stage + ": " + points;
  }
}
