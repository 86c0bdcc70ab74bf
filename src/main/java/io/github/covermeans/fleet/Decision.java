package io.github.covermeans.fleet;

import io.github.covermeans.fleet.protocol.Broadcast;
import io.github.covermeans.geometry.Point;
import io.github.covermeans.model.Agent;
import io.github.covermeans.model.Poi;
import java.util.List;

/**
 * What one step of a {@link Controller} gives: where to go and what to send. Lengths are in the
 * unit of the coordinates.
 *
 * <p>Immutable and thread-safe. Each method takes constant time, but for {@link #neighbours}, which
 * is linear.
 */
public final class Decision {
  private final Point target;
  private final Message message;
  private final List<Broadcast> neighbours;
  private final List<Poi> atRisk;
  private final int staleMessages;
  private final int foreignMessages;

  Decision(
      Point target,
      Message message,
      List<Broadcast> neighbours,
      List<Poi> atRisk,
      int staleMessages,
      int foreignMessages) {
    this.target = target;
    this.message = message;
    this.neighbours = neighbours;
    this.atRisk = List.copyOf(atRisk);
    this.staleMessages = staleMessages;
    this.foreignMessages = foreignMessages;
  }

  /** Returns where to go. Every point on the straight way there is safe to stop at. */
  public Point target() {
    return target;
  }

  /** Returns what to broadcast. Send it at rest too: silence is taken for failure. */
  public Message message() {
    return message;
  }

  /**
   * Returns whether the agent stays where it is, with no handover or errand pending. News from a
   * neighbour or the sensor can wake it at any later step.
   */
  public boolean isAtRest() {
    return message.isAtRest();
  }

  /** Returns the agents heard lately, where they are believed to be, in the order of their ids. */
  public List<Agent> neighbours() {
    return neighbours.stream().map(Broadcast::sender).toList();
  }

  /**
   * Returns the moving PoIs that may be out of this agent's range at its next step, and that no
   * neighbour has confirmed. It is always empty when PoIs stand still.
   */
  public List<Poi> atRisk() {
    return atRisk;
  }

  /** Returns how many of this step's messages were dropped as repeated or overtaken. */
  public int staleMessages() {
    return staleMessages;
  }

  /**
   * Returns how many of this step's messages were dropped for being of another fleet or dimension,
   * or for bearing this agent's id. Its own messages, heard back, are ignored and not counted.
   */
  public int foreignMessages() {
    return foreignMessages;
  }

  @Override
  public String toString() {
    return (isAtRest() ? "rest at " : "go to ") + target;
  }
}
