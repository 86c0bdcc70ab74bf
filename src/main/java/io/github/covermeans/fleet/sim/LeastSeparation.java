package io.github.covermeans.fleet.sim;

import io.github.covermeans.geometry.Point;
import io.github.covermeans.geometry.region.Approach;
import java.util.Comparator;
import java.util.List;

/** The least distance between two living agents, over whole moves and not only their ends. */
final class LeastSeparation {
  /** One agent's straight move in a tick. */
  record Way(Point from, Point to) {
    double west() {
      return Math.min(from.x(), to.x());
    }
  }

  private double least = Double.POSITIVE_INFINITY;

  /** Adds moves that are made together. A sweep along x skips the pairs that are too far apart. */
  void addTogether(List<Way> ways) {
    ways.sort(Comparator.comparingDouble(Way::west));
    for (int i = 0; i < ways.size(); i++) {
      Way one = ways.get(i);
      double east = Math.max(one.from.x(), one.to.x());
      for (int j = i + 1; j < ways.size() && ways.get(j).west() - east < least; j++) {
        add(one, ways.get(j));
      }
    }
  }

  void add(Way one, Way other) {
    least = Math.min(least, Approach.least(one.from, one.to, other.from, other.to));
  }

  double least() {
    return least;
  }
}
