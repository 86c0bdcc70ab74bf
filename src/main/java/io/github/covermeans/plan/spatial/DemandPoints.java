package io.github.covermeans.plan.spatial;

import io.github.covermeans.geometry.Point;
import io.github.covermeans.model.PoiSet;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What a search works on: distinct positions with weights, in the order of their k-d tree. They
 * keep the user's coordinates, so that what a search calls covered passes the sensing rule.
 */
public final class DemandPoints {
  public final KdTree tree;
  public final int dimension;
  private final double[] weights;

  private DemandPoints(double[][] columns, int dimension) {
    this.dimension = dimension;
    tree = new KdTree(columns[0], columns[1], columns[2]);
    weights = pick(columns[3], tree.source);
  }

  /**
   * Merges PoIs that coincide. A point's {@code tree.source} rises with its first PoI's index. If
   * no PoI has weight, each counts as 1.
   */
  public static DemandPoints of(PoiSet pois) {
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
    return new DemandPoints(columns, pois.dimension());
  }

  /** Open addressing; the table holds each point's number plus 1. */
  private static int slotOf(Point position, int[] table, double[][] columns) {
    long hash = 0;
    for (double coordinate : position.toArray()) {
      hash = (hash + Double.doubleToLongBits(coordinate)) * 0x9E3779B97F4A7C15L;
      hash = (hash ^ hash >>> 32) * 0x9E3779B97F4A7C15L;
    }
    for (int slot = (int) (hash >>> 32); ; slot++) {
      slot &= table.length - 1;
      int point = table[slot] - 1;
      if (point < 0
          || (columns[0][point] == position.x()
              && columns[1][point] == position.y()
              && columns[2][point] == position.z())) {
        return slot;
      }
    }
  }

  /** Returns some of the points; their {@code tree.source} indexes {@code chosen}. */
  public DemandPoints subset(int[] chosen) {
    double[][] columns = {tree.x, tree.y, tree.z, weights};
    Arrays.setAll(columns, column -> pick(columns[column], chosen));
    return new DemandPoints(columns, dimension);
  }

  /** Returns the points that no ball senses. */
  public DemandPoints outside(List<Ball> balls) {
    return balls.isEmpty() ? this : subset(tree.outside(balls));
  }

  /**
   * Returns at most {@code limit} stand-ins. Each is the heaviest of a node's points, with the
   * weight of them all.
   */
  public DemandPoints coarsened(long limit) {
    if (size() <= limit) {
      return this;
    }
    int run = KdTree.LEAF_SIZE;
    while (run * limit < size()) {
      run *= 2;
    }
    int[] heaviest = new int[(size() - 1) / run + 1];
    double[] sums = new double[heaviest.length];
    for (int point = 0; point < size(); point++) {
      if (point % run == 0 || weights[point] > weights[heaviest[point / run]]) {
        heaviest[point / run] = point;
      }
      sums[point / run] += weights[point];
    }
    double[][] columns = {
      pick(tree.x, heaviest), pick(tree.y, heaviest), pick(tree.z, heaviest), sums
    };
    return new DemandPoints(columns, dimension);
  }

  private static double[] pick(double[] values, int[] chosen) {
    return Arrays.stream(chosen).mapToDouble(index -> values[index]).toArray();
  }

  public int size() {
    return weights.length;
  }

  public double weight(int point) {
    return weights[point];
  }

  public double totalWeight() {
    double total = 0;
    for (double weight : weights) {
      total += weight;
    }
    return total;
  }

  public Point position(int point) {
    return point(tree.x[point], tree.y[point], tree.z[point]);
  }

  public List<Point> positions(int[] demand) {
    return Arrays.stream(demand).mapToObj(this::position).toList();
  }

  public int[] all() {
    return IntStream.range(0, size()).toArray();
  }

  /** Returns the nearest point of the bounding box, which is no farther from any point. */
  public Point clamped(double x, double y, double z) {
    return point(clamp(x, 0), clamp(y, 1), clamp(z, 2));
  }

  private double clamp(double value, int axis) {
    return Math.max(
        tree.least(KdTree.ROOT, axis), Math.min(tree.greatest(KdTree.ROOT, axis), value));
  }

  private Point point(double x, double y, double z) {
    return dimension == 2 ? Point.of(x, y) : Point.of(x, y, z);
  }

  public double diagonal() {
    return Math.sqrt(
        KdTree.squaredLength(
            tree.extent(KdTree.ROOT, 0), tree.extent(KdTree.ROOT, 1), tree.extent(KdTree.ROOT, 2)));
  }

  public boolean areCoveredBy(List<Ball> balls) {
    return tree.outside(balls).length == 0;
  }
}
