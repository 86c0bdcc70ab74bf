package io.github.covermeans.plan;

import io.github.covermeans.model.PoiSet;

/** The PoIs that some agents leave out. */
final class Gaps {
  final PoiSet pois;
  private final int[] uncovered;

  /** The indices must ascend. */
  Gaps(PoiSet pois, int[] uncovered) {
    this.pois = pois;
    this.uncovered = uncovered;
  }

  int[] uncovered() {
    return uncovered.clone();
  }

  double coveredWeightShare() {
    if (uncovered.length == 0 || pois.totalWeight() == 0) {
      return (double) (pois.size() - uncovered.length) / pois.size();
    }
    double covered = 0;
    int next = 0;
    for (int poi = 0; poi < pois.size(); poi++) {
      if (next < uncovered.length && uncovered[next] == poi) {
        next++;
      } else {
        covered += pois.weight(poi);
      }
    }
    return covered / pois.totalWeight();
  }
}
