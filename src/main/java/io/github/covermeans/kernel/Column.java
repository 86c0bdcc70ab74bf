package io.github.covermeans.kernel;

import io.github.covermeans.geometry.region.Ball;
import java.util.Arrays;

/** One agent's workspace while a patch is swept. */
final class Column {
  // Where each sum's lanes start. Lanes are added up once a patch, not once a tile.
  static final int MASS = 0;
  static final int MOMENT_X = Tile.PADDING;
  static final int MOMENT_Y = 2 * Tile.PADDING;
  static final int MOMENT_Z = 3 * Tile.PADDING;

  /** For each slot of the current tile, w u^m but for a factor that all agents share. */
  final double[] pulls;

  final double[] lanes = new double[Patch.SUMS * Tile.PADDING];

  double x;
  double y;
  double z;
  double squaredRadius;

  /** Whether the agent is known to sense the whole of the current tile. */
  boolean whole;

  Column(int length) {
    pulls = new double[length];
  }

  void standFor(Ball ball) {
    x = ball.x();
    y = ball.y();
    z = ball.z();
    squaredRadius = ball.squaredRadius();
  }

  /** Becomes the partner of an odd agent out: as far from each PoI, but sensing none. */
  Column shadowing(Column other) {
    x = other.x;
    y = other.y;
    z = other.z;
    squaredRadius = -1;
    return this;
  }

  boolean isShadow() {
    return squaredRadius < 0;
  }

  /** Adds up the lanes in a fixed order, and clears them. */
  void moveSumsTo(double[] sums, int at) {
    for (int sum = 0; sum < Patch.SUMS; sum++) {
      double total = 0;
      for (int lane = 0; lane < Tile.PADDING; lane++) {
        total += lanes[sum * Tile.PADDING + lane];
      }
      sums[at + sum] = total;
    }
    Arrays.fill(lanes, 0);
  }

  /** Sets the pulls to δ² where the agent senses the PoI, and to infinity elsewhere. */
  void setToSquaredDistances(Tile tile) {
    setSquares(tile.x, x, pulls);
    addSquares(tile.y, y, pulls);
    if (!tile.planar) {
      addSquares(tile.z, z, pulls);
    }
    if (!whole) {
      overflowBeyond(squaredRadius, pulls, tile.x.length);
    }
  }

  /** One axis a loop: JDK 17 does not vectorise a loop with two. */
  private static void setSquares(double[] axis, double origin, double[] squares) {
    for (int slot = 0; slot < axis.length; slot++) {
      double offset = axis[slot] - origin;
      squares[slot] = offset * offset;
    }
  }

  private static void addSquares(double[] axis, double origin, double[] squares) {
    for (int slot = 0; slot < axis.length; slot++) {
      double offset = axis[slot] - origin;
      squares[slot] += offset * offset;
    }
  }

  /**
   * A comparison would keep C2 from vectorising this. The excess plus its magnitude is exactly 0
   * within the limit, and beyond it is large enough for the product to overflow.
   */
  private static void overflowBeyond(double limit, double[] values, int length) {
    for (int slot = 0; slot < length; slot++) {
      double excess = values[slot] - limit;
      values[slot] += (excess + Math.abs(excess)) * Double.MAX_VALUE * Double.MAX_VALUE;
    }
  }
}
