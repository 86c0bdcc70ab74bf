package io.github.covermeans.plan;

import io.github.covermeans.model.Agent;
import io.github.covermeans.solver.CoverageResult;
import io.github.covermeans.solver.Stop;
import java.util.List;

/**
 * A planned start, and where the iterator took it. Every PoI that the start covers is still
 * covered.
 *
 * <p>Immutable and thread-safe. No method takes more than linear time.
 */
public final class Plan {
  private final PlannedStart start;
  private final CoverageResult result;
  private final int[] uncovered;

  Plan(PlannedStart start, CoverageResult result) {
    this.start = start;
    this.result = result;
    uncovered = result.memberships().uncovered();
  }

  /** Returns the start, with the radius and the lower bound. */
  public PlannedStart start() {
    return start;
  }

  /** Returns the refinement: memberships, J, rounds. */
  public CoverageResult result() {
    return result;
  }

  /** Returns the agents where they end. */
  public List<Agent> agents() {
    return result.agents();
  }

  /** Returns the indices of the PoIs that no agent senses at the end, in ascending order. */
  public int[] uncovered() {
    return uncovered.clone();
  }

  /** Returns the covered share of the weight, from 0 to 1; of the PoIs, if all are weightless. */
  public double coveredWeightShare() {
    return start.pois().weightShareWithout(uncovered);
  }

  /** Returns whether the search or the refinement was cancelled. */
  public boolean isCancelled() {
    return start.isCancelled() || result.stop() == Stop.CANCELLED;
  }

  @Override
  public String toString() {
    return start + ", J = " + result.objective();
  }
}
