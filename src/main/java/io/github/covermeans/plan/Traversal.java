package io.github.covermeans.plan;

import io.github.covermeans.geometry.Point;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Visits sites farthest-first. Each node of the tree remembers its farthest site, so a visit reads
 * only the nodes that it brings nearer.
 */
final class Traversal {
  private final Sites sites;
  private final KdTree tree;
  private final List<Ball> visited = new ArrayList<>();

  /** For each site, δ² to the nearest centre so far. */
  private final double[] gaps;

  /** For each node, its site of greatest gap, or −1 if it is empty. */
  private final int[] farthest;

  /** Starts from the centres of some balls, or if there are none, from the first PoI. */
  Traversal(Sites sites, List<Ball> given) {
    this.sites = sites;
    tree = sites.tree;
    gaps = new double[sites.size()];
    Arrays.fill(gaps, Double.POSITIVE_INFINITY);
    farthest = new int[tree.nodeLimit()];
    for (int node = farthest.length - 1; node >= KdTree.ROOT; node--) {
      review(node);
    }
    given.forEach(ball -> visit(ball.centre()));
  }

  /** Returns balls of one radius that cover all the sites. */
  static List<Ball> cover(Sites sites, double radius) {
    Traversal traversal = new Traversal(sites, List.of());
    while (sites.size() > 0
        && (traversal.visited.isEmpty() || traversal.squaredGap() > radius * radius)) {
      traversal.visitFarthest();
    }
    return Ball.withRadius(traversal.visited, radius);
  }

  /** Returns the given balls, and more of one radius for whatever they miss. */
  static List<Ball> complete(Sites sites, List<Ball> balls, double radius) {
    List<Ball> completed = new ArrayList<>(balls);
    completed.addAll(cover(sites.outside(balls), radius));
    return completed;
  }

  /** Goes on until there are {@code count} centres, and returns them with an infinite radius. */
  List<Ball> extendTo(int count) {
    while (visited.size() < count) {
      visitFarthest();
    }
    return List.copyOf(visited);
  }

  /** The greatest δ² from a site to its nearest centre. */
  double squaredGap() {
    return gaps[farthest[KdTree.ROOT]];
  }

  private void visitFarthest() {
    visit(sites.position(farthest[KdTree.ROOT]));
  }

  private void visit(Point centre) {
    visited.add(new Ball(centre, Double.POSITIVE_INFINITY));
    approach(KdTree.ROOT, centre);
  }

  private void approach(int node, Point centre) {
    if (farthest[node] < 0 || tree.nearestSquared(node, centre) >= gaps[farthest[node]]) {
      return;
    }
    if (tree.isLeaf(node)) {
      for (int site = tree.from(node), to = tree.to(node); site < to; site++) {
        gaps[site] = Math.min(gaps[site], tree.squaredDistance(site, centre));
      }
    } else {
      approach(2 * node, centre);
      approach(2 * node + 1, centre);
    }
    review(node);
  }

  private void review(int node) {
    if (tree.isLeaf(node)) {
      farthest[node] = -1;
      for (int site = tree.from(node), to = tree.to(node); site < to; site++) {
        farthest[node] = farther(farthest[node], site);
      }
    } else {
      farthest[node] = farther(farthest[2 * node], farthest[2 * node + 1]);
    }
  }

  /** Ties go to the earlier PoI. */
  private int farther(int a, int b) {
    if (a < 0 || b < 0) {
      return Math.max(a, b);
    }
    return gaps[a] > gaps[b] || (gaps[a] == gaps[b] && tree.source[a] < tree.source[b]) ? a : b;
  }
}
