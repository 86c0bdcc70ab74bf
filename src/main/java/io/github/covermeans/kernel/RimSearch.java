package io.github.covermeans.kernel;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * Finds the tethers that a move would break. They lie in the crescent between the old ball and the
 * new one, so only tiles on the trailing rim are read.
 */
public final class RimSearch {
  private static final Kernel KERNEL = Kernel.CHOSEN;

  /** Far more, relative to ρ², than rounding can change the difference of two δ² near the rim. */
  private static final double GROWTH_MARGIN = 1e-13;

  private final TileTree tree;
  private final Ball from;
  private final Ball to;
  private final IntPredicate isTether;
  private final List<Integer> lost = new ArrayList<>();

  private RimSearch(TileTree tree, Ball from, Ball to, IntPredicate isTether) {
    this.tree = tree;
    this.from = from;
    this.to = to;
    this.isTether = isTether;
  }

  /**
   * Returns, of the tethers that {@code from} senses and {@code to} does not, the farthest in each
   * tile. The list is empty only if the sensing rule holds for every tether.
   */
  public static List<Integer> lost(TileTree tree, Ball from, Ball to, IntPredicate isTether) {
    RimSearch search = new RimSearch(tree, from, to, isTether);
    search.visit(0, tree.tiles.length);
    return search.lost;
  }

  private void visit(int first, int end) {
    Box box = tree.box(first, end);
    if (!box.meets(from)
        || box.farthestSquared(to) <= to.squaredRadius()
        || box.greatestGrowth(from, to) < -GROWTH_MARGIN * to.squaredRadius()) {
      return;
    }
    if (end - first == 1) {
      search(tree.tiles[first]);
    } else {
      visit(first, TileTree.middle(first, end));
      visit(TileTree.middle(first, end), end);
    }
  }

  private void search(Tile tile) {
    int farthest = -1;
    double beyond = to.squaredRadius();
    int slot = KERNEL.nextLost(tile, 0, from, to, beyond);
    while (slot < tile.size) {
      if (isTether.test(tile.pois[slot])) {
        farthest = slot;
        beyond = tile.squaredDistance(slot, to);
      }
      slot = KERNEL.nextLost(tile, slot + 1, from, to, beyond);
    }
    if (farthest >= 0) {
      lost.add(tile.pois[farthest]);
    }
  }
}
