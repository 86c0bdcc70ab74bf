package io.github.covermeans.fleet.motion;

/** A hash table from keys to lists of small numbers, which makes no object for an entry. */
final class Buckets {
  static final int NONE = -1;

  private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

  /** Items are stored plus 1, so that a new array is empty. */
  private final int[] first;

  private final int[] next;
  private final int shift;

  /** Makes a table for the items from 0 to {@code items} − 1. Different keys may share a list. */
  Buckets(int items) {
    this(new int[4 * Integer.highestOneBit(items | 1)], new int[items]);
  }

  private Buckets(int[] first, int[] next) {
    this.first = first;
    this.next = next;
    shift = Long.numberOfLeadingZeros(first.length - 1L);
  }

  /** Returns a table from which items may be removed without changing this one. */
  Buckets copy() {
    return new Buckets(first.clone(), next);
  }

  static long key(long one, long other) {
    return Long.rotateLeft(one * GOLDEN_RATIO, 29) ^ other;
  }

  private int bucket(long key) {
    return (int) (((key ^ (key >>> 32)) * GOLDEN_RATIO) >>> shift);
  }

  void add(long key, int item) {
    int bucket = bucket(key);
    next[item] = first[bucket];
    first[bucket] = item + 1;
  }

  int first(long key) {
    return first[bucket(key)] - 1;
  }

  int next(int item) {
    return next[item] - 1;
  }

  /** Removes the first item of a key's list. */
  void removeFirst(long key) {
    int bucket = bucket(key);
    first[bucket] = next[first[bucket] - 1];
  }
}
