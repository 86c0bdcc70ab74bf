package io.github.covermeans.fleet;

import io.github.covermeans.geometry.Point;
import java.util.List;

/**
 * The region whose PoIs an agent promises to hold: what it senses at {@code origin} and still has
 * within {@code reach} at {@code target}, less what a nearer rival senses. Naming a region, not the
 * PoIs in it, keeps a message small on dense data.
 */
record Claim(Point origin, double radius, Point target, double reach, List<Rival> rivals) {

  /** A neighbour, where the claim's author believed it to be. */
  record Rival(Point position, double radius) {}

  /**
   * Tells whether a point lies in the region shrunk by a margin; a negative margin grows it. So a
   * PoI that passes with margin m was inside before it moved by m, and one that fails with −m was
   * outside.
   */
  boolean contains(Point poi, double margin) {
    if (!inBall(poi, origin, radius - margin) || !inBall(poi, target, reach - margin)) {
      return false;
    }
    double distance = poi.distance(origin);
    for (Rival rival : rivals) {
      if (inBall(poi, rival.position, rival.radius + margin)
          && poi.distance(rival.position) < distance + 2 * margin) {
        return false;
      }
    }
    return true;
  }

  private static boolean inBall(Point poi, Point centre, double radius) {
    return radius > 0 && centre.isWithin(radius, poi);
  }
}
