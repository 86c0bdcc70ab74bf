package io.github.covermeans.plan;

import io.github.covermeans.geometry.EnclosingBall;
import java.util.ArrayList;
import java.util.List;

/** The sites, each given to the nearest ball that senses it. A site out of all reach is in none. */
final class Clusters {
  private final Sites sites;
  private final List<Ball> balls;
  private final KdTree centres;

  /** In the order of {@link #centres}. */
  private final double[] squaredRadii;

  private final double greatestSquaredRadius;
  private final int[][] members;

  private int found;
  private double foundSquared;

  Clusters(Sites sites, List<Ball> balls, Stage stage) {
    this.sites = sites;
    this.balls = balls;
    centres = KdTree.ofCentres(balls);
    squaredRadii = new double[balls.size()];
    double greatest = 0;
    for (int i = 0; i < squaredRadii.length; i++) {
      double radius = balls.get(centres.source[i]).radius();
      squaredRadii[i] = radius * radius;
      greatest = Math.max(greatest, squaredRadii[i]);
    }
    greatestSquaredRadius = Math.min(Double.MAX_VALUE, greatest);
    members = group();
    stage.spend(2L * sites.size() + 16L * balls.size());
  }

  private int[][] group() {
    int[] owners = new int[sites.size()];
    int[] sizes = new int[balls.size()];
    for (int site = 0; site < owners.length; site++) {
      owners[site] = nearestExcept(site, -1);
      if (owners[site] >= 0) {
        sizes[owners[site]]++;
      }
    }
    int[][] groups = new int[sizes.length][];
    for (int ball = 0; ball < sizes.length; ball++) {
      groups[ball] = new int[sizes[ball]];
    }
    for (int site = owners.length - 1; site >= 0; site--) {
      if (owners[site] >= 0) {
        groups[owners[site]][--sizes[owners[site]]] = site;
      }
    }
    return groups;
  }

  int[] members(int ball) {
    return members[ball];
  }

  /** Returns the nearest ball, other than {@code excluded}, that senses a site; or −1. */
  int nearestExcept(int site, int excluded) {
    found = -1;
    foundSquared = greatestSquaredRadius;
    descend(KdTree.ROOT, sites.tree.x[site], sites.tree.y[site], sites.tree.z[site], excluded);
    return found;
  }

  private void descend(int node, double x, double y, double z, int excluded) {
    if (centres.isLeaf(2 * node)) {
      for (int i = centres.from(node), to = centres.to(node); i < to; i++) {
        double squared = KdTree.squaredLength(centres.x[i] - x, centres.y[i] - y, centres.z[i] - z);
        if (squared <= foundSquared
            && squared <= squaredRadii[i]
            && centres.source[i] != excluded) {
          found = centres.source[i];
          foundSquared = squared;
        }
      }
      return;
    }
    double left = centres.nearestSquared(2 * node, x, y, z);
    double right = centres.nearestSquared(2 * node + 1, x, y, z);
    int nearer = left <= right ? 2 * node : 2 * node + 1;
    if (Math.min(left, right) <= foundSquared) {
      descend(nearer, x, y, z, excluded);
    }
    if (Math.max(left, right) <= foundSquared) {
      descend(nearer ^ 1, x, y, z, excluded);
    }
  }

  /** Returns the smallest ball around each cluster; for an empty one, its centre with radius 0. */
  List<Ball> enclosed(Stage stage) {
    stage.spend(2L * sites.size() + 32L * balls.size());
    List<Ball> enclosed = new ArrayList<>();
    for (int ball = 0; ball < balls.size(); ball++) {
      if (members[ball].length == 0) {
        enclosed.add(new Ball(balls.get(ball).centre(), 0));
      } else {
        EnclosingBall smallest = EnclosingBall.of(sites.positions(members[ball]));
        enclosed.add(new Ball(smallest.centre(), smallest.radius()));
      }
    }
    return enclosed;
  }
}
