package io.github.covermeans.kernel;

import io.github.covermeans.geometry.region.Ball;
import java.util.Arrays;
import java.util.BitSet;

/**
 * A subtree of tiles, the agents whose ball meets its box, and its share of a sweep's sums.
 *
 * <p>A patch is the unit of work for a thread. The division into patches depends on the scene
 * alone, so the sums are added in the same order on any number of threads.
 */
final class Patch {
  /** An agent's sums: û, then the three coordinates of Σ w u^m (p − x). */
  static final int SUMS = 4;

  final int firstTile;
  final int endTile;

  /** In ascending order. */
  final int[] agents;

  final Ball[] balls;
  final double[] sums;
  double objective;
  int uncovered;

  /** Those of its PoIs on which an agent stands exactly, by their {@link #place}. */
  final BitSet occupied = new BitSet(0);

  /** For each tile, those of its agents that may sense a PoI of it, as indices into them. */
  final int[][] near;

  Patch(int firstTile, int endTile, int[] agents, Ball[] allBalls) {
    this.firstTile = firstTile;
    this.endTile = endTile;
    this.agents = agents;
    balls = new Ball[agents.length];
    for (int k = 0; k < agents.length; k++) {
      balls[k] = allBalls[agents[k]];
    }
    sums = new double[SUMS * agents.length];
    near = new int[endTile - firstTile][];
  }

  int place(Tile tile, int slot) {
    return (tile.number - firstTile) * Tile.CAPACITY + slot;
  }

  int[] near(Tile tile) {
    return near[tile.number - firstTile];
  }

  /** Whether the sums still hold, because the same agents are near and none has moved. */
  boolean holdsFor(int[] nearAgents, Ball[] allBalls) {
    for (int k = 0; k < agents.length; k++) {
      if (!balls[k].equals(allBalls[agents[k]])) {
        return false;
      }
    }
    return Arrays.equals(agents, nearAgents);
  }
}
