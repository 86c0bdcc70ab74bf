package io.github.covermeans.fleet.motion;

import io.github.covermeans.geometry.FreeSpace;
import io.github.covermeans.geometry.Point;
import io.github.covermeans.geometry.route.Router;
import java.util.Optional;

/**
 * Finds the next point to head for on a long way: around zones, and to the right of other agents.
 */
public final class Navigation {
  /** How far ahead, in separations, another agent is reason to turn. */
  private static final double LOOK_AHEAD = 3;

  private static final int TURNS_PER_SIDE = 11;
  private static final double TURN = Math.PI / (TURNS_PER_SIDE + 1);

  private final FreeSpace space;
  private final double separation;
  private final Reservations others;

  public Navigation(FreeSpace space, double separation, Reservations others) {
    this.space = space;
    this.separation = separation;
    this.others = others;
  }

  /** Returns the length of the shortest allowed way; the straight one's if there is none. */
  public double wayLength(Point from, Point to) {
    return space.isUnbounded()
        ? from.distance(to)
        : Router.route(space, from, to).map(Router::length).orElse(from.distance(to));
  }

  /** Returns where to head for, or nothing if zones or the fence bar every way. */
  public Optional<Point> waypoint(Point from, Point destination) {
    Optional<Point> bend =
        space.isUnbounded() || !space.allows(from)
            ? Optional.of(destination)
            : Router.route(space, from, destination).map(route -> route.get(1));
    return separation == 0 ? bend : bend.map(goal -> passing(from, goal, destination));
  }

  /** Agents that all turn right pass each other, where the shortest turns could block both. */
  private Point passing(Point from, Point goal, Point destination) {
    Point free = Segments.lastWhere(point -> others.passes(from, point, destination), from, goal);
    if (from.distance(free) >= Math.min(from.distance(goal), LOOK_AHEAD * separation)) {
      return free;
    }
    double length = Math.min(from.distance(destination), LOOK_AHEAD * separation);
    // With a wall on its right an agent waits for the other to go round, unless that one stands.
    int turns = others.isOccupied(from, LOOK_AHEAD) ? 2 * TURNS_PER_SIDE : TURNS_PER_SIDE;
    for (int turn = 1; turn <= turns; turn++) {
      double angle = TURN * (turn <= TURNS_PER_SIDE ? -turn : turn - TURNS_PER_SIDE);
      Point aside = turned(from, goal, angle, length);
      if (others.passes(from, aside, destination) && space.allows(from, aside)) {
        return aside;
      }
    }
    return goal;
  }

  /** Returns the point at a distance, in the goal's direction turned to the left by an angle. */
  private static Point turned(Point from, Point goal, double angle, double length) {
    double scale = length / from.distance(goal);
    double dx = scale * (goal.x() - from.x());
    double dy = scale * (goal.y() - from.y());
    double dz = scale * (goal.z() - from.z());
    double level = StrictMath.hypot(dx, dy);
    double cos = StrictMath.cos(angle);
    double sin = StrictMath.sin(angle);
    // A steep way has no clear right, so climbing agents turn one way and sinking ones the other.
    return level < Math.abs(dz) / 4
        ? from.plus(cos * dx + sin * dz, dy, cos * dz - sin * dx)
        : from.plus(
            cos * dx - sin * dy * length / level, cos * dy + sin * dx * length / level, cos * dz);
  }
}
