package io.github.covermeans.plan.spatial;

import io.github.covermeans.geometry.Point;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The connected components of the graph that joins points up to a distance apart. A search takes
 * the points that it finds out of the k-d tree, so the time is about O(n log n) at any density.
 */
public final class Groups {
  private final DemandPoints demand;
  private final KdTree tree;
  private final double squaredReach;
  private final boolean[] found;

  /** For each node, how many of its points are not found yet. */
  private final int[] left;

  private final IntList group = new IntList();

  private Groups(DemandPoints demand, double reach) {
    this.demand = demand;
    tree = demand.tree;
    squaredReach = reach * reach;
    found = new boolean[demand.size()];
    left = new int[tree.nodeLimit()];
    for (int node = KdTree.ROOT; node < left.length; node++) {
      left[node] = tree.to(node) - tree.from(node);
    }
  }

  /** Returns the points of each group, the largest group first. */
  public static List<int[]> of(DemandPoints demand, double reach) {
    Groups search = new Groups(demand, reach);
    return IntStream.range(0, demand.size())
        .filter(point -> !search.found[point])
        .mapToObj(search::groupOf)
        .sorted(Comparator.comparingInt(group -> -group.length))
        .toList();
  }

  private int[] groupOf(int first) {
    group.clear();
    take(KdTree.ROOT, demand.position(first));
    for (int i = 0; i < group.size(); i++) {
      take(KdTree.ROOT, demand.position(group.get(i)));
    }
    return group.toArray();
  }

  private void take(int node, Point centre) {
    if (left[node] == 0 || tree.nearestSquared(node, centre) > squaredReach) {
      return;
    }
    if (!tree.isLeaf(node)) {
      take(2 * node, centre);
      take(2 * node + 1, centre);
      left[node] = left[2 * node] + left[2 * node + 1];
      return;
    }
    for (int point = tree.from(node); point < tree.to(node); point++) {
      if (!found[point] && tree.squaredDistance(point, centre) <= squaredReach) {
        found[point] = true;
        left[node]--;
        group.add(point);
      }
    }
  }
}
