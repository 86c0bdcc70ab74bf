package io.github.covermeans.plan.kmeans;

import io.github.covermeans.geometry.EnclosingBall;
import io.github.covermeans.plan.budget.StepBudget;
import io.github.covermeans.plan.spatial.Ball;
import io.github.covermeans.plan.spatial.DemandPoints;
import io.github.covermeans.plan.spatial.KdTree;
import java.util.ArrayList;
import java.util.List;

/**
 * The points, each given to the nearest ball that senses it. A point out of all reach is in none.
 */
public final class Clusters {
  private final DemandPoints demand;
  private final List<Ball> balls;
  private final KdTree centres;

  /** In the order of {@link #centres}. */
  private final double[] squaredRadii;

  private final double greatestSquaredRadius;
  private final int[][] members;

  private int found;
  private double foundSquared;

  public Clusters(DemandPoints demand, List<Ball> balls, StepBudget budget) {
    this.demand = demand;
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
    budget.spend(2L * demand.size() + 16L * balls.size());
  }

  private int[][] group() {
    int[] owners = new int[demand.size()];
    int[] sizes = new int[balls.size()];
    for (int point = 0; point < owners.length; point++) {
      owners[point] = nearestExcept(point, -1);
      if (owners[point] >= 0) {
        sizes[owners[point]]++;
      }
    }
    int[][] groups = new int[sizes.length][];
    for (int ball = 0; ball < sizes.length; ball++) {
      groups[ball] = new int[sizes[ball]];
    }
    for (int point = owners.length - 1; point >= 0; point--) {
      if (owners[point] >= 0) {
        groups[owners[point]][--sizes[owners[point]]] = point;
      }
    }
    return groups;
  }

  public int[] members(int ball) {
    return members[ball];
  }

  /** Returns the nearest ball, other than {@code excluded}, that senses a point; or −1. */
  public int nearestExcept(int point, int excluded) {
    found = -1;
    foundSquared = greatestSquaredRadius;
    descend(
        KdTree.ROOT, demand.tree.x[point], demand.tree.y[point], demand.tree.z[point], excluded);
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
  public List<Ball> enclosed(StepBudget budget) {
    budget.spend(2L * demand.size() + 32L * balls.size());
    List<Ball> enclosed = new ArrayList<>();
    for (int ball = 0; ball < balls.size(); ball++) {
      if (members[ball].length == 0) {
        enclosed.add(new Ball(balls.get(ball).centre(), 0));
      } else {
        EnclosingBall smallest = EnclosingBall.of(demand.positions(members[ball]));
        enclosed.add(new Ball(smallest.centre(), smallest.radius()));
      }
    }
    return enclosed;
  }
}
