package io.github.covermeans.cli;

import io.github.covermeans.geometry.Point;
import io.github.covermeans.model.Agent;
import io.github.covermeans.model.PoiSet;
import java.util.List;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.random.Well19937c;

/** A scene like the paper's: 140 PoIs in the unit square, and four agents that cover them. */
final class DemoScene {
  static final double RADIUS = 0.35;

  private static final int POIS = 140;
  private static final double SPREAD = 0.125;
  private static final List<Point> CLUSTERS =
      List.of(
          Point.of(0.24, 0.76), Point.of(0.76, 0.77), Point.of(0.23, 0.24), Point.of(0.77, 0.25));

  private DemoScene() {}

  static List<Agent> agents(double radius) {
    return List.of(
        Agent.of("1", Point.of(0.08, 0.72), radius),
        Agent.of("2", Point.of(0.74, 0.94), radius),
        Agent.of("3", Point.of(0.28, 0.06), radius),
        Agent.of("4", Point.of(0.93, 0.29), radius));
  }

  /** Draws from four loose clusters, and keeps what is in the square and covered at the start. */
  static PoiSet pois() {
    RandomGenerator random = new Well19937c(3);
    List<Agent> agents = agents(RADIUS);
    PoiSet.Builder pois = PoiSet.builder();
    for (int kept = 0; kept < POIS; ) {
      Point poi =
          CLUSTERS
              .get(kept % CLUSTERS.size())
              .plus(SPREAD * random.nextGaussian(), SPREAD * random.nextGaussian(), 0);
      boolean inSquare = Math.min(poi.x(), poi.y()) >= 0 && Math.max(poi.x(), poi.y()) <= 1;
      if (inSquare && agents.stream().anyMatch(agent -> agent.senses(poi))) {
        pois.add(poi, 1);
        kept++;
      }
    }
    return pois.build();
  }
}
