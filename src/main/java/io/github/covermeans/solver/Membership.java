package io.github.covermeans.solver;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * How much of one PoI belongs to one agent.
 *
 * <p>Immutable and thread-safe; every operation takes constant time.
 */
public final class Membership {
  private final int poi;
  private final int agent;
  private final double value;
  private final double distance;

  Membership(int poi, int agent, double value, double distance) {
    this.poi = poi;
    this.agent = agent;
    this.value = value;
    this.distance = distance;
  }

  /** Returns the PoI's index in its set. */
  public int poi() {
    return poi;
  }

  /** Returns the agent's index in its list. */
  public int agent() {
    return agent;
  }

  /** Returns u, from 0 to 1. It is 0 only if it is too small for a double. */
  public double value() {
    return value;
  }

  /** Returns δ, in the unit of the coordinates. */
  public double distance() {
    return distance;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Membership that
        && poi == that.poi
        && agent == that.agent
        && value == that.value
        && distance == that.distance;
  }

  @Override
  public int hashCode() {
    return Objects.hash(poi, agent, value, distance);
  }

  @Override
  public String toString() {
    return "u(PoI " + poi + ", agent " + agent + ") = " + value;
  }
}
