package io.github.covermeans.io;

import io.github.covermeans.geo.EarthCoverage;
import io.github.covermeans.io.record.Reading;
import io.github.covermeans.io.record.SceneFrame;
import io.github.covermeans.io.record.StartCollector;
import io.github.covermeans.model.Agent;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/**
 * The agents of a start file, placed in a {@link Scene}'s plane and unit.
 *
 * <p>Immutable and thread-safe; every operation takes constant time.
 */
public final class StartFile {
  private final List<Agent> written;
  private final Supplier<Map<String, Double>> capacities;
  private final List<Agent> given;
  private final List<Agent> agents;
  private final List<String> notices;
  private final List<String> warnings;

  StartFile(
      List<Agent> written,
      Supplier<Map<String, Double>> capacities,
      SceneFrame scene,
      Reading reading) {
    this.written = List.copyOf(written);
    this.capacities = capacities;
    this.given =
        written.stream().map(agent -> agent.withPosition(scene.toPlane(agent.position()))).toList();
    this.agents = List.copyOf(StartCollector.admit(given, scene, reading));
    this.notices = reading.notices();
    this.warnings = reading.warnings();
  }

  /** Returns the agents in the file's coordinates: in degrees, if the scene is geographic. */
  public List<Agent> written() {
    return written;
  }

  /**
   * Returns the column {@code capacity} by agent id, for the agents that have a value in it.
   *
   * @throws InputException if a value is no capacity; a start is not refused for that until it is
   *     asked for
   */
  public Map<String, Double> capacities() {
    return capacities.get();
  }

  /** Returns the agents with the positions, radii and step limits that the user gave. */
  public List<Agent> given() {
    return given;
  }

  /**
   * Returns the same agents as a solver needs them. They differ from the given ones only in a
   * geographic scene: see {@link EarthCoverage#admit}.
   */
  public List<Agent> agents() {
    return agents;
  }

  /** Returns sentences on choices that the reader made. */
  public List<String> notices() {
    return notices;
  }

  /** Returns sentences on what looks wrong or wasteful. */
  public List<String> warnings() {
    return warnings;
  }
}
