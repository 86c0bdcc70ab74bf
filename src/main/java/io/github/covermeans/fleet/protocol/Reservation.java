package io.github.covermeans.fleet.protocol;

import io.github.covermeans.geometry.Point;
import io.github.covermeans.geometry.region.Approach;
import java.util.List;

/**
 * The part of a message that only a separation needs: the straight way on which its author is, and
 * will stay until its near neighbours have read of another.
 *
 * @param receipts for the last messages read from neighbours that want to move
 */
public record Reservation(double separation, Point from, Point to, List<Offer.Receipt> receipts) {
  /** Returns the point of the way that is nearest to a point. */
  public Point nearestTo(Point point) {
    return Approach.nearestOnSegment(point, from, to);
  }

  public double distance(Point point) {
    return distance(point, point);
  }

  /** Returns the least distance from any point of a segment. */
  public double distance(Point start, Point end) {
    return Approach.betweenSegments(start, end, from, to);
  }
}
