package io.github.covermeans.io;

import io.github.covermeans.geometry.Point;
import io.github.covermeans.model.Agent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * J and every agent's position, at the start and after each round: the {@code history} of a
 * result's JSON. It takes 8 bytes a coordinate. Not thread-safe.
 */
public final class Trace {
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Entry(double objective, double[] coordinates) {}

  private final Map<String, Integer> places = new HashMap<>();
  private final List<Entry> entries = new ArrayList<>();
  private int dimension;

  private Trace() {}

  /** Returns a trace with no entry. */
  public static Trace empty() {
    return new Trace();
  }

  /**
   * Adds an entry. The first lists the whole fleet; an agent that a later one leaves out has
   * failed.
   *
   * @throws IllegalArgumentException if an agent was not in the first entry
   */
  public void add(double objective, List<Agent> agents) {
    if (entries.isEmpty()) {
      for (Agent agent : agents) {
        places.putIfAbsent(agent.id(), places.size());
        dimension = agent.position().dimension();
      }
    }
    double[] coordinates = new double[places.size() * dimension];
    Arrays.fill(coordinates, Double.NaN);
    for (Agent agent : agents) {
      Integer place = places.get(agent.id());
      if (place == null) {
        throw new IllegalArgumentException(
            agent + " is new to this trace; list the whole fleet in the first entry");
      }
      System.arraycopy(agent.position().toArray(), 0, coordinates, place * dimension, dimension);
    }
    entries.add(new Entry(objective, coordinates));
  }

  int size() {
    return entries.size();
  }

  double objective(int entry) {
    return entries.get(entry).objective();
  }

  /** Null for an agent that has failed. */
  @Nullable Point position(int entry, String id) {
    Integer place = places.get(id);
    double[] coordinates = entries.get(entry).coordinates();
    return place == null || Double.isNaN(coordinates[place * dimension])
        ? null
        : Point.of(Arrays.copyOfRange(coordinates, place * dimension, (place + 1) * dimension));
  }
}
