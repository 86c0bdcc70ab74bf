package io.github.covermeans.plan.cover;

import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Finds moves for one {@link CoverState}, among the places where a ball may stand. */
public interface SwapFinder {
  /**
   * Returns the best swap whose new ball senses the pivot, even at a loss; or null if no place for
   * such a ball is free.
   *
   * @param fallback a ball that may be given up wherever it is, or {@link Swap#NONE}
   * @param mayGo which of the balls near the pivot may be given up instead
   */
  @Nullable Swap best(int pivot, double radius, int fallback, IntPredicate mayGo);
}
