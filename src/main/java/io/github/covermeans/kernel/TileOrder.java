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
    select(widestAxis(from, to), from, to - 1, middleTile * Tile.CAPACITY);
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

  /** Hoare's selection: afterwards no key before {@code rank} exceeds one from there on. */
  private void select(double[] keys, int first, int last, int rank) {
    while (first < last) {
      double pivot = keys[first + randomBelow(last - first + 1)];
      int low = first;
      int high = last;
      while (low <= high) {
        while (keys[low] < pivot) {
          low++;
        }
        while (keys[high] > pivot) {
          high--;
        }
        if (low <= high) {
          swap(low++, high--);
        }
      }
      if (rank <= high) {
        last = high;
      } else if (rank >= low) {
        first = low;
      } else {
        return;
      }
    }
  }

  private int randomBelow(int bound) {
    pivotState = pivotState * 6364136223846793005L + 1442695040888963407L;
    return (int) (((pivotState >>> 32) * bound) >>> 32);
  }

  private void swap(int i, int j) {
    for (double[] axis : axes) {
      double value = axis[i];
      axis[i] = axis[j];
      axis[j] = value;
    }
    int poi = pois[i];
    pois[i] = pois[j];
    pois[j] = poi;
  }
}
