package io.github.covermeans.plan.problem;

import io.github.covermeans.model.Agent;
import java.util.Map;

/**
 * How much weight each agent may serve.
 *
 * @param standard the capacity of every agent that {@code byId} does not name; it may be infinite
 */
public record Capacities(double standard, Map<String, Double> byId) {
  public static final Capacities UNLIMITED = new Capacities(Double.POSITIVE_INFINITY, Map.of());

  public double of(Agent agent) {
    return of(agent.id());
  }

  public double of(String id) {
    return byId.getOrDefault(id, standard);
  }

  public boolean isLimited() {
    return standard < Double.POSITIVE_INFINITY || !byId.isEmpty();
  }
}
