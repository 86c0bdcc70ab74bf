package io.github.covermeans.plan;

import java.util.Arrays;
import java.util.List;

/** Lower bounds from sites more than 2ρ apart: no ball covers two of them. */
final class Packing {
  /** Covers the rounding of the sensing rule, so that a bound is a proof. */
  static final double ROUNDING = 1e-12;

  private Packing() {}

  /**
   * Returns sites that are more than 2ρ apart, as many as are found before the deadline, or at
   * least {@code enough}. One is swapped at random for a site that only it excludes, and whatever
   * that frees is added.
   */
  static int[] of(Sites sites, double radius, int enough, Stage stage, double deadline) {
    double apart = 2 * radius * (1 + ROUNDING);
    long[] values = new long[sites.size()];
    Cover excluded = new Cover(sites, values, List.of(), stage);
    int[] chosen = new int[sites.size()];
    for (int site = 0; site < sites.size(); site++) {
      if (excluded.depths[site] == 0) {
        chosen[excluded.size()] = site;
        excluded.add(new Ball(sites.position(site), apart));
      }
    }
    while (excluded.size() < Math.min(enough, sites.size()) && stage.isBefore(deadline)) {
      stage.spend(1);
      int site = stage.random.nextInt(sites.size());
      if (excluded.depths[site] == 1) {
        chosen[excluded.owners[site]] = site;
        excluded.replace(excluded.owners[site], new Ball(sites.position(site), apart));
      }
      while (!excluded.isComplete()) {
        int freed = excluded.randomUncovered();
        chosen[excluded.size()] = freed;
        excluded.add(new Ball(sites.position(freed), apart));
      }
    }
    return Arrays.copyOf(chosen, excluded.size());
  }
}
