package io.github.covermeans.plan.bounds;

import io.github.covermeans.geometry.EnclosingBall;
import io.github.covermeans.plan.budget.Effort;
import io.github.covermeans.plan.budget.StepBudget;
import io.github.covermeans.plan.spatial.DemandPoints;
import io.github.covermeans.plan.spatial.FarthestFirstTraversal;
import java.util.Arrays;
import java.util.List;

/** Proven lower bounds on the answers. */
public final class LowerBounds {
  private static final String STAGE = "lower bound";
  private static final double SHARE = 0.05;
  private static final int BISECTIONS = 8;

  private LowerBounds() {}

  /** No fewer balls cover all the points. */
  public static int onAgents(DemandPoints demand, double radius, Effort effort) {
    if (demand.size() == 0 || radius >= demand.diagonal()) {
      return Math.min(1, demand.size());
    }
    int apart = packing(demand, radius, effort).length;
    return apart == 1 && radiusOfOne(demand) > radius ? 2 : apart;
  }

  /** No fewer balls cover {@code wanted} of the weight. */
  public static int onAgents(DemandPoints demand, double radius, double wanted, Effort effort) {
    double spare = demand.totalWeight() - wanted;
    double[] weights =
        Arrays.stream(packing(demand, radius, effort))
            .mapToDouble(demand::weight)
            .sorted()
            .toArray();
    int leftOut = 0;
    for (double sum = 0; leftOut < weights.length; leftOut++) {
      sum += weights[leftOut];
      if (sum > spare) {
        break;
      }
    }
    int crowded =
        DensityBound.bound(demand, radius, wanted, effort.stage(STAGE, demand, 2 * SHARE));
    return Math.max(Math.max(1, crowded), weights.length - leftOut);
  }

  /** With no smaller radius do {@code count} balls cover all the points; {@code enough} does. */
  public static double onRadius(DemandPoints demand, int count, double enough, Effort effort) {
    if (count >= demand.size()) {
      return 0;
    }
    if (count == 1) {
      return radiusOfOne(demand);
    }
    FarthestFirstTraversal traversal = new FarthestFirstTraversal(demand, List.of());
    traversal.extendTo(count);
    double tooSmall = Math.sqrt(traversal.squaredGap()) / 2 * (1 - PackingBound.ROUNDING);
    double unproven = enough;
    StepBudget budget = effort.stage(STAGE, demand, 2 * SHARE);
    for (int round = 1; round <= BISECTIONS && budget.goesOn(); round++) {
      double radius = (tooSmall + unproven) / 2;
      if (PackingBound.of(demand, radius, count + 1, budget, (double) round / BISECTIONS).length
          > count) {
        tooSmall = radius;
      } else {
        unproven = radius;
      }
    }
    return tooSmall;
  }

  private static int[] packing(DemandPoints demand, double radius, Effort effort) {
    return PackingBound.of(demand, radius, demand.size(), effort.stage(STAGE, demand, SHARE), 1);
  }

  /** The enclosing ball's radius, less all that rounding its centre may have added. */
  private static double radiusOfOne(DemandPoints demand) {
    EnclosingBall ball = EnclosingBall.of(demand.positions(demand.all()));
    double rounding = Arrays.stream(ball.centre().toArray()).map(Math::ulp).max().orElseThrow();
    return Math.max(0, ball.radius() * (1 - 1e-9) - 2 * rounding);
  }
}
