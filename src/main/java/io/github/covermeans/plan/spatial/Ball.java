package io.github.covermeans.plan.spatial;

import io.github.covermeans.geometry.Point;
import java.util.List;

/** What an agent would sense from a place. In the plane it is a disc. */
public record Ball(Point centre, double radius) {

  public Ball at(Point place) {
    return new Ball(place, radius);
  }

  public static List<Ball> withRadius(List<Ball> balls, double radius) {
    return balls.stream().map(ball -> new Ball(ball.centre, radius)).toList();
  }
}
