package io.github.covermeans.plan;

import java.util.List;
import java.util.Optional;

/** Covers all the sites with as few balls of one radius as it can find. */
final class FewestBalls {
  /** The share of the budget after which dropping several balls at once counts as failed. */
  private static final double PATIENCE = 0.1;

  private FewestBalls() {}

  /** Stops early at {@code enough} balls; up to there, the search is the same whatever that is. */
  static List<Ball> cover(Sites sites, double radius, int enough, Stage stage) {
    List<Ball> best = firstCover(sites, radius, stage);
    if (best.size() <= enough) {
      return best;
    }
    CoverSearch search = new CoverSearch(sites, best, stage);
    int stride = Math.max(1, best.size() / 16);
    double quickest = PATIENCE;
    while (best.size() > Math.max(1, enough) && stage.goesOn()) {
      stage.found(Wording.agents(best.size()));
      double begun = stage.fraction();
      stride = Math.min(stride, best.size() - 1);
      Optional<List<Ball>> fewer =
          search.attempt(best, best.size() - stride, stride == 1 ? 1 : begun + PATIENCE);
      best = fewer.isPresent() ? fewer.get() : patched(best, search.last(), sites, radius);
      // An attempt that takes far longer than the quickest shows that the optimum is near.
      double taken = stage.fraction() - begun;
      quickest = Math.min(quickest, taken);
      if (fewer.isEmpty() || taken > 2 * quickest + PATIENCE / 8) {
        stride = Math.max(1, stride / 2);
      }
    }
    return best;
  }

  private static List<Ball> firstCover(Sites sites, double radius, Stage stage) {
    List<Ball> spread = Traversal.cover(sites, radius);
    if (!Lattice.suits(sites, spread.size())) {
      return spread;
    }
    List<Ball> lattice = Lattice.cover(sites, sites.coarsened(64L * spread.size()), radius, stage);
    return lattice.size() < spread.size() ? lattice : spread;
  }

  /** An attempt that failed by a few sites may still beat the best, given balls for those. */
  private static List<Ball> patched(
      List<Ball> best, List<Ball> failed, Sites sites, double radius) {
    List<Ball> patched = Traversal.complete(sites, failed, radius);
    return patched.size() < best.size() ? patched : best;
  }
}
