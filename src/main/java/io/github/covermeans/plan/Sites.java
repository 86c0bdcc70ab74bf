package io.github.covermeans.plan;

import io.github.covermeans.geometry.Point;
import io.github.covermeans.model.PoiSet;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What a search works on: distinct positions with weights, in the order of their k-d tree. They
 * keep the user's coordinates, so that what a search calls covered passes the sensing rule.
 */
final class Sites {
  final KdTree tree;
  final int dimension;
  private final double[] weights;

  private Sites(double[][] columns, int dimension) {
    this.dimension = dimension;
    tree = new KdTree(columns[0], columns[1], columns[2]);
    weights = pick(columns[3], tree.source);
  }

  /**
   * Merges PoIs that coincide. A site's {@code tree.source} rises with its first PoI's index. If no
   * PoI has weight, each counts as 1.
   */
  static Sites of(PoiSet pois) {
    double[][] columns = new double[4][pois.size()];
    int[] table = new int[4 * Integer.highestOneBit(pois.size())];
    int count = 0;
    for (int poi = 0; poi < pois.size(); poi++) {
      Point position = pois.position(poi);
      int slot = slotOf(position, table, columns);
      if (table[slot] == 0) {
        columns[0][count] = position.x();
        columns[1][count] = position.y();
        columns[2][count] = position.z();
        table[slot] = ++count;
      }
      columns[3][table[slot] - 1] += pois.totalWeight() > 0 ? pois.weight(poi) : 1;
    }
    int distinct = count;
    Arrays.setAll(columns, column -> Arrays.copyOf(columns[column], distinct));
    return new Sites(columns, pois.dimension());
  }

  /** Open addressing; the table holds each site's number plus 1. */
  private static int slotOf(Point position, int[] table, double[][] columns) {
    long hash = 0;
    for (double coordinate : position.toArray()) {
      hash = (hash + Double.doubleToLongBits(coordinate)) * 0x9E3779B97F4A7C15L;
      hash = (hash ^ hash >>> 32) * 0x9E3779B97F4A7C15L;
    }
    for (int slot = (int) (hash >>> 32); ; slot++) {
      slot &= table.length - 1;
      int site = table[slot] - 1;
      if (site < 0
          || (columns[0][site] == position.x()
              && columns[1][site] == position.y()
              && columns[2][site] == position.z())) {
        return slot;
      }
    }
  }

  /** Returns some of the sites; their {@code tree.source} indexes {@code chosen}. */
  Sites subset(int[] chosen) {
    double[][] columns = {tree.x, tree.y, tree.z, weights};
    Arrays.setAll(columns, column -> pick(columns[column], chosen));
    return new Sites(columns, dimension);
  }

  /** Returns the sites that no ball senses. */
  Sites outside(List<Ball> balls) {
    return balls.isEmpty() ? this : subset(tree.outside(balls));
  }

  /**
   * Returns at most {@code limit} stand-ins. Each is the heaviest of a node's sites, with the
   * weight of them all.
   */
  Sites coarsened(long limit) {
    if (size() <= limit) {
      return this;
    }
    int run = KdTree.LEAF_SIZE;
    while (run * limit < size()) {
      run *= 2;
    }
    int[] heaviest = new int[(size() - 1) / run + 1];
    double[] sums = new double[heaviest.length];
    for (int site = 0; site < size(); site++) {
      if (site % run == 0 || weights[site] > weights[heaviest[site / run]]) {
        heaviest[site / run] = site;
      }
      sums[site / run] += weights[site];
    }
    double[][] columns = {
      pick(tree.x, heaviest), pick(tree.y, heaviest), pick(tree.z, heaviest), sums
    };
    return new Sites(columns, dimension);
  }

  private static double[] pick(double[] values, int[] chosen) {
    return Arrays.stream(chosen).mapToDouble(index -> values[index]).toArray();
  }

  int size() {
    return weights.length;
  }

  double weight(int site) {
    return weights[site];
  }

  double totalWeight() {
    double total = 0;
    for (double weight : weights) {
      total += weight;
    }
    return total;
  }

  Point position(int site) {
    return point(tree.x[site], tree.y[site], tree.z[site]);
  }

  List<Point> positions(int[] sites) {
    return Arrays.stream(sites).mapToObj(this::position).toList();
  }

  int[] all() {
    return IntStream.range(0, size()).toArray();
  }

  /** Returns the nearest point of the bounding box, which is no farther from any site. */
  Point clamped(double x, double y, double z) {
    return point(clamp(x, 0), clamp(y, 1), clamp(z, 2));
  }

  private double clamp(double value, int axis) {
    return Math.max(
        tree.least(KdTree.ROOT, axis), Math.min(tree.greatest(KdTree.ROOT, axis), value));
  }

  private Point point(double x, double y, double z) {
    return dimension == 2 ? Point.of(x, y) : Point.of(x, y, z);
  }

  double diagonal() {
    return Math.sqrt(
        KdTree.squaredLength(
            tree.extent(KdTree.ROOT, 0), tree.extent(KdTree.ROOT, 1), tree.extent(KdTree.ROOT, 2)));
  }

  boolean areCoveredBy(List<Ball> balls) {
    return tree.outside(balls).length == 0;
  }
}
