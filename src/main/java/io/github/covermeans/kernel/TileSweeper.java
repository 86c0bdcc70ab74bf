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

  /** The columns of the agents near the tile, and after them the shadow. */
  private final Column[] nearColumns;

  /** The balls of the same agents. */
  private final Ball[] nearBalls;

  private int nearCount;

  /** Those of them that sense one PoI. */
  private final int[] sensing;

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
    nearColumns = new Column[columns.length + 1];
    nearBalls = new Ball[columns.length];
    sensing = new int[columns.length];
  }

  /** Sets the agents that are near the next tiles: those that {@code near} names in a range. */
  void select(Patch patch, int[] near, int from, int to) {
    nearCount = to - from;
    for (int k = 0; k < nearCount; k++) {
      nearColumns[k] = columns[near[from + k]];
      nearBalls[k] = patch.balls[near[from + k]];
    }
    nearColumns[nearCount] = shadow;
  }

  void sweep(Patch patch, Tile tile) {
    if (dense != null && isDense(tile)) {
      sweepDense(dense, patch, tile);
      return;
    }
    Arrays.fill(totals, 0);
    if (fuzziness.isTwo()) {
      weighForTwo(patch, tile);
    } else {
      weighByPowers(patch, tile);
    }
    for (int k = 0; k < nearCount; k += 2) {
      kernel.addMoments(tile, nearColumns[k], nearColumns[k + 1], scales);
    }
  }

  private boolean isDense(Tile tile) {
    boolean isDense = tile.planar && tile.size == Tile.CAPACITY && nearCount > 1;
    for (int k = 0; k < nearCount && isDense; k++) {
      isDense = nearColumns[k].whole;
    }
    return isDense;
  }

  private void sweepDense(DenseKernel dense, Patch patch, Tile tile) {
    for (int first = 0; first < tile.size; first += DenseKernel.BLOCK) {
      double objective = dense.add(tile, first, nearColumns, nearCount);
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
  private void weighForTwo(Patch patch, Tile tile) {
    for (int k = 0; k < nearCount; k += 2) {
      Column one = nearColumns[k];
      kernel.addInverseSquares(
          tile, one, k + 1 < nearCount ? nearColumns[k + 1] : shadow.shadowing(one), totals);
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
  private void weighByPowers(Patch patch, Tile tile) {
    int length = tile.x.length;
    Arrays.fill(nearest, Double.POSITIVE_INFINITY);
    for (int k = 0; k < nearCount; k++) {
      nearColumns[k].setToSquaredDistances(tile);
      lower(nearest, nearColumns[k].pulls, length);
    }
    double[] closeness = scales; // Free until the totals are complete.
    for (int k = 0; k < nearCount; k++) {
      double[] pulls = nearColumns[k].pulls;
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
    for (int k = 0; k < nearCount; k++) {
      nearColumns[k].pulls[slot] = 0;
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
    int count = 0;
    for (int k = 0; k < nearCount; k++) {
      Column column = nearColumns[k];
      // Most agents are too far off along x alone, which is the first term of δ².
      if ((poi.x() - column.x) * (poi.x() - column.x) <= nearBalls[k].squaredRadius()
          && nearBalls[k].contains(poi)) {
        sensing[count++] = k;
      }
    }
    Ball[] balls = new Ball[count];
    Arrays.setAll(balls, k -> nearBalls[sensing[k]]);
    Normaliser normaliser = Normaliser.of(poi, balls, fuzziness);
    patch.uncovered += count == 0 ? 1 : 0;
    patch.occupied.set(patch.place(tile, slot), normaliser.nearestSquared() == 0);
    for (int k = 0; k < count; k++) {
      Ball ball = balls[k];
      double squared = ball.squaredDistance(poi);
      double pull =
          tile.weights[slot]
              * Math.pow(normaliser.membership(squared, fuzziness), fuzziness.value());
      double[] lanes = nearColumns[sensing[k]].lanes;
      patch.objective += pull * squared;
      lanes[Column.MASS] += pull;
      lanes[Column.MOMENT_X] += pull * (poi.x() - ball.x());
      lanes[Column.MOMENT_Y] += pull * (poi.y() - ball.y());
      lanes[Column.MOMENT_Z] += pull * (poi.z() - ball.z());
    }
  }
}
