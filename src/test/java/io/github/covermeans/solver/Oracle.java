package io.github.covermeans.solver;

import io.github.covermeans.geometry.Point;
import io.github.covermeans.geometry.Projection;
import io.github.covermeans.geometry.Projector;
import io.github.covermeans.model.Agent;
import io.github.covermeans.model.PoiSet;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The paper's formulas, literally and slowly: every pair, the whole matrix, no tiles. */
final class Oracle {
  private final PoiSet pois;
  private final List<Agent> agents;
  private final double fuzziness;
  final double[][] memberships;

  Oracle(PoiSet pois, List<Agent> agents, double fuzziness) {
    this.pois = pois;
    this.agents = agents;
    this.fuzziness = fuzziness;
    memberships = IntStream.range(0, pois.size()).mapToObj(this::row).toArray(double[][]::new);
  }

  static Oracle of(Memberships memberships) {
    return new Oracle(memberships.pois(), memberships.agents(), memberships.fuzziness());
  }

  private double[] row(int i) {
    Point poi = pois.position(i);
    double[] distances = agents.stream().mapToDouble(a -> a.position().distance(poi)).toArray();
    long standing = Arrays.stream(distances).filter(distance -> distance == 0).count();
    int[] sensing =
        IntStream.range(0, agents.size()).filter(j -> agents.get(j).senses(poi)).toArray();
    double[] row = new double[agents.size()];
    for (int j : sensing) {
      double sum = 0;
      for (int h : sensing) {
        sum += Math.pow(distances[j] / distances[h], 2 / (fuzziness - 1));
      }
      row[j] = standing == 0 ? 1 / sum : distances[j] == 0 ? 1.0 / standing : 0;
    }
    return row;
  }

  double pull(int i, int j) {
    return pois.weight(i) * Math.pow(memberships[i][j], fuzziness);
  }

  double objective() {
    double sum = 0;
    for (int i = 0; i < pois.size(); i++) {
      for (int j = 0; j < agents.size(); j++) {
        sum += pull(i, j) * pois.position(i).squaredDistance(agents.get(j).position());
      }
    }
    return sum;
  }

  double mass(int j) {
    return IntStream.range(0, pois.size()).mapToDouble(i -> pull(i, j)).sum();
  }

  /** The mean of the PoIs under these weights; the agent's position if all are 0. */
  Point mean(int j, IntToDoubleFunction weights) {
    double[] sum = new double[pois.dimension()];
    double total = 0;
    for (int i = 0; i < pois.size(); i++) {
      double weight = weights.applyAsDouble(i);
      double[] position = pois.position(i).toArray();
      Arrays.setAll(sum, axis -> sum[axis] + weight * position[axis]);
      total += weight;
    }
    double divisor = total;
    return total == 0
        ? agents.get(j).position()
        : Point.of(Arrays.stream(sum).map(value -> value / divisor).toArray());
  }

  Point refined(int j) {
    return refined(j, i -> memberships[i][j] > 0);
  }

  Point refinedWithRelease(int j) {
    return refined(j, i -> strongest(i) == j);
  }

  int strongest(int i) {
    return IntStream.range(0, agents.size())
        .reduce((best, j) -> memberships[i][j] > memberships[i][best] ? j : best)
        .orElseThrow();
  }

  private Point refined(int j, IntPredicate isTether) {
    List<Point> tethers =
        IntStream.range(0, pois.size()).filter(isTether).mapToObj(pois::position).toList();
    return Projector.activeSet()
        .project(mean(j, i -> pull(i, j)), tethers, agents.get(j).sensingRadius())
        .map(Projection::point)
        .orElse(agents.get(j).position());
  }

  /** The sensing rule, written out so that it shares no code with the product. */
  static boolean senses(Agent agent, Point poi) {
    double dx = poi.x() - agent.position().x();
    double dy = poi.y() - agent.position().y();
    double dz = poi.z() - agent.position().z();
    return dx * dx + dy * dy + dz * dz <= agent.sensingRadius() * agent.sensingRadius();
  }

  static int[] uncovered(PoiSet pois, List<Agent> agents) {
    return IntStream.range(0, pois.size())
        .filter(i -> agents.stream().noneMatch(agent -> senses(agent, pois.position(i))))
        .toArray();
  }
}
