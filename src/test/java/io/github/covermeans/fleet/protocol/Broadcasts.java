package io.github.covermeans.fleet.protocol;

import io.github.covermeans.model.Agent;
import java.util.List;

/** The contents of messages, written out for tests. */
public final class Broadcasts {
  private Broadcasts() {}

  /** A message under the paper's rule; the session is the hash of the id. */
  public static Broadcast plain(Agent sender, long number) {
    return new Broadcast("", sender, sender.id().hashCode(), number, false, null);
  }

  /** A message that claims all that its sender senses. */
  public static Broadcast offering(Agent sender, long number, Offer.Receipt... receipts) {
    return with(sender, number, new Offer(everything(sender), List.of(receipts), null));
  }

  public static Broadcast onErrand(Agent sender, long number, Offer.Errand errand) {
    return with(sender, number, new Offer(everything(sender), List.of(), errand));
  }

  public static Broadcast with(Agent sender, long number, Offer offer) {
    return new Broadcast("", sender, sender.id().hashCode(), number, false, offer);
  }

  public static Claim everything(Agent agent) {
    double radius = agent.sensingRadius();
    return new Claim(agent.position(), radius, agent.position(), radius, List.of());
  }
}
