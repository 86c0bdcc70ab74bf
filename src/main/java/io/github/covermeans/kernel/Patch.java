package io.github.covermeans.kernel;

import io.github.covermeans.geometry.region.Ball;
import java.util.Arrays;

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

  /** Whether an agent stands exactly on one of its PoIs. */
  boolean occupied;

  Patch(int firstTile, int endTile, int[] agents, Ball[] allBalls) {
    this.firstTile = firstTile;
    this.endTile = endTile;
    this.agents = agents;
    balls = new Ball[agents.length];
    for (int k = 0; k < agents.length; k++) {
      balls[k] = allBalls[agents[k]];
    }
    sums = new double[SUMS * agents.length];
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
