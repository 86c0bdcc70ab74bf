package io.github.covermeans.plan.problem;

import io.github.covermeans.geometry.FreeSpace;
import io.github.covermeans.geometry.Point;
import io.github.covermeans.geometry.region.Ball;
import io.github.covermeans.model.PoiSet;
import io.github.covermeans.plan.spatial.DemandPoints;
import io.github.covermeans.plan.spatial.KdTree;
import io.github.covermeans.support.Arguments;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;

/**
 * The candidate sites that lie in the free space. Sites that coincide are one position, which holds
 * as many agents as there are sites. Immutable and thread-safe.
 */
public final class Sites {
  /** The distinct positions. A search knows a site by its number among these. */
  public final DemandPoints positions;

  /** Suits a grid that finds the balls on a site. */
  final double cellWidth;

  /** For each position, the indices of the sites there, as the user gave them. */
  private final Map<Point, List<Integer>> indices = new HashMap<>();

  public Sites(PoiSet given, FreeSpace space) {
    for (int site = 0; site < given.size(); site++) {
      if (space.allows(given.position(site))) {
        indices.computeIfAbsent(given.position(site), position -> new ArrayList<>()).add(site);
      }
    }
    DemandPoints all = DemandPoints.of(given);
    positions =
        all.subset(
            Arrays.stream(all.all()).filter(site -> countAt(all.position(site)) > 0).toArray());
    cellWidth = Math.max(Arguments.MIN_RADIUS, 1e-6 * all.diagonal());
  }

  /** Returns how many sites are at exactly this place. */
  public int countAt(Point place) {
    return indices.getOrDefault(place, List.of()).size();
  }

  /** Returns for each ball the user's index of a site at its centre, a different one for each. */
  public int[] indicesOf(List<Ball> balls) {
    Map<Point, Integer> taken = new HashMap<>();
    return balls.stream()
        .map(Ball::centre)
        .mapToInt(
            centre ->
                indices
                    .getOrDefault(centre, List.of())
                    .get(taken.merge(centre, 1, Integer::sum) - 1))
        .toArray();
  }

  /**
   * Returns the site of least cost, or −1 if none costs less than the limit. It is a nearest
   * neighbour search, so a site must cost at least its δ² from {@code near}.
   */
  public int cheapest(Point near, double limit, IntToDoubleFunction cost) {
    return cheapest(KdTree.ROOT, near, cost, new Choice(-1, limit)).site;
  }

  private record Choice(int site, double cost) {}

  private Choice cheapest(int node, Point near, IntToDoubleFunction cost, Choice known) {
    KdTree tree = positions.tree;
    if (tree.nearestSquared(node, near) >= known.cost) {
      return known;
    }
    if (!tree.isLeaf(node)) {
      int nearer =
          2 * node
              + (tree.nearestSquared(2 * node, near) <= tree.nearestSquared(2 * node + 1, near)
                  ? 0
                  : 1);
      return cheapest(nearer ^ 1, near, cost, cheapest(nearer, near, cost, known));
    }
    Choice best = known;
    for (int site = tree.from(node); site < tree.to(node); site++) {
      if (tree.squaredDistance(site, near) < best.cost) {
        double each = cost.applyAsDouble(site);
        best = each < best.cost ? new Choice(site, each) : best;
      }
    }
    return best;
  }
}
