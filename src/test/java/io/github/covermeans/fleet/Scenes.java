package io.github.covermeans.fleet;

import io.github.covermeans.geometry.Point;
import io.github.covermeans.model.Agent;
import io.github.covermeans.model.Poi;
import io.github.covermeans.model.PoiSet;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Small scenes written out, seeded random ones, and a judge of coverage that uses no index. */
public final class Scenes {
  private Scenes() {}

  public static Agent agent(String id, double x, double y, double radius) {
    return Agent.of(id, Point.of(x, y), radius);
  }

  /** PoIs "0", "1", … in the plane, from x, y, x, y, …. */
  public static List<Poi> pois(double... coordinates) {
    return IntStream.range(0, coordinates.length / 2)
        .mapToObj(i -> Poi.of("" + i, Point.of(coordinates[2 * i], coordinates[2 * i + 1])))
        .toList();
  }

  /** PoIs in the unit square or cube, denser toward one corner; some sets have weights. */
  public static List<Poi> scattered(int size, int dimension, Random random) {
    boolean weighted = random.nextBoolean();
    return IntStream.range(0, size)
        .mapToObj(
            i ->
                Poi.of(
                    "" + i,
                    Point.of(random.doubles(dimension).map(c -> c * Math.sqrt(c)).toArray()),
                    weighted ? random.nextInt(4) : 1))
        .toList();
  }

  /** Puts an agent near each PoI that is not yet within {@code share} of an agent's radius. */
  public static List<Agent> covering(
      List<Poi> pois, double radius, double variety, double share, Random random) {
    List<Agent> agents = new ArrayList<>();
    for (Poi poi : pois) {
      if (agents.stream()
          .noneMatch(a -> a.position().isWithin(share * a.sensingRadius(), poi.position()))) {
        double[] shift = random.doubles(3, -0.4 * radius, 0.4 * radius).toArray();
        Point position = poi.position().plus(shift[0], shift[1], shift[2]);
        agents.add(
            Agent.of("a" + agents.size(), position, radius * (1 + variety * random.nextDouble())));
      }
    }
    return agents;
  }

  public static boolean covers(List<Agent> agents, Iterable<Poi> pois) {
    for (Poi poi : pois) {
      boolean sensed = false;
      for (Agent agent : agents) {
        sensed |= agent.senses(poi.position());
      }
      if (!sensed) {
        return false;
      }
    }
    return true;
  }

  /** Agents on a square grid of unit cells, with {@code density} random PoIs in each cell. */
  public record Field(PoiSet pois, List<Agent> agents) {
    static Field of(int side, int density) {
      Random random = new Random(side);
      PoiSet.Builder pois = PoiSet.builder();
      List<Agent> agents = new ArrayList<>();
      for (int x = 0; x < side; x++) {
        for (int y = 0; y < side; y++) {
          agents.add(agent(x + "/" + y, x + 0.5, y + 0.5, 0.9));
          for (int poi = 0; poi < density; poi++) {
            pois.add(Point.of(x + random.nextDouble(), y + random.nextDouble()), 1);
          }
        }
      }
      return new Field(pois.build(), agents);
    }
  }
}
