package io.github.covermeans.plan;

/**
 * How far a {@link Planner} has come. A plan has a few stages, and each may end early.
 *
 * <p>Immutable and thread-safe.
 */
public final class Progress {
  private final String stage;
  private final double fraction;
  private final String best;

  Progress(String stage, double fraction, String best) {
    this.stage = stage;
    this.fraction = fraction;
    this.best = best;
  }

  /** Returns a few words on what is being sought, such as "fewest agents", for display only. */
  public String stage() {
    return stage;
  }

  /** Returns the share of this stage's steps that is spent, from 0 to 1. */
  public double fraction() {
    return fraction;
  }

  /** Returns this stage's best answer so far, such as "24 agents", or "", for display only. */
  public String best() {
    return best;
  }

  @Override
  public String toString() {
    return stage + ", " + (int) (100 * fraction) + "%" + (best.isEmpty() ? "" : ": " + best);
  }
}
