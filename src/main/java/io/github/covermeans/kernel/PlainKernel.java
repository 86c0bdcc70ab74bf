package io.github.covermeans.kernel;

import java.util.Arrays;

/**
 * The kernel in ordinary loops. They are small and free of branches, so that C2 vectorises them.
 */
final class PlainKernel implements Kernel {
  @Override
  public String name() {
    return "plain";
  }

  @Override
  public void inverseSquares(
      Tile tile, Ball[] balls, boolean[] whole, int count, double[][] rows, double[] totals) {
    int length = tile.x.length;
    Arrays.fill(totals, 0, length, 0);
    for (int k = 0; k < count; k++) {
      distances(tile, balls[k], rows[k]);
      if (!whole[k]) {
        dropUnsensed(rows[k], length, balls[k].squaredRadius());
      }
      invert(rows[k], length, totals);
    }
  }

  private static void distances(Tile tile, Ball ball, double[] row) {
    double[] x = tile.x;
    double[] y = tile.y;
    double[] z = tile.z;
    for (int slot = 0; slot < x.length; slot++) {
      double dx = x[slot] - ball.x();
      double dy = y[slot] - ball.y();
      row[slot] = dx * dx + dy * dy;
    }
    for (int slot = 0; slot < z.length; slot++) {
      double dz = z[slot] - ball.z();
      row[slot] += dz * dz;
    }
  }

  private static void dropUnsensed(double[] row, int length, double squaredRadius) {
    for (int slot = 0; slot < length; slot++) {
      row[slot] = row[slot] <= squaredRadius ? row[slot] : Double.POSITIVE_INFINITY;
    }
  }

  private static void invert(double[] row, int length, double[] totals) {
    for (int slot = 0; slot < length; slot++) {
      double closeness = 1 / row[slot];
      totals[slot] += closeness;
      row[slot] = closeness * closeness;
    }
  }

  @Override
  public double normalise(Tile tile, double[] totals, double maxTotal, double[] scales) {
    double[] weights = tile.weights;
    double objective = 0;
    for (int slot = 0; slot < weights.length; slot++) {
      if (totals[slot] > maxTotal) {
        return Double.NaN;
      }
      double inverse = 1 / totals[slot];
      double term = weights[slot] * inverse;
      scales[slot] = term * inverse;
      objective += term;
    }
    return objective;
  }

  @Override
  public void squaredDistances(Tile tile, Ball ball, double[] row, double[] nearest) {
    int length = tile.x.length;
    distances(tile, ball, row);
    dropUnsensed(row, length, ball.squaredRadius());
    for (int slot = 0; slot < length; slot++) {
      nearest[slot] = Math.min(nearest[slot], row[slot]);
    }
  }

  @Override
  public void addMoments(
      Tile tile, Ball ball, double[] row, double[] scales, double[] sums, int at) {
    double mass = 0;
    double momentX = 0;
    double momentY = 0;
    double momentZ = 0;
    for (int slot = 0; slot < tile.x.length; slot++) {
      double pull = row[slot] * scales[slot];
      mass += pull;
      momentX += pull * (tile.x[slot] - ball.x());
      momentY += pull * (tile.y[slot] - ball.y());
      if (!tile.planar) {
        momentZ += pull * (tile.z[slot] - ball.z());
      }
    }
    sums[at] += mass;
    sums[at + 1] += momentX;
    sums[at + 2] += momentY;
    sums[at + 3] += momentZ;
  }

  @Override
  public int nextLost(Tile tile, int start, Ball from, Ball to, double beyond) {
    int slot = start;
    while (slot < tile.size
        && !(tile.squaredDistance(slot, to) > beyond
            & tile.squaredDistance(slot, from) <= from.squaredRadius())) {
      slot++;
    }
    return slot;
  }
}
