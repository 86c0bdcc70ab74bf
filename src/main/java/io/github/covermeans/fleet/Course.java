package io.github.covermeans.fleet;

import io.github.covermeans.geometry.Point;
import io.github.covermeans.model.Poi;
import java.util.List;

/**
 * Where one step leads.
 *
 * @param cost the share of a whole move that it makes, which a step limit may keep below 1
 */
record Course(Point target, boolean rests, double cost, List<Poi> atRisk) {
  static Course restAt(Point position) {
    return new Course(position, true, 0, List.of());
  }
}
