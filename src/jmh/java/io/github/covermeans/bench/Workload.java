package io.github.covermeans.bench;

import io.github.covermeans.geometry.Point;
import io.github.covermeans.io.SceneReader;
import io.github.covermeans.model.Agent;
import io.github.covermeans.model.PoiSet;
import io.github.covermeans.plan.FarthestFirst;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * The scenes on which a round is timed. Unless the name says otherwise, the PoIs are uniform in the
 * unit square, the agents start on a grid, and m = 2.
 */
public enum Workload {
  DENSE(() -> uniform(100_000, 2), pois -> grid(8, 2, Workload.UNLIMITED)),
  DENSE_3D(() -> uniform(100_000, 3), pois -> grid(4, 3, Workload.UNLIMITED)),
  DENSE_M_1_7(() -> uniform(100_000, 2), pois -> grid(8, 2, Workload.UNLIMITED)),
  LARGE_RADIUS(() -> uniform(100_000, 2), pois -> grid(8, 2, 0.7)),
  PAPER(() -> uniform(140, 2), pois -> grid(2, 2, 0.35)),
  GRID_100K(() -> uniform(100_000, 2), pois -> grid(10, 2, 1.0 / 10)),
  GRID_1M(() -> uniform(1_024_000, 2), pois -> grid(32, 2, 1.0 / 32)),
  GRID_10M(() -> uniform(10_201_000, 2), pois -> grid(101, 2, 1.0 / 101)),
  USA(Workload::cities, pois -> FarthestFirst.start(pois, 60_000));

  /** How many rounds each contestant runs from the start. */
  static final int ROUNDS = 10;

  private static final double UNLIMITED = Double.POSITIVE_INFINITY;

  private final Supplier<PoiSet> pois;
  private final Function<PoiSet, List<Agent>> agents;

  Workload(Supplier<PoiSet> pois, Function<PoiSet, List<Agent>> agents) {
    this.pois = pois;
    this.agents = agents;
  }

  Contest load() {
    PoiSet loaded = pois.get();
    return new Contest(loaded, agents.apply(loaded), this == DENSE_M_1_7 ? 1.7 : 2);
  }

  static String dataFolder() {
    return System.getProperty("covermeans.data", "");
  }

  private static PoiSet cities() {
    return SceneReader.builder().build().read(Path.of(dataFolder(), "usa13509.tsp")).pois();
  }

  private static PoiSet uniform(int size, int dimension) {
    Random random = new Random(1);
    PoiSet.Builder pois = PoiSet.builder();
    for (int poi = 0; poi < size; poi++) {
      double[] position = new double[dimension];
      Arrays.setAll(position, axis -> random.nextDouble());
      pois.add(Point.of(position), 1);
    }
    return pois.build();
  }

  private static List<Agent> grid(int side, int dimension, double radius) {
    List<Agent> agents = new ArrayList<>();
    for (int cell = 0; cell < Math.pow(side, dimension); cell++) {
      double[] position = new double[dimension];
      int rest = cell;
      for (int axis = 0; axis < dimension; axis++) {
        position[axis] = (rest % side + 0.5) / side;
        rest /= side;
      }
      agents.add(Agent.of("a" + cell, Point.of(position), radius));
    }
    return agents;
  }
}
