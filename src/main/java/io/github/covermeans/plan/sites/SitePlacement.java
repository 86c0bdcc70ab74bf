package io.github.covermeans.plan.sites;

import io.github.covermeans.plan.problem.Goal;
import io.github.covermeans.plan.problem.Problem;
import io.github.covermeans.plan.problem.Solution;

/** Answers a goal with given sites. */
public final class SitePlacement {
  private SitePlacement() {}

  /** Returns the best solution found, or throws {@code Infeasible}. */
  public static Solution solve(Problem problem, Goal goal) {
    throw new IllegalArgumentException("given sites are not supported");
  }
}
