package io.github.covermeans.plan.matching;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toList;

import io.github.covermeans.geometry.Point;
import io.github.covermeans.geometry.region.Ball;
import io.github.covermeans.model.Agent;
import io.github.covermeans.plan.spatial.DemandPoints;
import io.github.covermeans.plan.spatial.IntList;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/** Sends a fleet from where it is to planned places. */
public final class Deployment {
  private Deployment() {}

  public static boolean isFixed(Agent agent) {
    return agent.maxStep() == 0;
  }

  /** Returns whether the fleet can start where it is. Agents on one spot would never separate. */
  public static boolean isNeedless(DemandPoints demand, DemandPoints open, List<Ball> movable) {
    IntList sensed = new IntList();
    return movable.stream().map(Ball::centre).distinct().count() == movable.size()
        && open.areCoveredBy(movable)
        && movable.stream()
            .allMatch(
                ball -> {
                  demand.tree.within(ball.centre(), ball.radius(), sensed);
                  return sensed.size() > 0;
                });
  }

  /** Returns the fleet with each movable agent at a ball of its own radius. */
  public static List<Agent> send(List<Agent> fleet, List<Ball> balls) {
    Map<Double, List<Point>> places =
        balls.stream().collect(groupingBy(Ball::radius, mapping(Ball::centre, toList())));
    List<Agent> sent = new ArrayList<>(fleet);
    IntStream.range(0, fleet.size())
        .filter(agent -> !isFixed(fleet.get(agent)))
        .boxed()
        .collect(groupingBy(agent -> fleet.get(agent).sensingRadius()))
        .forEach(
            (radius, group) -> {
              List<Point> origins = group.stream().map(fleet::get).map(Agent::position).toList();
              List<Point> matched =
                  HungarianMatching.of(origins, Objects.requireNonNull(places.get(radius)));
              for (int i = 0; i < group.size(); i++) {
                sent.set(group.get(i), fleet.get(group.get(i)).withPosition(matched.get(i)));
              }
            });
    return List.copyOf(sent);
  }
}
