package io.github.covermeans.geometry.route;

import io.github.covermeans.geometry.Point;
import io.github.covermeans.geometry.region.Edge;
import java.util.ArrayList;
import java.util.List;

/**
 * A place just off a corner that juts into the free space. A shortest way bends only at such
 * places, and only along lines that touch the corner without cutting into it.
 */
final class Waypoint {
  /** The widest angle, in radians, that is ever allowed for the rounding of a direction. */
  private static final double MOST_SLACK = 0.1;

  final Point position;

  /**
   * The tangent lines run between these two directions, counter-clockwise, and opposite to that.
   */
  final Point firstTangent;

  final Point lastTangent;

  private Waypoint(Point position, double heading, double halfTurn) {
    this.position = position;
    firstTangent = unit(heading - halfTurn);
    lastTangent = unit(heading + halfTurn);
  }

  /**
   * Returns the vertices of a polygon around the arc that keeps a distance from a wall's end.
   *
   * @param next the wall that follows, with the free space on the left of both
   * @param sharpest the greatest turn at one waypoint, in radians
   * @param rounding a length that bounds the rounding of the coordinates
   */
  static List<Waypoint> around(
      Edge wall, Edge next, double distance, double sharpest, double rounding) {
    List<Waypoint> waypoints = new ArrayList<>();
    double heading = headingOf(wall);
    double turn = (heading - headingOf(next) + 2.5 * Math.PI) % (2 * Math.PI) - Math.PI / 2;
    int count = Math.max(1, (int) Math.ceil(turn / sharpest));
    double half = Math.max(0, turn) / (2 * count);
    double shortest = Math.min(wall.length(), next.length());
    double slack =
        Math.min(
            MOST_SLACK, 1e-9 + rounding / (count > 1 ? Math.min(shortest, distance) : shortest));
    for (int i = 0; i < count; i++) {
      double tangent = heading - (2 * i + 1) * half;
      Point along = unit(tangent);
      double away = distance / StrictMath.cos(half);
      Point position = wall.to().plus(-away * along.y(), away * along.x(), 0);
      waypoints.add(new Waypoint(position, tangent, half + slack));
    }
    return waypoints;
  }

  /** Returns whether the line to a point touches the corner. */
  boolean isTangentToward(Point point) {
    double dx = point.x() - position.x();
    double dy = point.y() - position.y();
    return Math.signum(firstTangent.x() * dy - firstTangent.y() * dx)
        != Math.signum(lastTangent.x() * dy - lastTangent.y() * dx);
  }

  private static double headingOf(Edge edge) {
    return StrictMath.atan2(edge.to().y() - edge.from().y(), edge.to().x() - edge.from().x());
  }

  private static Point unit(double angle) {
    return Point.of(StrictMath.cos(angle), StrictMath.sin(angle));
  }
}
