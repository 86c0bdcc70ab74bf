package io.github.covermeans.plan.cover;

import io.github.covermeans.plan.budget.StepBudget;
import io.github.covermeans.plan.budget.Wording;
import io.github.covermeans.plan.spatial.Ball;
import io.github.covermeans.plan.spatial.DemandPoints;
import io.github.covermeans.plan.spatial.FarthestFirstTraversal;
import java.util.List;
import java.util.Optional;

/** Covers all the points with as few balls of one radius as it can find. */
public final class SetCoverSearch {
  /** The share of the budget after which dropping several balls at once counts as failed. */
  private static final double PATIENCE = 0.1;

  private SetCoverSearch() {}

  /** Stops early at {@code enough} balls; up to there, the search is the same whatever that is. */
  public static List<Ball> cover(
      DemandPoints demand, double radius, int enough, StepBudget budget) {
    List<Ball> best = firstCover(demand, radius, budget);
    if (best.size() <= enough) {
      return best;
    }
    WeightingSearch search = new WeightingSearch(demand, best, budget);
    int stride = Math.max(1, best.size() / 16);
    double quickest = PATIENCE;
    while (best.size() > Math.max(1, enough) && budget.goesOn()) {
      budget.found(Wording.agents(best.size()));
      double begun = budget.fraction();
      stride = Math.min(stride, best.size() - 1);
      Optional<List<Ball>> fewer =
          search.attempt(best, best.size() - stride, stride == 1 ? 1 : begun + PATIENCE);
      best = fewer.isPresent() ? fewer.get() : patched(best, search.last(), demand, radius);
      // An attempt that takes far longer than the quickest shows that the optimum is near.
      double taken = budget.fraction() - begun;
      quickest = Math.min(quickest, taken);
      if (fewer.isEmpty() || taken > 2 * quickest + PATIENCE / 8) {
        stride = Math.max(1, stride / 2);
      }
    }
    return best;
  }

  private static List<Ball> firstCover(DemandPoints demand, double radius, StepBudget budget) {
    List<Ball> spread = FarthestFirstTraversal.cover(demand, radius);
    if (!LatticeCovering.suits(demand, spread.size())) {
      return spread;
    }
    List<Ball> lattice =
        LatticeCovering.cover(demand, demand.coarsened(64L * spread.size()), radius, budget);
    return lattice.size() < spread.size() ? lattice : spread;
  }

  /** An attempt that failed by a few points may still beat the best, given balls for those. */
  private static List<Ball> patched(
      List<Ball> best, List<Ball> failed, DemandPoints demand, double radius) {
    List<Ball> patched = FarthestFirstTraversal.complete(demand, failed, radius);
    return patched.size() < best.size() ? patched : best;
  }
}
