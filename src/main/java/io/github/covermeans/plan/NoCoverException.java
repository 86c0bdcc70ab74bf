package io.github.covermeans.plan;

import io.github.covermeans.plan.budget.Wording;

/**
 * The agents were not placed so that they cover every PoI. The message says whether that is proven
 * impossible or a cover was merely not found, and what would do.
 *
 * <p>Both remedies come from covers that the planner holds, and asking again with either, at the
 * same seed and effort, succeeds. Immutable and thread-safe.
 */
public final class NoCoverException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final boolean provenImpossible;
  private final int sufficientAgents;
  private final double sufficientRadius;
  private final boolean cancelled;

  /** How many agents may move and how many are fixed, and the range of the former's radii. */
  record Request(int movable, int fixed, double leastRadius, double greatestRadius) {
    int agents() {
      return movable + fixed;
    }

    String fleet() {
      if (movable == 0) {
        return Wording.agents(fixed) + " fixed in place";
      }
      String radius = Wording.rounded(leastRadius);
      return Wording.agents(agents())
          + (fixed > 0 ? " (" + fixed + " fixed in place)" : "")
          + (leastRadius == greatestRadius
              ? " of radius " + radius
              : " of radii " + radius + " to " + Wording.rounded(greatestRadius));
    }
  }

  NoCoverException(Request request, int bound, int agents, double radius, boolean cancelled) {
    super(verdict(request, bound, cancelled) + "; " + remedies(request, agents, radius));
    provenImpossible = bound > request.agents();
    sufficientAgents = agents;
    sufficientRadius = radius;
    this.cancelled = cancelled;
  }

  private static String verdict(Request request, int bound, boolean cancelled) {
    if (bound > request.agents()) {
      return "it is proven impossible to cover every PoI with "
          + request.fleet()
          + ": that takes at least "
          + bound;
    }
    return "no cover of every PoI was found for "
        + request.fleet()
        + (cancelled ? " before the search was cancelled" : "")
        + ", though one may exist";
  }

  private static String remedies(Request request, int agents, double radius) {
    String whose = request.movable > 0 && request.fixed > 0 ? " for those that may move" : "";
    return Wording.agents(agents)
        + " would do, and so would a radius of "
        + Wording.roundedUp(radius)
        + whose;
  }

  /** Returns whether no cover exists. If false, more effort may find one. */
  public boolean isProvenImpossible() {
    return provenImpossible;
  }

  /**
   * Returns a number of agents, fixed ones included, that covers every PoI. Where radii differ, the
   * added agents need only the least of them.
   */
  public int sufficientAgents() {
    return sufficientAgents;
  }

  /**
   * Returns a radius with which the agents that may move cover every PoI. If none may move, it is
   * the radius that the fixed ones would need.
   */
  public double sufficientRadius() {
    return sufficientRadius;
  }

  /** Returns whether the search was cancelled before it had spent its steps. */
  public boolean isCancelled() {
    return cancelled;
  }
}
