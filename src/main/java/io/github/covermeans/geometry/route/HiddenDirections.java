package io.github.covermeans.geometry.route;

import io.github.covermeans.geometry.Point;
import io.github.covermeans.geometry.region.Edge;
import java.util.Map;
import java.util.TreeMap;

/**
 * The directions in which a viewer need look no farther, as a union of intervals. A direction is a
 * number from 0 to 4 that rises with its angle, and needs no arc tangent.
 */
final class HiddenDirections {
  private static final double FULL_TURN = 4;

  private final Point viewer;

  /** From the start of each interval to its end. No two touch. */
  private final TreeMap<Double, Double> intervals = new TreeMap<>();

  HiddenDirections(Point viewer) {
    this.viewer = viewer;
  }

  /** Hides all but the tangents of a waypoint. */
  void hideAllButTangents(Waypoint waypoint) {
    Point first = waypoint.firstTangent;
    Point last = waypoint.lastTangent;
    hide(direction(last.x(), last.y()), direction(-first.x(), -first.y()));
    hide(direction(-last.x(), -last.y()), direction(first.x(), first.y()));
  }

  /** Hides what lies behind a wall that faces the viewer. */
  void hideBehind(Edge wall) {
    double from = directionTo(wall.from());
    double to = directionTo(wall.to());
    // Rounding may swap the ends of a wall that is seen edge on.
    if ((to - from + FULL_TURN) % FULL_TURN < FULL_TURN / 2) {
      hide(from, to);
    }
  }

  boolean hides(Point point) {
    double direction = directionTo(point);
    return hides(direction, direction);
  }

  /** Returns whether all of a box is hidden. Its diagonal must start at its least corner. */
  boolean hidesBox(Edge diagonal) {
    double left = diagonal.from().x() - viewer.x();
    double bottom = diagonal.from().y() - viewer.y();
    double right = diagonal.to().x() - viewer.x();
    double top = diagonal.to().y() - viewer.y();
    if (left <= 0 && right >= 0 && bottom <= 0 && top >= 0) {
      return false;
    }
    // The two corners between which the box is seen, counter-clockwise.
    double from =
        direction(
            isFirst(bottom, top, right < 0) ? right : left,
            isFirst(-right, -left, top < 0) ? top : bottom);
    double to =
        direction(
            isFirst(-top, -bottom, right < 0) ? right : left,
            isFirst(left, right, top < 0) ? top : bottom);
    return hides(from, to);
  }

  /** Tells whether an interval lies above 0, or holds 0 and the tie is decided for it. */
  private static boolean isFirst(double least, double greatest, boolean onTie) {
    return least > 0 || (greatest >= 0 && onTie);
  }

  private boolean hides(double from, double to) {
    if (from > to) {
      return hides(from, FULL_TURN) && hides(0, to);
    }
    Map.Entry<Double, Double> before = intervals.floorEntry(from);
    return before != null && before.getValue() >= to;
  }

  private void hide(double from, double to) {
    if (from > to) {
      hide(from, FULL_TURN);
      hide(0, to);
      return;
    }
    for (var last = intervals.floorEntry(to);
        last != null && last.getValue() >= from;
        last = intervals.floorEntry(to)) {
      from = Math.min(from, last.getKey());
      to = Math.max(to, last.getValue());
      intervals.remove(last.getKey());
    }
    intervals.put(from, to);
  }

  private double directionTo(Point point) {
    return direction(point.x() - viewer.x(), point.y() - viewer.y());
  }

  private static double direction(double dx, double dy) {
    double cosine = dx / Math.max(Double.MIN_NORMAL, Math.abs(dx) + Math.abs(dy));
    return dy >= 0 ? 1 - cosine : 3 + cosine;
  }
}
