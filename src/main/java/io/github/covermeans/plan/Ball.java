package io.github.covermeans.plan;

import io.github.covermeans.geometry.Point;
import java.util.List;

/** What an agent would sense from a place. In the plane it is a disc. */
record Ball(Point centre, double radius) {

  Ball at(Point place) {
    return new Ball(place, radius);
  }

  static List<Ball> withRadius(List<Ball> balls, double radius) {
    return balls.stream().map(ball -> new Ball(ball.centre, radius)).toList();
  }
}
