package io.github.covermeans.plan.bounds;

/** A weight for each point of a {@link Requirement}, and the least that the agents take of them. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Weights(double[] values, double required) {
  /** Weights that were found by rounded sums are multiplied by this, far beyond their rounding. */
  static final double SAFETY = 1 - 1e-9;

  Weights orBetter(Weights other) {
    return other.required > required ? other : this;
  }
}
