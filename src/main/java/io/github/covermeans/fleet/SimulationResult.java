package io.github.covermeans.fleet;

import io.github.covermeans.solver.Stop;
import java.util.List;

/** How a simulation ended. Immutable and thread-safe; every method takes constant time. */
public final class SimulationResult {
  private final Tick end;
  private final Stop stop;
  private final double coveredShare;
  private final long messages;
  private final long deliveries;
  private final double leastSeparation;
  private final List<String> warnings;

  SimulationResult(
      Tick end,
      Stop stop,
      double coveredShare,
      long messages,
      long deliveries,
      double leastSeparation,
      List<String> warnings) {
    this.leastSeparation = leastSeparation;
    this.end = end;
    this.stop = stop;
    this.coveredShare = coveredShare;
    this.messages = messages;
    this.deliveries = deliveries;
    this.warnings = List.copyOf(warnings);
  }

  /** Returns the last state: the number of ticks, the survivors, and what stays uncovered. */
  public Tick end() {
    return end;
  }

  /** Returns why it ended; {@link Stop#CONVERGED} if all were at rest, or the tracks were over. */
  public Stop stop() {
    return stop;
  }

  /**
   * Returns the share, from 0 to 1, of all PoIs after all ticks that a living agent sensed. Weights
   * do not count, and the start counts only if no tick was run.
   */
  public double coveredShare() {
    return coveredShare;
  }

  /** Returns how many messages were broadcast: one for each step of each agent. */
  public long messages() {
    return messages;
  }

  /** Returns how many copies the radio passed on to receivers, repeats included. */
  public long deliveries() {
    return deliveries;
  }

  /**
   * Returns the least true distance between two living agents at any moment, if each moves straight
   * and steadily within a tick. It is infinite if there never were two.
   */
  public double leastSeparation() {
    return leastSeparation;
  }

  /** Returns a sentence for each setting or event that weakens a guarantee, such as θ &lt; 2ρ. */
  public List<String> warnings() {
    return warnings;
  }

  @Override
  public String toString() {
    return end + ", " + stop;
  }
}
