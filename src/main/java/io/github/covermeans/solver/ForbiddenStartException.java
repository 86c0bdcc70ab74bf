package io.github.covermeans.solver;

import io.github.covermeans.geometry.FreeSpace;
import io.github.covermeans.geometry.Restriction;
import io.github.covermeans.model.Agent;
import java.util.List;
import java.util.Optional;

/**
 * Thrown when an agent starts in a keep-out zone, outside the fence or the heights, or nearer to
 * another than the separation. It names the agent and the rule. Its data is immutable.
 */
public final class ForbiddenStartException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  /** The agent's id. */
  private final String agentId;

  /** The kind of rule that it breaks. */
  private final Restriction.Kind kind;

  /** The rule's name. */
  private final String name;

  private ForbiddenStartException(Agent agent, Restriction broken, String fault, String remedy) {
    super("agent \"" + agent.id() + "\" starts " + fault + "; " + remedy + ", or plan a start");
    agentId = agent.id();
    kind = broken.kind();
    name = broken.name();
  }

  /**
   * Checks that agents may stand where they are, in O(r log r) time.
   *
   * @throws ForbiddenStartException for the first agent that may not
   */
  public static void check(List<Agent> agents, double separation, FreeSpace space) {
    Neighbours neighbours = new Neighbours(agents, separation);
    for (Agent agent : agents) {
      Optional<Restriction> broken = space.violation(agent.position());
      if (broken.isPresent()) {
        throw new ForbiddenStartException(
            agent, broken.get(), fault(agent, broken.get(), space), "move it");
      }
      Optional<Agent> near = neighbours.tooNear(agent);
      if (near.isPresent()) {
        Restriction other = new Restriction(Restriction.Kind.NEIGHBOUR, near.get().id());
        double distance = agent.position().distance(near.get().position());
        throw new ForbiddenStartException(
            agent,
            other,
            distance + " from " + other + ", which is less than the separation of " + separation,
            "move them apart");
      }
    }
  }

  private static String fault(Agent agent, Restriction broken, FreeSpace space) {
    if (broken.kind() == Restriction.Kind.HEIGHT) {
      double height = agent.position().z();
      return "at height "
          + height
          + (height < space.floor()
              ? ", below the floor of " + space.floor()
              : ", above the ceiling of " + space.ceiling());
    }
    if (space.clearance() > 0 && space.withClearance(0).allows(agent.position())) {
      return "within the clearance of " + space.clearance() + " from the edge of " + broken;
    }
    return (broken.kind() == Restriction.Kind.ZONE ? "inside " : "outside ") + broken;
  }

  /** Returns the id of the agent. */
  public String agentId() {
    return agentId;
  }

  /** Returns the zone, fence, height or neighbour whose rule it breaks. */
  public Restriction restriction() {
    return new Restriction(kind, name);
  }
}
