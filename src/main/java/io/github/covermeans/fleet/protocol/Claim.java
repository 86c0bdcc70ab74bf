package io.github.covermeans.fleet.protocol;

import io.github.covermeans.geometry.Point;
import java.util.List;

/**
 * The region whose PoIs an agent promises to hold: what it senses at {@code origin} and still has
 * within {@code reach} at {@code target}, less what a nearer competitor senses. Naming a region,
 * not the PoIs in it, keeps a message small on dense data.
 */
public record Claim(
    Point origin, double radius, Point target, double reach, List<Competitor> competitors) {

  /** A neighbour, where the claim's author believed it to be. */
  public record Competitor(Point position, double radius) {}

  /**
   * Tells whether a point lies in the region shrunk by a margin; a negative margin grows it. So a
   * PoI that passes with margin m was inside before it moved by m, and one that fails with −m was
   * outside.
   */
  public boolean contains(Point poi, double margin) {
    if (!inBall(poi, origin, radius - margin) || !inBall(poi, target, reach - margin)) {
      return false;
    }
    double distance = poi.distance(origin);
    for (Competitor competitor : competitors) {
      if (inBall(poi, competitor.position, competitor.radius + margin)
          && poi.distance(competitor.position) < distance + 2 * margin) {
        return false;
      }
    }
    return true;
  }

  private static boolean inBall(Point poi, Point centre, double radius) {
    return radius > 0 && centre.isWithin(radius, poi);
  }
}
