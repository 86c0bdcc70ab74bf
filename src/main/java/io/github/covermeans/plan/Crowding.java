package io.github.covermeans.plan;

import java.util.Arrays;

/**
 * A lower bound on the balls that cover some weight.
 *
 * <p>If no ball over site i holds more weight than Mᵢ, then the fractions wᵢ/Mᵢ under any one ball
 * sum to at most 1. So the sum over the covered sites bounds the balls, and it is least for the
 * most crowded sites. To find Mᵢ, the space of centres is cut into boxes, as finely as the budget
 * allows: a ball holds no more than the sites within ρ of its centre's box.
 */
final class Crowding {
  /** A box narrower than this share of ρ is not worth cutting. */
  private static final double FINE = 0.02;

  private final Sites sites;
  private final double radius;
  private final Stage stage;
  private final double[] low = new double[3];
  private final double[] high = new double[3];
  private final double[] most;

  private Crowding(Sites sites, double radius, Stage stage) {
    this.sites = sites;
    this.radius = radius;
    this.stage = stage;
    most = new double[sites.size()];
    Arrays.setAll(low, axis -> sites.tree.least(KdTree.ROOT, axis));
    Arrays.setAll(high, axis -> sites.tree.greatest(KdTree.ROOT, axis));
    cut(sites.all(), 1);
  }

  /** No fewer balls cover {@code wanted} of the weight. */
  static int bound(Sites sites, double radius, double wanted, Stage stage) {
    double[] most = new Crowding(sites, radius, stage).most;
    double balls = 0;
    for (int site : Order.descending(sites.size(), each -> most[each])) {
      double taken = Math.min(wanted, sites.weight(site));
      balls += taken > 0 ? taken / most[site] : 0;
      wanted -= taken;
    }
    return (int) Math.ceil(balls * (1 - 1e-6));
  }

  private void cut(int[] near, double deadline) {
    stage.spend(1 + near.length / 4);
    int axis = 0;
    for (int other = 1; other < 3; other++) {
      axis = high[other] - low[other] > high[axis] - low[axis] ? other : axis;
    }
    double from = low[axis];
    double to = high[axis];
    double middle = (from + to) / 2;
    double weight = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int site : near) {
      weight += sites.weight(site);
      least = Math.min(least, most[site]);
    }
    boolean isCoarse = to - from > FINE * radius && from < middle && middle < to;
    if (near.length < 2 || weight <= least || !isCoarse || !stage.isBefore(deadline)) {
      for (int site : near) {
        most[site] = Math.max(most[site], weight);
      }
      return;
    }
    int[] below = nearHalf(near, axis, from, middle);
    int[] above = nearHalf(near, axis, middle, to);
    double share = (double) below.length / (below.length + above.length);
    span(axis, from, middle);
    cut(below, stage.fraction() + share * (deadline - stage.fraction()));
    span(axis, middle, to);
    cut(above, deadline);
    span(axis, from, to);
  }

  private void span(int axis, double from, double to) {
    low[axis] = from;
    high[axis] = to;
  }

  private int[] nearHalf(int[] candidates, int axis, double from, double to) {
    span(axis, from, to);
    KdTree tree = sites.tree;
    IntList near = new IntList();
    for (int site : candidates) {
      double squared =
          KdTree.squaredLength(gap(tree.x[site], 0), gap(tree.y[site], 1), gap(tree.z[site], 2));
      if (squared <= radius * radius) {
        near.add(site);
      }
    }
    return near.toArray();
  }

  private double gap(double value, int axis) {
    return KdTree.gap(value, low[axis], high[axis]);
  }
}
