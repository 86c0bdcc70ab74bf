package io.github.covermeans.geometry.region;

import io.github.covermeans.geometry.Point;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * A packed Hilbert R-tree in the plane, with two children a node. It takes O(n log n) time to
 * build, and a query costs O(log n) plus the items whose boxes it meets. Immutable.
 */
public final class BoxTree<T> {
  private static final int CELLS_AN_AXIS = 1 << 16;

  /** Covers the rounding of the test of a box against a segment's line. */
  private static final double ROUNDING = 1e-14;

  private final List<T> items = new ArrayList<>();

  /** Least x, least y, greatest x and greatest y of each node; see {@link #node}. */
  private final double[] boxes;

  /** Indexes items, each by the box that has {@code diagonal} for a diagonal. */
  public BoxTree(List<T> unordered, Function<T, Edge> diagonal) {
    boxes = new double[8 * unordered.size()];
    if (!unordered.isEmpty()) {
      List<Point> centres = unordered.stream().map(item -> diagonal.apply(item).at(0.5)).toList();
      for (long key : hilbertOrder(centres)) {
        items.add(unordered.get((int) (key & Integer.MAX_VALUE)));
      }
      build(0, items.size(), diagonal);
    }
  }

  /** Each key is a place on the curve, followed by the point's index in 31 bits. */
  private static long[] hilbertOrder(List<Point> points) {
    var xs = points.stream().mapToDouble(Point::x).summaryStatistics();
    var ys = points.stream().mapToDouble(Point::y).summaryStatistics();
    double extent = Math.max(xs.getMax() - xs.getMin(), ys.getMax() - ys.getMin());
    long[] keys = new long[points.size()];
    for (int index = 0; index < keys.length; index++) {
      int x = (int) ((points.get(index).x() - xs.getMin()) / extent * (CELLS_AN_AXIS - 1));
      int y = (int) ((points.get(index).y() - ys.getMin()) / extent * (CELLS_AN_AXIS - 1));
      long place = 0;
      for (int half = CELLS_AN_AXIS / 2; half > 0; half /= 2) {
        boolean right = (x & half) != 0;
        boolean up = (y & half) != 0;
        place = 4 * place + ((right ? 3 : 0) ^ (up ? 1 : 0));
        if (!up) {
          int turned = right ? ~y : y;
          y = right ? ~x : x;
          x = turned;
        }
      }
      keys[index] = place << 31 | index;
    }
    Arrays.sort(keys);
    return keys;
  }

  /** Leaves take the even places, and a branch the odd place between its two halves. */
  private static int node(int first, int end) {
    return 4 * (end - first == 1 ? 2 * first : 2 * ((first + end) >>> 1) - 1);
  }

  private int build(int first, int end, Function<T, Edge> diagonal) {
    int at = node(first, end);
    if (end - first == 1) {
      Edge edge = diagonal.apply(items.get(first));
      boxes[at] = Math.min(edge.from().x(), edge.to().x());
      boxes[at + 1] = Math.min(edge.from().y(), edge.to().y());
      boxes[at + 2] = Math.max(edge.from().x(), edge.to().x());
      boxes[at + 3] = Math.max(edge.from().y(), edge.to().y());
      return at;
    }
    int one = build(first, (first + end) >>> 1, diagonal);
    int other = build((first + end) >>> 1, end, diagonal);
    for (int axis = 0; axis < 2; axis++) {
      boxes[at + axis] = Math.min(boxes[one + axis], boxes[other + axis]);
      boxes[at + 2 + axis] = Math.max(boxes[one + 2 + axis], boxes[other + 2 + axis]);
    }
    return at;
  }

  /** Returns the diagonal of the box around all items, of which there must be one. */
  public Edge bounds() {
    return root().bounds();
  }

  /** Returns the whole tree, which must have an item, for a search that chooses its own order. */
  public Node root() {
    return new Node(0, items.size());
  }

  /** A subtree: one item, or two smaller subtrees. */
  public final class Node {
    private final int first;
    private final int end;

    private Node(int first, int end) {
      this.first = first;
      this.end = end;
    }

    /** Returns the diagonal of its box, from the least corner. */
    public Edge bounds() {
      int at = node(first, end);
      return new Edge(Point.of(boxes[at], boxes[at + 1]), Point.of(boxes[at + 2], boxes[at + 3]));
    }

    /** Returns its two halves; none for a leaf. */
    public List<Node> children() {
      int middle = (first + end) >>> 1;
      return end - first == 1 ? List.of() : List.of(new Node(first, middle), new Node(middle, end));
    }

    /** Returns a leaf's item. */
    public Optional<T> item() {
      return end - first == 1 ? Optional.of(items.get(first)) : Optional.empty();
    }
  }

  /** Returns every item whose box is within reach of a segment, and perhaps a few more. */
  public List<T> near(Edge segment, double reach) {
    List<T> found = new ArrayList<>();
    if (!items.isEmpty()) {
      collect(0, items.size(), segment, reach, found);
    }
    return found;
  }

  private void collect(int first, int end, Edge segment, double reach, List<T> found) {
    if (!isNear(node(first, end), segment.from(), segment.to(), reach)) {
      return;
    }
    if (end - first == 1) {
      found.add(items.get(first));
    } else {
      collect(first, (first + end) >>> 1, segment, reach, found);
      collect((first + end) >>> 1, end, segment, reach, found);
    }
  }

  /** The separating axis test: along x, along y, and across the segment. */
  private boolean isNear(int at, Point from, Point to, double reach) {
    if (boxes[at] - Math.max(from.x(), to.x()) > reach
        || boxes[at + 1] - Math.max(from.y(), to.y()) > reach
        || Math.min(from.x(), to.x()) - boxes[at + 2] > reach
        || Math.min(from.y(), to.y()) - boxes[at + 3] > reach) {
      return false;
    }
    double dx = to.x() - from.x();
    double dy = to.y() - from.y();
    double low = dx * (boxes[at + 1] - from.y());
    double high = dx * (boxes[at + 3] - from.y());
    double left = dy * (boxes[at] - from.x());
    double right = dy * (boxes[at + 2] - from.x());
    double gap = Math.abs((low + high) - (left + right)) - Math.abs(high - low);
    double error = ROUNDING * (Math.abs(low) + Math.abs(high) + Math.abs(left) + Math.abs(right));
    return !(gap - Math.abs(right - left) > 2 * reach * (Math.abs(dx) + Math.abs(dy)) + error);
  }
}
