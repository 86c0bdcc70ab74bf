package io.github.covermeans.fleet.protocol;

import io.github.covermeans.geometry.Point;
import io.github.covermeans.model.Agent;
import org.jspecify.annotations.Nullable;

/**
 * The content of one message, which the public {@code Message} wraps.
 *
 * @param sender with the position at which it expects to be at its next step
 * @param number the sender's step, counted from 1 in each session
 * @param offer null if the sender follows the paper's rule
 */
public record Broadcast(
    String fleet,
    Agent sender,
    long session,
    long number,
    boolean isAtRest,
    @Nullable Offer offer) {

  public Point position() {
    return sender.position();
  }

  public Offer.@Nullable Errand errand() {
    return offer == null ? null : offer.errand();
  }

  /** Tells whether the sender takes PoIs over: it uses release, and is not leaving. */
  public boolean accepts() {
    return offer != null && offer.errand() == null;
  }
}
