package io.github.covermeans.plan;

import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** What the stages of one plan share: the caller's settings, and whether it was cancelled. */
final class Effort {
  /** The steps of a full search of {@link #KNEE} sites. */
  private static final double STEPS_AT_KNEE = 2.0e7;

  /** Up to here steps grow as the sites do, and beyond as their cube root. */
  private static final double KNEE = 400;

  private final long seed;
  private final double factor;
  private final Consumer<? super Progress> listener;
  private final BooleanSupplier cancelWhen;
  private boolean cancelled;

  Effort(
      long seed, double factor, Consumer<? super Progress> listener, BooleanSupplier cancelWhen) {
    this.seed = seed;
    this.factor = factor;
    this.listener = listener;
    this.cancelWhen = cancelWhen;
  }

  /**
   * Begins a stage with a share of a full search's steps. Each stage draws from the seed afresh, so
   * it finds the same whichever question leads to it.
   */
  Stage stage(String name, Sites sites, double share) {
    double size = sites.size() / KNEE;
    double steps = STEPS_AT_KNEE * Math.min(size, StrictMath.cbrt(size));
    return new Stage(this, name, (long) Math.min(0x1p60, factor * share * steps), seed);
  }

  /** Tells the listener, and asks whether to stop. */
  void report(Progress progress) {
    if (!cancelled) {
      listener.accept(progress);
      cancelled = cancelWhen.getAsBoolean();
    }
  }

  boolean isCancelled() {
    return cancelled;
  }
}
