package io.github.covermeans.cli;

import io.github.covermeans.cli.options.Setup;
import io.github.covermeans.fleet.Tick;

/** A simulation's covered share by true distance, for a fleet whose range the plane overstates. */
final class EarthTally {
  private final Setup setup;
  private long pois;
  private long uncovered;

  EarthTally(Setup setup) {
    this.setup = setup;
  }

  /** As in the simulator, the start counts only until there is a tick. */
  void add(Tick tick) {
    if (tick.number() == 1) {
      pois = 0;
      uncovered = 0;
    }
    pois += tick.pois().size();
    uncovered += Setup.uncoveredOnEarth(setup.scene(), tick.agents(), setup.shown()).length;
  }

  double share() {
    return (pois - uncovered) / (double) pois;
  }
}
