package io.github.covermeans.plan.problem;

import io.github.covermeans.geometry.region.Ball;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;

/**
 * What a search found.
 *
 * @param balls the places of the agents that are not fixed, with their planned radii
 * @param sites for each ball the index of its site; empty without sites
 * @param servedBy for each PoI the agent that serves it, or −1, numbering the fixed agents and then
 *     the balls; empty without capacities
 * @param agentsBound a lower bound on the agents, fixed ones included
 * @param radiusBound a lower bound on the planned radius
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and a million PoIs should not be boxed.
public record Solution(
    List<Ball> balls,
    int[] sites,
    int[] servedBy,
    OptionalInt agentsBound,
    OptionalDouble radiusBound) {
  /** Returns a solution of which nothing is known but the balls. */
  public static Solution of(List<Ball> balls) {
    return new Solution(balls, new int[0], new int[0], OptionalInt.empty(), OptionalDouble.empty());
  }

  public Solution withSites(int[] sites) {
    return new Solution(balls, sites, servedBy, agentsBound, radiusBound);
  }

  public Solution withServedBy(int[] servedBy) {
    return new Solution(balls, sites, servedBy, agentsBound, radiusBound);
  }

  public Solution withAgentsBound(int bound) {
    return new Solution(balls, sites, servedBy, OptionalInt.of(bound), radiusBound);
  }

  public Solution withRadiusBound(double bound) {
    return new Solution(balls, sites, servedBy, agentsBound, OptionalDouble.of(bound));
  }

  /** Returns the solution whose i-th ball is ball {@code order[i]} of this one. */
  public Solution reordered(int[] order, int fixed) {
    int[] renumbered = new int[order.length];
    for (int i = 0; i < order.length; i++) {
      renumbered[order[i]] = fixed + i;
    }
    return new Solution(
        Arrays.stream(order).mapToObj(balls::get).toList(),
        sites.length == 0 ? sites : Arrays.stream(order).map(ball -> sites[ball]).toArray(),
        Arrays.stream(servedBy)
            .map(agent -> agent < fixed ? agent : renumbered[agent - fixed])
            .toArray(),
        agentsBound,
        radiusBound);
  }
}
