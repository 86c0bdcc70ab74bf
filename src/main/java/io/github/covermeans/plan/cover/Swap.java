package io.github.covermeans.plan.cover;

import io.github.covermeans.geometry.region.Ball;

/**
 * A move of a local search: a new ball, the points that it senses, the ball that it replaces or
 * {@link #NONE}, and the change in covered value.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared; boxing would slow every step.
public record Swap(Ball ball, int[] members, int replaced, long gain) {
  /** Stands for "no ball is given up". */
  public static final int NONE = -1;
}
