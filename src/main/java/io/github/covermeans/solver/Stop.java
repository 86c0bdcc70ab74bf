package io.github.covermeans.solver;

/** Why a run ended. Its positions cover the PoIs whatever the reason. */
public enum Stop {
  /** Every agent moved less than ε. */
  CONVERGED,
  /** The round limit came first. */
  ROUND_LIMIT,
  /** The caller cancelled it, interrupted its thread, or took its result early. */
  CANCELLED
}
