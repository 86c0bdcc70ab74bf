package io.github.covermeans.plan;

import io.github.covermeans.model.Agent;
import io.github.covermeans.model.PoiSet;
import io.github.covermeans.plan.budget.Effort;
import io.github.covermeans.plan.matching.Deployment;
import io.github.covermeans.plan.spatial.Ball;
import io.github.covermeans.plan.spatial.DemandPoints;
import io.github.covermeans.solver.AssignmentSolver;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.Stream;

/** Turns one question into the searches that answer it, and their balls back into agents. */
final class StartSearch {
  private static final AssignmentSolver SENSING =
      AssignmentSolver.builder().threads(1).allowUncovered(true).build();

  private final PoiSet pois;
  private final Question question;
  private final Effort effort;

  StartSearch(PoiSet pois, Question question, Effort effort) {
    this.pois = pois;
    this.question = question;
    this.effort = effort;
  }

  PlannedStart start() {
    if (question.goal instanceof Question.Given given) {
      List<Agent> fleet = withFixed(given.agents());
      return startAt(fleet, fleet, unbounded(ballsOf(fleet)));
    }
    FreePlacement.Answer answer;
    List<Agent> origins;
    List<Agent> agents;
    if (question.goal instanceof Question.Deploy deploy) {
      origins = withFixed(deploy.agents());
      answer = deploy(origins);
      agents = Deployment.send(origins, answer.balls());
    } else {
      answer = search();
      agents = question.agentsAt(answer.balls());
      origins = agents;
    }
    PlannedStart start = startAt(origins, agents, answer);
    if (start.uncovered().length > 0 && !question.allowsUncovered()) {
      throw new IllegalStateException(
          "the planned start misses PoI \""
              + pois.label(start.uncovered()[0])
              + "\"; this is a bug");
    }
    return start;
  }

  private FreePlacement.Answer search() {
    if (!question.fixed.isEmpty()) {
      validate(question.fixed);
    }
    FreePlacement placement =
        FreePlacement.of(DemandPoints.of(pois), ballsOf(question.fixed), question.stretch, effort);
    if (question.goal instanceof Question.Fewest fewest) {
      return fewest.share() < 1
          ? placement.fewestAgents(fewest.radius(), fewest.share())
          : placement.fewestAgents(fewest.radius());
    }
    if (question.goal instanceof Question.Places places) {
      double[] radii = new double[places.count() - question.fixed.size()];
      Arrays.fill(radii, places.radius());
      return new FleetPlacement(placement, radii, places.radius())
          .place(question.allowsUncovered());
    }
    int count = ((Question.Tightest) question.goal).count() - question.fixed.size();
    return count > 0 ? placement.smallestRadius(count) : place(placement, List.of());
  }

  private FreePlacement.Answer deploy(List<Agent> fleet) {
    validate(fleet);
    List<Ball> fixed = ballsOf(fleet.stream().filter(Deployment::isFixed).toList());
    List<Ball> movable = ballsOf(fleet.stream().filter(each -> !Deployment.isFixed(each)).toList());
    FreePlacement placement =
        FreePlacement.of(DemandPoints.of(pois), fixed, question.stretch, effort);
    return Deployment.isNeedless(placement.all(), placement.open(), movable)
        ? unbounded(movable)
        : place(placement, movable);
  }

  private FreePlacement.Answer place(FreePlacement placement, List<Ball> movable) {
    double[] radii = movable.stream().mapToDouble(Ball::radius).toArray();
    return new FleetPlacement(placement, radii, largestRadius(placement.fixed()))
        .place(question.allowsUncovered());
  }

  /** The solver refuses an empty fleet, repeated ids and a wrong dimension, in its own words. */
  private void validate(List<Agent> agents) {
    SENSING.solve(PoiSet.of(List.of(pois.get(0))), agents);
  }

  /** What is left out is judged by the solver, which knows nothing of the search. */
  private PlannedStart startAt(
      List<Agent> origins, List<Agent> agents, FreePlacement.Answer answer) {
    return new PlannedStart(
        question,
        origins,
        agents,
        largestRadius(answer.balls().isEmpty() ? ballsOf(agents) : answer.balls()),
        answer,
        SENSING.solve(pois, agents),
        effort.isCancelled());
  }

  private List<Agent> withFixed(List<Agent> agents) {
    return Stream.concat(question.fixed.stream(), agents.stream()).toList();
  }

  private static FreePlacement.Answer unbounded(List<Ball> balls) {
    return new FreePlacement.Answer(balls, OptionalInt.empty(), OptionalDouble.empty());
  }

  private static List<Ball> ballsOf(List<Agent> agents) {
    return agents.stream().map(agent -> new Ball(agent.position(), agent.sensingRadius())).toList();
  }

  private static double largestRadius(List<Ball> balls) {
    return balls.stream().mapToDouble(Ball::radius).max().orElse(0);
  }
}
