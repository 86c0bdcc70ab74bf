package io.github.covermeans.solver;

import io.github.covermeans.geometry.Projection;
import io.github.covermeans.kernel.RimSearch.Tether;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The KKT proof that an agent's {@linkplain Move#target() target} x is the best place for it: x = Σ
 * (w u^m + λ) p / Σ (w u^m + λ), where each λ ≥ 0 is positive only for a PoI at distance ρ from x.
 *
 * <p>A multiplier is in the unit of the weights: it is the extra pull with which its PoI holds the
 * agent back. Immutable and thread-safe; access takes constant time.
 */
public final class Certificate {
  /** The centroid itself loses no tether. */
  static final Certificate UNCONSTRAINED = new Certificate(List.of(), new double[0]);

  private final List<Tether> taut;
  private final double[] multipliers;

  private Certificate(List<Tether> taut, double[] multipliers) {
    this.taut = taut;
    this.multipliers = multipliers;
  }

  /** λ = û γ, where γ is the projection's own multiplier. */
  static Certificate of(List<Tether> tethers, Projection projection, double mass) {
    List<Tether> taut = new ArrayList<>(3);
    double[] multipliers = new double[tethers.size()];
    for (int ball = 0; ball < tethers.size(); ball++) {
      if (projection.multiplier(ball) > 0) {
        multipliers[taut.size()] = mass * projection.multiplier(ball);
        taut.add(tethers.get(ball));
      }
    }
    return new Certificate(taut, multipliers);
  }

  /** Returns λ for each PoI that holds the agent back, by ascending index of the PoI. */
  public Map<Integer, Double> multipliers() {
    Map<Integer, Double> byPoi = new TreeMap<>();
    for (int k = 0; k < taut.size(); k++) {
      byPoi.put(taut.get(k).poi(), multipliers[k]);
    }
    return Collections.unmodifiableMap(byPoi);
  }

  List<Tether> taut() {
    return taut;
  }

  @Override
  public String toString() {
    return taut.isEmpty() ? "held back by no PoI" : "held back by PoIs " + multipliers();
  }
}
