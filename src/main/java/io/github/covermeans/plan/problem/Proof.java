package io.github.covermeans.plan.problem;

import java.util.Arrays;
import java.util.List;

/**
 * Weights on some points, of which no agent that may move takes more than 1, while together they
 * must take {@code required}. This is a feasible solution of the dual of the set cover relaxation.
 *
 * @param pois the first PoI at each of these points
 * @param groupEnds where each group ends in {@code pois}; no ball reaches two groups
 * @param agents no fewer agents that may move will do: what each group requires, rounded up
 * @param radius the planned radius up to which it holds, by the true distances
 * @param isByCapacity whether an agent takes only what it serves, rather than all that it senses
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Proof(
    int[] pois,
    double[] weights,
    int[] groupEnds,
    double required,
    int agents,
    double radius,
    boolean isByCapacity) {

  /** Joins the proofs of groups of points, one or more, of which no ball reaches two. */
  public static Proof sum(List<Proof> groups) {
    int[] ends = groups.stream().mapToInt(group -> group.pois.length).toArray();
    for (int group = 1; group < ends.length; group++) {
      ends[group] += ends[group - 1];
    }
    return new Proof(
        groups.stream().flatMapToInt(group -> Arrays.stream(group.pois)).toArray(),
        groups.stream().flatMapToDouble(group -> Arrays.stream(group.weights)).toArray(),
        ends,
        groups.stream().mapToDouble(Proof::required).sum(),
        groups.stream().mapToInt(Proof::agents).sum(),
        groups.get(0).radius,
        false);
  }

  /** Returns a proof of one group. */
  public static Proof of(
      int[] pois, double[] weights, double required, double radius, boolean isByCapacity) {
    return new Proof(
        pois,
        weights,
        new int[] {pois.length},
        required,
        (int) Math.ceil(required),
        radius,
        isByCapacity);
  }
}
