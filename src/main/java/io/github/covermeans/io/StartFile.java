package io.github.covermeans.io;

import io.github.covermeans.geo.EarthCoverage;
import io.github.covermeans.io.record.Reading;
import io.github.covermeans.model.Agent;
import java.util.List;

/**
 * The agents of a start file, placed in a {@link Scene}'s plane and unit.
 *
 * <p>Immutable and thread-safe; every operation takes constant time.
 */
public final class StartFile {
  private final List<Agent> given;
  private final List<Agent> agents;
  private final List<String> notices;
  private final List<String> warnings;

  StartFile(List<Agent> given, List<Agent> agents, Reading reading) {
    this.given = List.copyOf(given);
    this.agents = List.copyOf(agents);
    this.notices = reading.notices();
    this.warnings = reading.warnings();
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
