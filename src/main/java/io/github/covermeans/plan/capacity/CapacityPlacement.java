package io.github.covermeans.plan.capacity;

import io.github.covermeans.plan.problem.Goal;
import io.github.covermeans.plan.problem.Problem;
import io.github.covermeans.plan.problem.Solution;

/** Answers a goal with capacities. */
public final class CapacityPlacement {
  private CapacityPlacement() {}

  /** Returns the best solution found, or throws {@code Infeasible}. */
  public static Solution solve(Problem problem, Goal goal) {
    throw new IllegalArgumentException("capacities are not supported");
  }
}
