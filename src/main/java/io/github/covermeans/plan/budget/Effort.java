package io.github.covermeans.plan.budget;

import io.github.covermeans.plan.spatial.DemandPoints;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;

/** What the stages of one plan share: the caller's settings, and whether it was cancelled. */
public final class Effort {
  /** Is told a stage's name, the share of its steps that is spent, and its best answer so far. */
  public interface Listener {
    void accept(String stage, double fraction, String best);
  }

  /** The steps of a full search of {@link #KNEE} points. */
  private static final double STEPS_AT_KNEE = 2.0e7;

  /** Up to here steps grow as the points do, and beyond as their cube root. */
  private static final double KNEE = 400;

  private final long seed;
  private final double factor;
  private final Listener listener;
  private final BooleanSupplier cancelWhen;
  private final AtomicBoolean cancelled;

  public Effort(long seed, double factor, Listener listener, BooleanSupplier cancelWhen) {
    this(seed, factor, listener, cancelWhen, new AtomicBoolean());
  }

  private Effort(
      long seed,
      double factor,
      Listener listener,
      BooleanSupplier cancelWhen,
      AtomicBoolean cancelled) {
    this.cancelled = cancelled;
    this.seed = seed;
    this.factor = factor;
    this.listener = listener;
    this.cancelWhen = cancelWhen;
  }

  /**
   * Begins a stage with a share of a full search's steps. Each stage draws from the seed afresh, so
   * it finds the same whichever question leads to it.
   */
  public StepBudget stage(String name, DemandPoints demand, double share) {
    double size = demand.size() / KNEE;
    double steps = STEPS_AT_KNEE * Math.min(size, StrictMath.cbrt(size));
    return stage(name, share * steps);
  }

  /** Begins a stage with this many steps at effort 1. */
  public StepBudget stage(String name, double steps) {
    return new StepBudget(this, name, (long) Math.min(0x1p60, factor * steps), seed);
  }

  /** Tells the listener, and asks whether to stop. */
  public void report(String stage, double fraction, String best) {
    if (!isCancelled()) {
      listener.accept(stage, fraction, best);
      cancelled.set(cancelWhen.getAsBoolean() || Thread.currentThread().isInterrupted());
    }
  }

  public boolean isCancelled() {
    return cancelled.get();
  }

  /** Returns an effort with a share of this one's steps. Cancelling either cancels both. */
  public Effort scaled(double share) {
    return new Effort(seed, factor * share, listener, cancelWhen, cancelled);
  }
}
