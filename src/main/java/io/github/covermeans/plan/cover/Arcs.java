package io.github.covermeans.plan.cover;

import io.github.covermeans.plan.spatial.Direction;
import java.util.Arrays;

/**
 * Arcs of a circle, as their ends in the order of a sweep.
 *
 * <p>An angle is measured along the diamond |a| + |b| = 1, which keeps the order of true angles and
 * needs no trigonometry, in whole parts of a {@link #TURN}. An event packs the angle, whether the
 * arc closes there, and the arc's number, so that sorting puts openings first at equal angles.
 */
final class Arcs {
  static final int TURN = 1 << 30;
  private static final double QUARTER = TURN / 4.0;
  private static final long CLOSES = 1L << 31;

  private int count;
  private int[] openings = new int[16];
  private int[] closings = new int[16];
  private long[] events = new long[32];
  private int[] buckets = new int[0];

  void clear() {
    count = 0;
  }

  /**
   * Adds the arc where a·cos θ + b·sin θ ≥ t. Returns false if that holds nowhere or everywhere.
   */
  boolean add(double a, double b, double t) {
    double squared = a * a + b * b - t * t;
    if (!(squared >= 0 && (t > 0 || squared > 0))) {
      return false;
    }
    double h = Math.sqrt(squared);
    add(angle(a * t + b * h, b * t - a * h), angle(a * t - b * h, b * t + a * h));
    return true;
  }

  /** Adds the arc from one angle anticlockwise to another. */
  void add(int opening, int closing) {
    if (count == openings.length) {
      openings = Arrays.copyOf(openings, 2 * count);
      closings = Arrays.copyOf(closings, 2 * count);
      events = new long[4 * count];
    }
    openings[count] = opening;
    closings[count] = closing;
    count++;
  }

  /** Returns the angle halfway along the arc from one angle to another. */
  static int middle(int from, int to) {
    return (from + ((to - from) & (TURN - 1)) / 2) & (TURN - 1);
  }

  static int angle(double a, double b) {
    double slope = a / (Math.abs(a) + Math.abs(b));
    return (int) (QUARTER * (2 - Math.copySign(1 + slope, b))) & (TURN - 1);
  }

  /** The direction at an angle, in the plane of two perpendicular ones. */
  static Direction direction(int angle, Direction first, Direction second) {
    double quarters = angle / QUARTER;
    double a = Math.abs(quarters - 2) - 1;
    return first.combine(a, Math.copySign(1 - Math.abs(a), 2 - quarters), second);
  }

  int count() {
    return count;
  }

  boolean contains(int arc, int angle) {
    return ((angle - openings[arc]) & (TURN - 1)) <= ((closings[arc] - openings[arc]) & (TURN - 1));
  }

  /** Returns whether an arc is open as the sweep begins. */
  boolean wraps(int arc) {
    return openings[arc] > closings[arc];
  }

  /** Returns the 2·count events in order, in an array that may be longer. */
  long[] sweep() {
    // Angles are spread well enough that dealing them into buckets leaves the sort little to do.
    int bits = Integer.SIZE - Integer.numberOfLeadingZeros(2 * count);
    int shift = 30 - bits;
    if (buckets.length <= 1 << bits) {
      buckets = new int[2 << bits];
    }
    Arrays.fill(buckets, 0, (1 << bits) + 1, 0);
    for (int arc = 0; arc < count; arc++) {
      buckets[(openings[arc] >> shift) + 1]++;
      buckets[(closings[arc] >> shift) + 1]++;
    }
    int fullest = 0;
    for (int bucket = 1; bucket <= 1 << bits; bucket++) {
      fullest = Math.max(fullest, buckets[bucket]);
      buckets[bucket] += buckets[bucket - 1];
    }
    for (int arc = 0; arc < count; arc++) {
      events[buckets[openings[arc] >> shift]++] = (long) openings[arc] << 32 | arc;
      events[buckets[closings[arc] >> shift]++] = (long) closings[arc] << 32 | CLOSES | arc;
    }
    if (fullest > 64) {
      Arrays.sort(events, 0, 2 * count);
    } else {
      insertionSort();
    }
    return events;
  }

  private void insertionSort() {
    for (int i = 1; i < 2 * count; i++) {
      long event = events[i];
      int place = i;
      for (; place > 0 && events[place - 1] > event; place--) {
        events[place] = events[place - 1];
      }
      events[place] = event;
    }
  }

  static int angleOf(long event) {
    return (int) (event >>> 32);
  }

  static int arcOf(long event) {
    return (int) (event & (CLOSES - 1));
  }

  static boolean opens(long event) {
    return (event & CLOSES) == 0;
  }
}
