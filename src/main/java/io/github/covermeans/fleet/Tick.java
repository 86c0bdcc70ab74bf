package io.github.covermeans.fleet;

import io.github.covermeans.fleet.sim.PoiSnapshot;
import io.github.covermeans.model.Agent;
import io.github.covermeans.model.Poi;
import io.github.covermeans.model.PoiSet;
import io.github.covermeans.solver.AssignmentSolver;
import io.github.covermeans.solver.Memberships;
import java.util.List;
import java.util.Optional;

/**
 * The true state of a simulation after some ticks. Lengths are in the unit of the coordinates.
 *
 * <p>Immutable and thread-safe. Only {@link #memberships} computes anything.
 */
public final class Tick {
  private final int number;
  private final List<Agent> agents;
  private final PoiSnapshot frame;
  private final int[] uncovered;
  private final AssignmentSolver assignment;

  Tick(
      int number,
      List<Agent> agents,
      PoiSnapshot frame,
      int[] uncovered,
      AssignmentSolver assignment) {
    this.number = number;
    this.agents = agents;
    this.frame = frame;
    this.uncovered = uncovered;
    this.assignment = assignment;
  }

  /** Returns how many ticks have passed: 0 at the start. */
  public int number() {
    return number;
  }

  /** Returns the living agents, in the order given, and then those that joined. */
  public List<Agent> agents() {
    return agents;
  }

  /** Returns the PoIs of this moment. */
  public List<Poi> pois() {
    return frame.pois();
  }

  /** Returns the indices into {@link #pois} of those that no living agent senses, ascending. */
  public int[] uncovered() {
    return uncovered.clone();
  }

  /**
   * Returns the memberships and J that a central observer would find, at the cost of one round; or
   * nothing if there is no PoI or no living agent.
   */
  public Optional<Memberships> memberships() {
    PoiSet pois = frame.set();
    return pois == null || agents.isEmpty()
        ? Optional.empty()
        : Optional.of(assignment.solve(pois, agents));
  }

  @Override
  public String toString() {
    return "tick " + number + ": " + agents.size() + " agents, " + uncovered.length + " uncovered";
  }
}
