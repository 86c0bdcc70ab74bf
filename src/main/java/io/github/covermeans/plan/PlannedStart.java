package io.github.covermeans.plan;

import io.github.covermeans.model.Agent;
import io.github.covermeans.model.PoiSet;
import io.github.covermeans.plan.budget.Wording;
import io.github.covermeans.solver.Memberships;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;

/**
 * Where a {@link Planner} puts the agents, before they are refined. Lengths are in the unit of the
 * coordinates.
 *
 * <p>Immutable and thread-safe. No method takes more than linear time.
 */
public final class PlannedStart {
  final Question question;
  private final List<Agent> origins;
  private final List<Agent> agents;
  private final double radius;
  private final OptionalInt agentsLowerBound;
  private final OptionalDouble radiusLowerBound;
  private final PoiSet pois;
  private final int[] uncovered;
  private final boolean cancelled;

  PlannedStart(
      Question question,
      List<Agent> origins,
      List<Agent> agents,
      double radius,
      FreePlacement.Answer answer,
      Memberships sensed,
      boolean cancelled) {
    this.question = question;
    this.origins = origins;
    this.agents = agents;
    this.radius = radius;
    agentsLowerBound = answer.agentsBound();
    radiusLowerBound = answer.radiusBound();
    pois = sensed.pois();
    uncovered = sensed.uncovered();
    this.cancelled = cancelled;
  }

  /** Returns the PoIs that were planned for. */
  public PoiSet pois() {
    return pois;
  }

  /** Returns the agents at the start. New ones are named "1", "2", …, skipping fixed ones' ids. */
  public List<Agent> agents() {
    return agents;
  }

  /** Returns the same agents before they were deployed; for other questions, {@link #agents}. */
  public List<Agent> origins() {
    return origins;
  }

  /** Returns the sum of the straight ways from the {@link #origins} to the start. */
  public double travel() {
    double travel = 0;
    for (int agent = 0; agent < agents.size(); agent++) {
      travel += origins.get(agent).position().distance(agents.get(agent).position());
    }
    return travel;
  }

  /**
   * Returns the radius of the agents that were placed: the answer to {@link
   * Question#smallestRadius}. Where radii differ it is the largest, and where no agent was placed,
   * the largest of those given.
   */
  public double radius() {
    return radius;
  }

  /**
   * Returns a proven lower bound on the agents, fixed ones included, that cover every PoI, or the
   * share if one was asked for. Empty if the radius was sought, or nothing was planned.
   */
  public OptionalInt agentsLowerBound() {
    return agentsLowerBound;
  }

  /** Returns a proven lower bound on the radius, if that was sought. */
  public OptionalDouble radiusLowerBound() {
    return radiusLowerBound;
  }

  /** Returns the indices of the PoIs that no agent senses at the start, in ascending order. */
  public int[] uncovered() {
    return uncovered.clone();
  }

  /** Returns the covered share of the weight, from 0 to 1; of the PoIs, if all are weightless. */
  public double coveredWeightShare() {
    return pois.weightShareWithout(uncovered);
  }

  /** Returns whether the search was cancelled, so that this is only the best found until then. */
  public boolean isCancelled() {
    return cancelled;
  }

  @Override
  public String toString() {
    return Wording.agents(agents.size()) + ", radius " + radius;
  }
}
