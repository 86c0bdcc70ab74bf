package io.github.covermeans.io;

import io.github.covermeans.io.format.FileFormats;
import io.github.covermeans.io.record.Purpose;
import io.github.covermeans.io.record.Reading;
import io.github.covermeans.io.record.StartCollector;
import io.github.covermeans.model.Agent;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Supplier;

/** The agents of an earlier run, loaded without its PoIs. Immutable and thread-safe. */
public final class StoredResult {
  private final List<Agent> agents;
  private final boolean geographic;
  private final Supplier<Map<String, Double>> capacities;
  private final Map<String, Double> figures;
  private final List<String> notices;
  private final List<String> warnings;

  StoredResult(List<Agent> agents, Supplier<Map<String, Double>> capacities, Reading reading) {
    this.agents = List.copyOf(agents);
    this.geographic = reading.isGeographic();
    this.capacities = capacities;
    this.figures = Collections.unmodifiableMap(new LinkedHashMap<>(reading.figures()));
    this.notices = reading.notices();
    this.warnings = reading.warnings();
  }

  /**
   * Loads a {@code result.json}, {@code agents.csv} or {@code coverage.geojson}.
   *
   * @throws InputException if it is missing, malformed, or has an agent without a radius
   */
  public static StoredResult read(Path file) {
    return FileFormats.open(file, in -> read(in, file.toString()));
  }

  /** Loads a result from a stream, which stays open; messages call it by {@code name}. */
  public static StoredResult read(InputStream in, String name) {
    StartCollector collector = new StartCollector(null);
    Reading reading = SceneReader.builder().build().pass(in, name, Purpose.RESULT, null, collector);
    List<Agent> agents =
        collector.toAgents(reading, OptionalDouble.empty(), Double.POSITIVE_INFINITY);
    return new StoredResult(agents, collector.capacities(agents, reading.file()), reading);
  }

  /** Returns the agents that were alive at the end, where they ended, with their true radii. */
  public List<Agent> agents() {
    return agents;
  }

  /** Returns whether the positions are longitude and latitude, and the lengths metres. */
  public boolean isGeographic() {
    return geographic;
  }

  /** Returns the capacities by agent id, as {@link StartFile#capacities} does. */
  public Map<String, Double> capacities() {
    return capacities.get();
  }

  /** Returns the numbers at the top of a {@code result.json} by name, such as {@code objective}. */
  public Map<String, Double> figures() {
    return figures;
  }

  /** Returns sentences on choices that the reader made. */
  public List<String> notices() {
    return notices;
  }

  /** Returns sentences on what looks wrong. */
  public List<String> warnings() {
    return warnings;
  }
}
