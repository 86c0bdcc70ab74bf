package io.github.covermeans.plan;

import io.github.covermeans.model.PoiSet;

/** The PoIs that some agents leave out. */
final class Gaps {
  final PoiSet pois;
  private final int[] leftOut;

  /** The indices must ascend. */
  Gaps(PoiSet pois, int[] leftOut) {
    this.pois = pois;
    this.leftOut = leftOut;
  }

  int[] uncovered() {
    return leftOut.clone();
  }

  double coveredWeightShare() {
    if (leftOut.length == 0 || pois.totalWeight() == 0) {
      return (double) (pois.size() - leftOut.length) / pois.size();
    }
    double covered = 0;
    int next = 0;
    for (int poi = 0; poi < pois.size(); poi++) {
      if (next < leftOut.length && leftOut[next] == poi) {
        next++;
      } else {
        covered += pois.weight(poi);
      }
    }
    return covered / pois.totalWeight();
  }
}
