package io.github.covermeans.plan.cover;

import io.github.covermeans.geometry.region.Ball;
import io.github.covermeans.plan.budget.StepBudget;
import io.github.covermeans.plan.kmeans.Clusters;
import io.github.covermeans.plan.spatial.DemandPoints;
import io.github.covermeans.plan.spatial.FarthestFirstTraversal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Every point of the plane or of space is a place. */
public final class FreePlaces implements Places {
  @Override
  public SwapFinder swapsIn(CoverState cover, StepBudget budget) {
    return new RimSweep(cover, budget);
  }

  @Override
  public List<Ball> completed(
      DemandPoints demand, List<Ball> balls, double radius, StepBudget budget) {
    List<Ball> completed = new ArrayList<>(balls);
    for (DemandPoints left = demand.outside(balls); left.size() > 0; ) {
      List<Ball> layer = FarthestFirstTraversal.cover(left, radius);
      completed.addAll(layer);
      left = left.outside(layer);
    }
    return completed;
  }

  @Override
  public List<Ball> extended(DemandPoints demand, List<Ball> balls, int count, StepBudget budget) {
    return new FarthestFirstTraversal(demand, balls).extendTo(count);
  }

  @Override
  public List<Ball> recentred(DemandPoints demand, List<Ball> balls, StepBudget budget) {
    List<Ball> recentred = new Clusters(demand, balls, budget).enclosed(budget);
    for (int ball = 0; ball < balls.size(); ball++) {
      if (recentred.get(ball).radius() > balls.get(ball).radius()) {
        recentred.set(ball, balls.get(ball));
      }
    }
    return recentred;
  }

  @Override
  public Optional<List<Ball>> pattern(
      DemandPoints demand, int count, double radius, StepBudget budget) {
    if (demand.greatestNeed() > 1 || !LatticeCovering.suits(demand, count)) {
      return Optional.empty();
    }
    List<Ball> lattice =
        LatticeCovering.cover(demand, demand.coarsened(64L * count), radius, budget);
    return Optional.of(completed(demand, lattice, radius, budget));
  }
}
