package io.github.covermeans.fleet;

import io.github.covermeans.model.Agent;
import io.github.covermeans.model.Poi;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A simulated agent: where it truly is, what its sensor shows, and the messages on their way. */
final class Robot {
  private record Delivery(Message message, long due) {}

  private final Pilot pilot;
  private List<Delivery> inbox = new ArrayList<>();
  private Agent agent;
  private List<Poi> sensed = List.of();
  private int[] sensedIndices = {};
  private @Nullable Frame sensedFrame;
  private @Nullable Decision decision;

  Robot(Agent agent, Pilot pilot) {
    this.agent = agent;
    this.pilot = pilot;
  }

  Agent agent() {
    return agent;
  }

  /** Reads the sensor, and returns the indices of the PoIs in range. */
  int[] sense(Frame frame) {
    if (!frame.equals(sensedFrame)) {
      sensedFrame = frame;
      sensedIndices = frame.sensedBy(agent);
      sensed = frame.select(sensedIndices);
    }
    return sensedIndices;
  }

  void receive(Message message, long due) {
    inbox.add(new Delivery(message, due));
  }

  void decide(long tick) {
    List<Message> heard = new ArrayList<>(inbox.size());
    List<Delivery> later = new ArrayList<>();
    for (Delivery delivery : inbox) {
      if (delivery.due <= tick) {
        heard.add(delivery.message);
      } else {
        later.add(delivery);
      }
    }
    inbox = later;
    decision = pilot.step(agent.position(), sensed, heard);
  }

  Decision decision() {
    return Objects.requireNonNull(decision);
  }

  boolean isAtRest() {
    return decision != null && decision.isAtRest();
  }

  void move() {
    if (!decision().target().equals(agent.position())) {
      agent = agent.withPosition(decision().target());
      sensedFrame = null;
    }
  }
}
