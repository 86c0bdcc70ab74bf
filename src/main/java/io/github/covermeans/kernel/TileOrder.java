package io.github.covermeans.kernel;

import java.util.Arrays;

/** Sorts PoIs by k-d splits, so that each run of {@link Tile#CAPACITY} of them is compact. */
final class TileOrder {
  /** How many PoIs are looked at to tell a range's widest axis. */
  private static final int EXTENT_SAMPLE = 128;

  final double[][] axes;
  final int[] pois;

  /** Picks pivots, so that no regular input is a worst case; its seed is fixed. */
  private long pivotState = 1;

  TileOrder(double[][] unsorted, int size) {
    axes = new double[unsorted.length][];
    Arrays.setAll(axes, axis -> Arrays.copyOf(unsorted[axis], size));
    pois = new int[size];
    for (int poi = 0; poi < size; poi++) {
      pois[poi] = poi;
    }
    split(0, tileCount());
  }

  int tileCount() {
    return (pois.length - 1) / Tile.CAPACITY + 1;
  }

  private void split(int firstTile, int endTile) {
    if (endTile - firstTile < 2) {
      return;
    }
    int middleTile = TileTree.middle(firstTile, endTile);
    int from = firstTile * Tile.CAPACITY;
    int to = (int) Math.min(pois.length, (long) endTile * Tile.CAPACITY);
    select(widestAxis(from, to), from, to, middleTile * Tile.CAPACITY);
    split(firstTile, middleTile);
    split(middleTile, endTile);
  }

  private double[] widestAxis(int from, int to) {
    int stride = Math.max(1, (to - from) / EXTENT_SAMPLE) | 1; // Odd, or it would follow a grid.
    double[] widest = axes[0];
    double widestExtent = 0;
    for (double[] axis : axes) {
      double min = axis[from];
      double max = min;
      for (int i = from; i < to; i += stride) {
        min = Math.min(min, axis[i]);
        max = Math.max(max, axis[i]);
      }
      if (max - min > widestExtent) {
        widest = axis;
        widestExtent = max - min;
      }
    }
    return widest;
  }

  /** Quickselect: afterwards no key before {@code rank} exceeds one from there on. */
  private void select(double[] keys, int from, int to, int rank) {
    while (from < rank && rank < to) {
      double pivot = pivot(keys, from, to);
      int cut = partition(keys, from, to, pivot);
      if (cut == from) { // The pivot is the least, so its equals are set apart instead.
        from = partition(keys, from, to, Math.nextUp(pivot));
      } else if (rank < cut) {
        to = cut;
      } else {
        from = cut;
      }
    }
  }

  /** The median of three at random. */
  private double pivot(double[] keys, int from, int to) {
    double a = keys[from + randomBelow(to - from)];
    double b = keys[from + randomBelow(to - from)];
    double c = keys[from + randomBelow(to - from)];
    return Math.max(Math.min(a, b), Math.min(Math.max(a, b), c));
  }

  /**
   * Brings the keys below a bound to the front, and returns where they end. Swapping every PoI
   * costs less than a branch that goes either way.
   */
  private int partition(double[] keys, int from, int to, double bound) {
    double[] x = axes[0];
    double[] y = axes[1];
    int cut = from;
    for (int i = from; i < to; i++) {
      int isBelow = (int) (Double.doubleToRawLongBits(keys[i] - bound) >>> 63);
      swap(x, i, cut);
      swap(y, i, cut);
      if (axes.length == 3) {
        swap(axes[2], i, cut);
      }
      int poi = pois[i];
      pois[i] = pois[cut];
      pois[cut] = poi;
      cut += isBelow;
    }
    return cut;
  }

  private int randomBelow(int bound) {
    pivotState = pivotState * 6364136223846793005L + 1442695040888963407L;
    return (int) (((pivotState >>> 32) * bound) >>> 32);
  }

  private static void swap(double[] values, int i, int j) {
    double value = values[i];
    values[i] = values[j];
    values[j] = value;
  }
}
