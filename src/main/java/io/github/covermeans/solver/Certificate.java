package io.github.covermeans.solver;

import java.util.Collections;
import java.util.Map;
import java.util.SortedMap;

/**
 * The KKT proof that an agent's {@linkplain Move#target() target} x is the best place for it: x = Σ
 * (w u^m + λ) p / Σ (w u^m + λ), where each λ ≥ 0 is positive only for a PoI at distance ρ from x.
 *
 * <p>A multiplier is in the unit of the weights: it is the extra pull with which its PoI holds the
 * agent back. Immutable and thread-safe; access takes constant time.
 */
public final class Certificate {
  /** The centroid itself loses no tether. */
  static final Certificate UNCONSTRAINED = new Certificate(Collections.emptySortedMap());

  private final Map<Integer, Double> multipliers;

  Certificate(SortedMap<Integer, Double> multipliers) {
    this.multipliers = Collections.unmodifiableSortedMap(multipliers);
  }

  /** Returns λ for each PoI that holds the agent back, by ascending index of the PoI. */
  public Map<Integer, Double> multipliers() {
    return multipliers;
  }

  @Override
  public String toString() {
    return multipliers.isEmpty() ? "held back by no PoI" : "held back by PoIs " + multipliers;
  }
}
