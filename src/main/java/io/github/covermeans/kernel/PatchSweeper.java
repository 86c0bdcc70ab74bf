package io.github.covermeans.kernel;

import io.github.covermeans.geometry.region.Ball;
import java.util.Arrays;

/**
 * Fills in patches' sums: finds the agents near each tile, and has the tile swept. One a thread.
 */
final class PatchSweeper {
  private final TileTree tree;
  private final Kernel kernel;
  private final TileSweeper tileSweeper;

  /** One for each agent of the current patch. */
  private final Column[] columns;

  /** A stack of lists: for each node on the way down, the patch's agents that meet its box. */
  private int[] near;

  PatchSweeper(TileTree tree, Kernel kernel, Fuzziness fuzziness, int mostAgents) {
    this.kernel = kernel;
    this.tree = tree;
    int length = tree.tiles[0].x.length;
    columns = new Column[mostAgents];
    for (int k = 0; k < mostAgents; k++) {
      columns[k] = new Column(length);
    }
    tileSweeper = new TileSweeper(kernel, fuzziness, columns, length);
    near = new int[mostAgents];
  }

  boolean serves(Kernel wanted, int mostAgents) {
    return kernel.equals(wanted) && columns.length >= mostAgents;
  }

  void sweep(Patch patch) {
    int count = patch.agents.length;
    for (int k = 0; k < count; k++) {
      columns[k].standFor(patch.balls[k]);
      near[k] = k;
    }
    descend(patch, patch.firstTile, patch.endTile, 0, count);
    for (int k = 0; k < count; k++) {
      columns[k].moveSumsTo(patch.sums, Patch.SUMS * k);
    }
  }

  private void descend(Patch patch, int first, int end, int from, int to) {
    Box box = tree.box(first, end);
    if (end - first == 1 || allSenseAllOf(box, patch, from, to)) {
      boolean inRange = markWhole(box, patch, from, to);
      tileSweeper.select(patch, near, from, to);
      Arrays.fill(
          patch.near,
          first - patch.firstTile,
          end - patch.firstTile,
          Arrays.copyOfRange(near, from, to));
      for (int tile = first; tile < end; tile++) {
        if (inRange) {
          tileSweeper.sweep(patch, tree.tiles[tile]);
        } else {
          tileSweeper.sweepCarefully(patch, tree.tiles[tile]);
        }
      }
      return;
    }
    int middle = TileTree.middle(first, end);
    descend(patch, first, middle, to, pushMeeting(tree.box(first, middle), patch, from, to));
    descend(patch, middle, end, to, pushMeeting(tree.box(middle, end), patch, from, to));
  }

  private boolean allSenseAllOf(Box box, Patch patch, int from, int to) {
    for (int k = from; k < to; k++) {
      Ball ball = patch.balls[near[k]];
      if (ball.squaredRadius() < Double.POSITIVE_INFINITY
          && box.farthestSquared(ball) > ball.squaredRadius()) {
        return false;
      }
    }
    return true;
  }

  /** Also tells whether the distances are of a size that the kernel can take. */
  private boolean markWhole(Box box, Patch patch, int from, int to) {
    boolean inRange = true;
    for (int k = from; k < to; k++) {
      Ball ball = patch.balls[near[k]];
      double farthest = box.farthestSquared(ball);
      columns[near[k]].whole = farthest <= ball.squaredRadius();
      inRange &=
          farthest <= TileSweeper.MAX_SQUARED && ball.squaredRadius() >= TileSweeper.MIN_SQUARED;
    }
    return inRange;
  }

  private int pushMeeting(Box box, Patch patch, int from, int to) {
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
}
