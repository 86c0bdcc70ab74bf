package io.github.covermeans.plan.bounds;

import io.github.covermeans.geometry.region.Ball;
import io.github.covermeans.plan.budget.StepBudget;
import io.github.covermeans.plan.cover.CoverState;
import io.github.covermeans.plan.spatial.DemandPoints;
import java.util.Arrays;
import java.util.List;

/** Lower bounds from points more than 2ρ apart: no ball covers two of them. */
final class PackingBound {
  /** Covers the rounding of the sensing rule, so that a bound is a proof. */
  static final double ROUNDING = 1e-12;

  private PackingBound() {}

  /**
   * Returns points that are more than 2ρ apart, as many as are found before the deadline, or at
   * least {@code enough}. One is swapped at random for a point that only it excludes, and whatever
   * that frees is added.
   */
  static int[] of(
      DemandPoints demand, double radius, int enough, StepBudget budget, double deadline) {
    double apart = 2 * radius * (1 + ROUNDING);
    long[] values = new long[demand.size()];
    CoverState excluded = new CoverState(demand, values, List.of(), budget);
    int[] chosen = new int[demand.size()];
    for (int point = 0; point < demand.size(); point++) {
      if (excluded.depths[point] == 0) {
        chosen[excluded.size()] = point;
        excluded.add(new Ball(demand.position(point), apart));
      }
    }
    while (excluded.size() < Math.min(enough, demand.size()) && budget.isBefore(deadline)) {
      budget.spend(1);
      int point = budget.random.nextInt(demand.size());
      if (excluded.depths[point] == 1) {
        chosen[excluded.owners[point]] = point;
        excluded.replace(excluded.owners[point], new Ball(demand.position(point), apart));
      }
      while (!excluded.isComplete()) {
        int freed = excluded.randomUncovered();
        chosen[excluded.size()] = freed;
        excluded.add(new Ball(demand.position(freed), apart));
      }
    }
    return Arrays.copyOf(chosen, excluded.size());
  }
}
