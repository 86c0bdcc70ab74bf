package io.github.covermeans.geometry.route;

import io.github.covermeans.geometry.FreeSpace;
import io.github.covermeans.geometry.Point;
import io.github.covermeans.geometry.region.Boundary;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Solves the Euclidean shortest path problem among polygons, by A* on a {@link VisibilityGraph}.
 *
 * <p>A straight way costs one test. Otherwise the cost follows the corners that the search visits,
 * and what they see is remembered for as long as the space lives. Zones are vertical prisms, so in
 * space the shortest way is the planar one, climbed at an even slope. Thread-safe.
 */
public final class Router {
  private static final Map<Boundary, VisibilityGraph> GRAPHS =
      Collections.synchronizedMap(new WeakHashMap<>());

  private Router() {}

  /**
   * Returns the points of the shortest way, both ends included, such that the space {@linkplain
   * FreeSpace#allows(Point, Point) allows} each leg. It passes corners a hair farther off than the
   * space demands. Empty if an end is not allowed, or no way joins them.
   */
  public static Optional<List<Point>> route(FreeSpace space, Point from, Point to) {
    if (space.allows(from, to)) {
      return Optional.of(List.of(from, to));
    }
    if (!space.allows(from) || !space.allows(to)) {
      return Optional.empty();
    }
    Boundary boundary = Boundary.of(space);
    VisibilityGraph graph =
        GRAPHS.computeIfAbsent(boundary, key -> new VisibilityGraph(key, space.clearance()));
    End start = End.of(from, graph);
    End goal = End.of(to, graph);
    // Searching from both ends finds out soon when either is shut in.
    Search forward = new Search(boundary, graph, start, goal);
    Search backward = new Search(boundary, graph, goal, start);
    while (forward.advance()) {
      if (!backward.advance()) {
        return backward.bends().map(Router::reversed).map(bends -> lifted(from, bends, to));
      }
    }
    return forward.bends().map(bends -> lifted(from, bends, to));
  }

  /** Returns the length of the way through some points. */
  public static double length(List<Point> way) {
    double length = 0;
    for (int i = 1; i < way.size(); i++) {
      length += way.get(i - 1).distance(way.get(i));
    }
    return length;
  }

  private static List<Point> reversed(List<Point> points) {
    Collections.reverse(points);
    return points;
  }

  /** Adds the ends, and in space gives each bend its height. */
  private static List<Point> lifted(Point from, List<Point> bends, Point to) {
    List<Point> way = new ArrayList<>(List.of(planar(from)));
    way.addAll(bends);
    way.add(planar(to));
    if (from.dimension() == 2) {
      return List.copyOf(way);
    }
    List<Point> lifted = new ArrayList<>(List.of(from));
    double total = length(way);
    double travelled = 0;
    for (int i = 1; i <= bends.size(); i++) {
      travelled += way.get(i - 1).distance(way.get(i));
      double z = from.z() + (to.z() - from.z()) * (travelled / total);
      z = Math.max(Math.min(from.z(), to.z()), Math.min(Math.max(from.z(), to.z()), z));
      lifted.add(Point.of(way.get(i).x(), way.get(i).y(), z));
    }
    lifted.add(to);
    return List.copyOf(lifted);
  }

  private static Point planar(Point point) {
    return Point.of(point.x(), point.y());
  }

  /** One end of a way, seen from above, and the waypoints that it sees. */
  private record End(Point position, List<Waypoint> seen) {
    static End of(Point point, VisibilityGraph graph) {
      return new End(planar(point), graph.seenFrom(planar(point)));
    }
  }

  /** A way to a waypoint, or with none to the goal, whose last leg is not yet tested. */
  private record Arrival(
      @Nullable Waypoint at, @Nullable Arrival previous, double length, double estimate) {}

  /** A* from one end to the other. A leg is tested only when its way is the most promising. */
  private static final class Search {
    private final Boundary boundary;
    private final VisibilityGraph graph;
    private final Point start;
    private final Point goal;
    private final Set<Waypoint> seenFromGoal;
    private final Set<Waypoint> settled = new HashSet<>();
    private final PriorityQueue<Arrival> open =
        new PriorityQueue<>(Comparator.comparingDouble(Arrival::estimate));
    private @Nullable Arrival found;

    Search(Boundary boundary, VisibilityGraph graph, End start, End goal) {
      this.boundary = boundary;
      this.graph = graph;
      this.start = start.position;
      this.goal = goal.position;
      seenFromGoal = new HashSet<>(goal.seen);
      start.seen.forEach(waypoint -> offer(null, waypoint));
    }

    /** Tries one more leg, and returns whether the search goes on. */
    boolean advance() {
      Arrival next = open.poll();
      if (next == null) {
        return false;
      }
      Waypoint at = next.at;
      if (settled.contains(at) || !boundary.isClear(endOf(next.previous), positionOf(at))) {
        return true;
      }
      if (at == null) {
        found = next;
        return false;
      }
      settled.add(at);
      if (seenFromGoal.contains(at)) {
        offer(next, null);
      }
      graph.neighboursOf(at).forEach(neighbour -> offer(next, neighbour));
      return true;
    }

    private void offer(@Nullable Arrival from, @Nullable Waypoint to) {
      if (!settled.contains(to)) {
        double length = (from == null ? 0 : from.length) + endOf(from).distance(positionOf(to));
        open.add(new Arrival(to, from, length, length + positionOf(to).distance(goal)));
      }
    }

    private Point endOf(@Nullable Arrival way) {
      return way == null ? start : positionOf(way.at);
    }

    private Point positionOf(@Nullable Waypoint waypoint) {
      return waypoint == null ? goal : waypoint.position;
    }

    /** Returns the points between the ends, if a way was found. */
    Optional<List<Point>> bends() {
      if (found == null) {
        return Optional.empty();
      }
      List<Point> bends = new ArrayList<>();
      for (Arrival way = found.previous; way != null; way = way.previous) {
        bends.add(endOf(way));
      }
      return Optional.of(reversed(bends));
    }
  }
}
