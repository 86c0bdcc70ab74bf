package io.github.covermeans.plan.problem;

import io.github.covermeans.model.Agent;
import java.util.List;

/** What is sought. Counts leave out the fixed agents, and radii are planned ones. */
public sealed interface Goal {
  /** The set cover problem: the fewest balls that cover a share of the weight; 1 is every PoI. */
  record Fewest(double radius, double share) implements Goal {}

  /** The p-center problem: the least radius with which this many balls, 1 or more, cover all. */
  record SmallestRadius(int count) implements Goal {}

  /**
   * Places for this many balls, perhaps none, that cover every PoI. If they cannot and {@code
   * partial} holds, it is the maximal covering problem.
   */
  record BestPlaces(double radius, int count, boolean partial) implements Goal {}

  /**
   * The same for given agents, which carry their true radii. The solution's i-th ball has the
   * radius and the capacity of the i-th agent; like agents may then exchange their balls.
   */
  record Deploy(List<Agent> agents, boolean partial) implements Goal {}

  /** The agents stay where they are, so only who serves whom may be left to find. */
  record Stay(List<Agent> agents, boolean partial) implements Goal {}
}
