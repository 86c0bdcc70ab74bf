package io.github.covermeans.plan;

import io.github.covermeans.geometry.Point;
import io.github.covermeans.geometry.region.Ball;
import io.github.covermeans.model.Agent;
import io.github.covermeans.plan.matching.Deployment;
import io.github.covermeans.plan.matching.HungarianMatching;
import io.github.covermeans.plan.problem.Goal;
import io.github.covermeans.plan.problem.Problem;
import io.github.covermeans.plan.problem.Solution;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Sends a given fleet to new places. Each solution's i-th ball is that of the i-th agent. */
final class Relocation {
  private Relocation() {}

  static Solution deploy(Problem problem, List<Agent> movable, boolean partial) {
    List<Ball> here = problem.rules().ballsOf(movable);
    if (problem.sites().isEmpty()
        && !problem.capacities().isLimited()
        && Deployment.isNeedless(problem.all(), problem.open(), here)) {
      return Solution.of(here);
    }
    Solution placed = StartSearch.solve(problem, new Goal.Deploy(movable, partial));
    return placed.reordered(match(problem, movable, placed.balls()), problem.fixed().size());
  }

  static Solution replan(Problem problem, List<Agent> movable, boolean partial) {
    throw new IllegalArgumentException("replanning is not supported");
  }

  /** Returns each agent's ball, among those of the agents with its radius and capacity. */
  private static int[] match(Problem problem, List<Agent> agents, List<Ball> balls) {
    int[] order = new int[agents.size()];
    Map<List<Double>, List<Integer>> alike =
        IntStream.range(0, order.length)
            .boxed()
            .collect(
                Collectors.groupingBy(
                    agent ->
                        List.of(
                            agents.get(agent).sensingRadius(),
                            problem.capacities().of(agents.get(agent)))));
    for (List<Integer> group : alike.values()) {
      Map<Point, List<Integer>> ballsAt =
          group.stream().collect(Collectors.groupingBy(ball -> balls.get(ball).centre()));
      List<Point> matched =
          HungarianMatching.of(
              group.stream().map(agent -> agents.get(agent).position()).toList(),
              group.stream().map(ball -> balls.get(ball).centre()).toList());
      for (int i = 0; i < group.size(); i++) {
        List<Integer> there = Objects.requireNonNull(ballsAt.get(matched.get(i)));
        order[group.get(i)] = there.remove(there.size() - 1);
      }
    }
    return order;
  }
}
