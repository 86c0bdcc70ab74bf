package io.github.covermeans.fleet;

/** Counts the PoIs of every tick, and those of them that were covered. */
final class CoveredShare {
  private final Tick start;
  private long pois;
  private long uncovered;
  private boolean hasTicks;

  CoveredShare(Tick start) {
    this.start = start;
  }

  void add(Tick tick) {
    hasTicks = true;
    pois += tick.pois().size();
    uncovered += tick.uncovered().length;
  }

  double share() {
    return hasTicks ? share(pois, uncovered) : share(start.pois().size(), start.uncovered().length);
  }

  private static double share(long pois, long uncovered) {
    return pois == 0 ? 1 : (pois - uncovered) / (double) pois;
  }
}
