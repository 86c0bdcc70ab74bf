package io.github.covermeans.fleet.motion;

import io.github.covermeans.geometry.Point;
import io.github.covermeans.model.Poi;

/**
 * A moving PoI as one step sees it.
 *
 * @param before where the last step saw it, or where it is if it is new
 * @param held whether the last step chose its target so as to keep it
 * @param standsStill whether the last step saw it at the very same place
 */
record Sighting(Poi poi, Point before, boolean held, boolean standsStill) {
  Point position() {
    return poi.position();
  }
}
