package io.github.covermeans.kernel;

import io.github.covermeans.geometry.Point;
import java.util.Arrays;

/**
 * Fills in patches' sums, one tile at a time. It is one thread's workspace.
 *
 * <p>For each tile it writes w u^m as a <em>row</em> for each agent times a <em>scale</em> for each
 * PoI, and hands both to the kernel. The few PoIs for which that would leave the range of a double
 * (under an agent, nearly so, or sensed by none) are set aside for a {@link Normaliser}.
 */
final class PatchSweeper {
  private static final Kernel KERNEL = Kernel.CHOSEN;

  /** Between these bounds on δ², no product in the kernel overflows or matters if it underflows. */
  private static final double MIN_SQUARED = 1e-60;

  private static final double MAX_SQUARED = 1e100;

  private final TileTree tree;
  private final Fuzziness fuzziness;
  private final double[] totals;
  private final double[] scales;
  private final double[] nearest;

  // The agents whose ball meets the current tile: the first `count` entries of each array.
  private int count;
  private final Ball[] balls;
  private final boolean[] whole;
  private final int[] sumsAt;
  private final double[][] rows;

  /** A stack of lists: for each node on the way down, the patch's agents that meet its box. */
  private int[] near;

  PatchSweeper(TileTree tree, Fuzziness fuzziness, int mostAgents) {
    this.tree = tree;
    this.fuzziness = fuzziness;
    int length = tree.tiles[0].x.length;
    totals = new double[length];
    scales = new double[length];
    nearest = new double[fuzziness.isTwo() ? 0 : length];
    balls = new Ball[mostAgents];
    whole = new boolean[mostAgents];
    sumsAt = new int[mostAgents];
    rows = new double[mostAgents][];
    near = new int[mostAgents];
  }

  void sweep(Patch patch) {
    for (int k = 0; k < patch.agents.length; k++) {
      near[k] = k;
    }
    descend(patch, patch.firstTile, patch.endTile, 0, patch.agents.length);
  }

  private void descend(Patch patch, int first, int end, int from, int to) {
    if (end - first == 1) {
      sweepTile(patch, tree.tiles[first], from, to);
      return;
    }
    int middle = TileTree.middle(first, end);
    descend(patch, first, middle, to, pushMeeting(patch, tree.box(first, middle), from, to));
    descend(patch, middle, end, to, pushMeeting(patch, tree.box(middle, end), from, to));
  }

  private int pushMeeting(Patch patch, Box box, int from, int to) {
    if (near.length < 2 * to - from) {
      near = Arrays.copyOf(near, 4 * to);
    }
    int top = to;
    for (int k = from; k < to; k++) {
      near[top] = near[k];
      top += box.meets(patch.balls[near[k]]) ? 1 : 0;
    }
    return top;
  }

  private void sweepTile(Patch patch, Tile tile, int from, int to) {
    if (!takeAgents(patch, tile, from, to)) {
      for (int slot = 0; slot < tile.size; slot++) {
        addCarefully(patch, tile, slot);
      }
      return;
    }
    if (fuzziness.isTwo()) {
      weighForTwo(patch, tile);
    } else {
      weighByPowers(patch, tile);
    }
    for (int k = 0; k < count; k++) {
      KERNEL.addMoments(tile, balls[k], rows[k], scales, patch.sums, sumsAt[k]);
    }
  }

  /** Returns whether the distances are of a size that the kernel can take. */
  private boolean takeAgents(Patch patch, Tile tile, int from, int to) {
    count = to - from;
    boolean inRange = true;
    for (int k = 0; k < count; k++) {
      Ball ball = patch.balls[near[from + k]];
      double farthest = tile.box.farthestSquared(ball);
      inRange &= farthest <= MAX_SQUARED && ball.squaredRadius() >= MIN_SQUARED;
      balls[k] = ball;
      whole[k] = farthest <= ball.squaredRadius();
      sumsAt[k] = Patch.SUMS * near[from + k];
      if (rows[k] == null) {
        rows[k] = new double[totals.length];
      }
    }
    return inRange;
  }

  /** With t = 1/δ² and S = Σ t, w u² = t² · w/S², and the PoI's term of J is w/S. */
  private void weighForTwo(Patch patch, Tile tile) {
    KERNEL.inverseSquares(tile, balls, whole, count, rows, totals);
    double objective = KERNEL.normalise(tile, totals, 1 / MIN_SQUARED, scales);
    if (Double.isFinite(objective)) {
      patch.objective += objective;
      return;
    }
    for (int slot = 0; slot < tile.x.length; slot++) {
      if (totals[slot] > 0 && totals[slot] <= 1 / MIN_SQUARED) {
        double term = tile.weights[slot] / totals[slot];
        scales[slot] = term / totals[slot];
        patch.objective += term;
      } else {
        setAside(patch, tile, slot);
      }
    }
  }

  /**
   * With q = nearest δ² / δ², t = q^(1/(m−1)) and S = Σ t, w u^m = t q · w/S^m, which takes one
   * power a pair. The PoI's term of J is w · nearest δ² / S^(m−1).
   */
  private void weighByPowers(Patch patch, Tile tile) {
    int length = tile.x.length;
    Arrays.fill(nearest, Double.POSITIVE_INFINITY);
    Arrays.fill(totals, 0);
    for (int k = 0; k < count; k++) {
      KERNEL.squaredDistances(tile, balls[k], rows[k], nearest);
    }
    for (int k = 0; k < count; k++) {
      raiseRatios(rows[k], length);
    }
    for (int slot = 0; slot < length; slot++) {
      totals[slot] = 1 / totals[slot];
    }
    fuzziness.ofShare().raise(totals, length, scales);
    for (int slot = 0; slot < length; slot++) {
      if (nearest[slot] >= MIN_SQUARED && nearest[slot] <= MAX_SQUARED) {
        double weighted = tile.weights[slot] * scales[slot];
        scales[slot] = weighted * totals[slot];
        patch.objective += weighted * nearest[slot];
      } else {
        setAside(patch, tile, slot);
      }
    }
  }

  private void raiseRatios(double[] row, int length) {
    double[] closeness = scales; // Free until the totals are complete.
    for (int slot = 0; slot < length; slot++) {
      row[slot] = nearest[slot] / row[slot];
    }
    fuzziness.ofRatio().raise(row, length, closeness);
    for (int slot = 0; slot < length; slot++) {
      totals[slot] += closeness[slot];
      row[slot] *= closeness[slot];
    }
  }

  private void setAside(Patch patch, Tile tile, int slot) {
    scales[slot] = 0;
    for (int k = 0; k < count; k++) {
      rows[k][slot] = 0;
    }
    if (slot < tile.size) {
      addCarefully(patch, tile, slot);
    }
  }

  private void addCarefully(Patch patch, Tile tile, int slot) {
    Point poi = tile.position(slot);
    Normaliser normaliser = Normaliser.of(poi, balls, count, fuzziness);
    patch.uncovered += normaliser.total() == 0 ? 1 : 0;
    patch.occupied |= normaliser.nearestSquared() == 0;
    for (int k = 0; k < count; k++) {
      double squared = balls[k].squaredDistance(poi);
      if (squared <= balls[k].squaredRadius()) {
        double membership = normaliser.membership(squared, fuzziness);
        double pull = tile.weights[slot] * Math.pow(membership, fuzziness.value());
        patch.objective += pull * squared;
        patch.sums[sumsAt[k]] += pull;
        patch.sums[sumsAt[k] + 1] += pull * (poi.x() - balls[k].x());
        patch.sums[sumsAt[k] + 2] += pull * (poi.y() - balls[k].y());
        patch.sums[sumsAt[k] + 3] += pull * (poi.z() - balls[k].z());
      }
    }
  }
}
