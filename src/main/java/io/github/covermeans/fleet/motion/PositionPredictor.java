package io.github.covermeans.fleet.motion;

import io.github.covermeans.geometry.Point;
import org.jspecify.annotations.Nullable;

/**
 * Learns how much of a move the robot makes in a step, so that neighbours are told where it will be
 * rather than where it was sent.
 */
public final class PositionPredictor {
  private @Nullable Point lastTarget;
  private double lastLength;
  private double share = 1;

  public Point expect(Point position, Point target) {
    if (lastTarget != null && lastLength > 0) {
      share = Math.max(0, 1 - position.distance(lastTarget) / lastLength);
    }
    lastTarget = target;
    lastLength = position.distance(target);
    return position.toward(target, share);
  }
}
