package io.github.covermeans.kernel;

import io.github.covermeans.geometry.Point;
import io.github.covermeans.geometry.region.Ball;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Adds one tile's share to J and to the sums of the agents near it. One a thread.
 *
 * <p>It writes w u^m as a <em>pull</em> for each pair times a <em>scale</em> for each PoI, and
 * hands both to the kernel. The few PoIs for which that would leave the range of a double (under an
 * agent, nearly so, or sensed by none) are set aside for a {@link Normaliser}.
 */
final class TileSweeper {
  /** Between these bounds on δ², no value in the kernel overflows, or matters if it underflows. */
  static final double MIN_SQUARED = 1e-60;

  static final double MAX_SQUARED = 1e100;

  private final Kernel kernel;
  private final Fuzziness fuzziness;
  private final Column[] columns;
  private final Column shadow;
  private final double[] totals;
  private final double[] scales;
  private final double[] nearest;
  private final @Nullable DenseKernel dense;

  /** The columns of the agents near a dense tile, and after them the shadow. */
  private final Column[] denseColumns;

  TileSweeper(Kernel kernel, Fuzziness fuzziness, Column[] columns, int length) {
    this.kernel = kernel;
    this.fuzziness = fuzziness;
    this.columns = columns;
    shadow = new Column(length);
    totals = new double[length];
    scales = new double[length];
    nearest = new double[fuzziness.isTwo() ? 0 : length];
    boolean hasDense = fuzziness.isTwo() && !kernel.equals(Kernel.PLAIN) && DenseKernel.IS_FAST;
    dense = hasDense ? new DenseKernel(columns.length) : null;
    denseColumns = new Column[columns.length + 1];
  }

  /** The columns of the agents near the tile are those that {@code near} names in a range. */
  void sweep(Patch patch, Tile tile, int[] near, int from, int to) {
    if (dense != null && isDense(tile, near, from, to)) {
      sweepDense(dense, patch, tile, near, from, to);
      return;
    }
    Arrays.fill(totals, 0);
    if (fuzziness.isTwo()) {
      weighForTwo(patch, tile, near, from, to);
    } else {
      weighByPowers(patch, tile, near, from, to);
    }
    for (int k = from; k < to; k += 2) {
      kernel.addMoments(tile, columns[near[k]], k + 1 < to ? columns[near[k + 1]] : shadow, scales);
    }
  }

  private boolean isDense(Tile tile, int[] near, int from, int to) {
    boolean isDense = tile.planar && tile.size == Tile.CAPACITY && to - from > 1;
    for (int k = from; k < to && isDense; k++) {
      isDense = columns[near[k]].whole;
    }
    return isDense;
  }

  private void sweepDense(DenseKernel dense, Patch patch, Tile tile, int[] near, int from, int to) {
    for (int k = from; k < to; k++) {
      denseColumns[k - from] = columns[near[k]];
    }
    denseColumns[to - from] = shadow;
    for (int first = 0; first < tile.size; first += DenseKernel.BLOCK) {
      double objective = dense.add(tile, first, denseColumns, to - from);
      if (Double.isFinite(objective)) {
        patch.objective += objective;
      } else {
        for (int slot = first; slot < first + DenseKernel.BLOCK; slot++) {
          addCarefully(patch, tile, slot);
        }
      }
    }
  }

  /** With t = 1/δ² and S = Σ t, w u² = t² · w/S², and the PoI's term of J is w/S. */
  private void weighForTwo(Patch patch, Tile tile, int[] near, int from, int to) {
    for (int k = from; k < to; k += 2) {
      Column one = columns[near[k]];
      kernel.addInverseSquares(
          tile, one, k + 1 < to ? columns[near[k + 1]] : shadow.shadowing(one), totals);
    }
    double objective = kernel.normalise(tile, totals, 1 / MIN_SQUARED, scales);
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
  private void weighByPowers(Patch patch, Tile tile, int[] near, int from, int to) {
    int length = tile.x.length;
    Arrays.fill(nearest, Double.POSITIVE_INFINITY);
    for (int k = from; k < to; k++) {
      columns[near[k]].setToSquaredDistances(tile);
      lower(nearest, columns[near[k]].pulls, length);
    }
    double[] closeness = scales; // Free until the totals are complete.
    for (int k = from; k < to; k++) {
      double[] pulls = columns[near[k]].pulls;
      divide(nearest, pulls, length);
      fuzziness.ofRatio().raise(pulls, length, closeness);
      multiplyAndAdd(closeness, pulls, totals, length);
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

  private static void lower(double[] nearest, double[] squares, int length) {
    for (int slot = 0; slot < length; slot++) {
      nearest[slot] = Math.min(nearest[slot], squares[slot]);
    }
  }

  private static void divide(double[] nearest, double[] squares, int length) {
    for (int slot = 0; slot < length; slot++) {
      squares[slot] = nearest[slot] / squares[slot];
    }
  }

  private static void multiplyAndAdd(
      double[] closeness, double[] ratios, double[] totals, int length) {
    for (int slot = 0; slot < length; slot++) {
      ratios[slot] *= closeness[slot];
      totals[slot] += closeness[slot];
    }
  }

  private void setAside(Patch patch, Tile tile, int slot) {
    scales[slot] = 0;
    for (int k = 0; k < patch.agents.length; k++) {
      columns[k].pulls[slot] = 0;
    }
    if (slot < tile.size) {
      addCarefully(patch, tile, slot);
    }
  }

  /** For a tile whose distances are out of the kernel's range. */
  void sweepCarefully(Patch patch, Tile tile) {
    for (int slot = 0; slot < tile.size; slot++) {
      addCarefully(patch, tile, slot);
    }
  }

  private void addCarefully(Patch patch, Tile tile, int slot) {
    Point poi = tile.position(slot);
    Normaliser normaliser = Normaliser.of(poi, patch.balls, fuzziness);
    patch.uncovered += normaliser.total() == 0 ? 1 : 0;
    patch.occupied |= normaliser.nearestSquared() == 0;
    for (int k = 0; k < patch.balls.length; k++) {
      Ball ball = patch.balls[k];
      double squared = ball.squaredDistance(poi);
      if (squared <= ball.squaredRadius()) {
        double membership = normaliser.membership(squared, fuzziness);
        double pull = tile.weights[slot] * Math.pow(membership, fuzziness.value());
        patch.objective += pull * squared;
        columns[k].lanes[Column.MASS] += pull;
        columns[k].lanes[Column.MOMENT_X] += pull * (poi.x() - ball.x());
        columns[k].lanes[Column.MOMENT_Y] += pull * (poi.y() - ball.y());
        columns[k].lanes[Column.MOMENT_Z] += pull * (poi.z() - ball.z());
      }
    }
  }
}
