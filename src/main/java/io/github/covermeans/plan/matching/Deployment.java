package io.github.covermeans.plan.matching;

import io.github.covermeans.geometry.region.Ball;
import io.github.covermeans.model.Agent;
import io.github.covermeans.plan.spatial.DemandPoints;
import io.github.covermeans.plan.spatial.IntList;
import java.util.List;

/** Sends a fleet from where it is to planned places. */
public final class Deployment {
  private Deployment() {}

  public static boolean isFixed(Agent agent) {
    return agent.maxStep() == 0;
  }

  /** Returns whether the fleet can start where it is. Agents on one spot would never separate. */
  public static boolean isNeedless(DemandPoints demand, DemandPoints open, List<Ball> movable) {
    IntList sensed = new IntList();
    return movable.stream().map(Ball::centre).distinct().count() == movable.size()
        && open.areCoveredBy(movable)
        && movable.stream()
            .allMatch(
                ball -> {
                  demand.tree.within(ball.centre(), ball.radius(), sensed);
                  return sensed.size() > 0;
                });
  }
}
