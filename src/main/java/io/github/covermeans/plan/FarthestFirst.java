package io.github.covermeans.plan;

import io.github.covermeans.model.Agent;
import io.github.covermeans.model.PoiSet;
import io.github.covermeans.plan.spatial.DemandPoints;
import io.github.covermeans.plan.spatial.FarthestFirstTraversal;
import java.util.List;

/**
 * The quick, plain start: an agent on the first PoI, then one on the PoI farthest from all agents
 * (the earlier of a tie), until every PoI is covered. {@link Planner} typically needs a third
 * fewer.
 *
 * <p>Takes about O(n log n) time, and no randomness. Thread-safe.
 */
public final class FarthestFirst {
  private FarthestFirst() {}

  /**
   * Returns agents "1", "2", … that cover all the PoIs.
   *
   * @param radius ρ, in the unit of the coordinates
   * @throws IllegalArgumentException if the radius is not positive
   */
  public static List<Agent> start(PoiSet pois, double radius) {
    Question question = Question.farthestFirst(radius);
    return StartSearch.newAgents(
        question, FarthestFirstTraversal.cover(DemandPoints.of(pois), radius), radius);
  }
}
