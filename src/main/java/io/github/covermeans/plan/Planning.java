package io.github.covermeans.plan;

import io.github.covermeans.model.Agent;
import io.github.covermeans.model.PoiSet;
import io.github.covermeans.solver.AssignmentSolver;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.Stream;

/** Turns one question into the searches that answer it, and their balls back into agents. */
final class Planning {
  private static final AssignmentSolver SENSING =
      AssignmentSolver.builder().threads(1).allowUncovered(true).build();

  private final PoiSet pois;
  private final Question question;
  private final Effort effort;

  Planning(PoiSet pois, Question question, Effort effort) {
    this.pois = pois;
    this.question = question;
    this.effort = effort;
  }

  PlannedStart start() {
    if (question.goal instanceof Question.Given given) {
      List<Agent> fleet = withFixed(given.agents());
      return startAt(fleet, fleet, unbounded(ballsOf(fleet)));
    }
    Task.Answer answer;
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

  private Task.Answer search() {
    if (!question.fixed.isEmpty()) {
      validate(question.fixed);
    }
    Task task = Task.of(Sites.of(pois), ballsOf(question.fixed), question.stretch, effort);
    if (question.goal instanceof Question.Fewest fewest) {
      return fewest.share() < 1
          ? task.fewestAgents(fewest.radius(), fewest.share())
          : task.fewestAgents(fewest.radius());
    }
    if (question.goal instanceof Question.Places places) {
      double[] radii = new double[places.count() - question.fixed.size()];
      Arrays.fill(radii, places.radius());
      return new FleetPlacement(task, radii, places.radius()).place(question.allowsUncovered());
    }
    int count = ((Question.Tightest) question.goal).count() - question.fixed.size();
    return count > 0 ? task.smallestRadius(count) : place(task, List.of());
  }

  private Task.Answer deploy(List<Agent> fleet) {
    validate(fleet);
    List<Ball> fixed = ballsOf(fleet.stream().filter(Deployment::isFixed).toList());
    List<Ball> movable = ballsOf(fleet.stream().filter(each -> !Deployment.isFixed(each)).toList());
    Task task = Task.of(Sites.of(pois), fixed, question.stretch, effort);
    return Deployment.isNeedless(task, movable) ? unbounded(movable) : place(task, movable);
  }

  private Task.Answer place(Task task, List<Ball> movable) {
    double[] radii = movable.stream().mapToDouble(Ball::radius).toArray();
    return new FleetPlacement(task, radii, largestRadius(task.fixed()))
        .place(question.allowsUncovered());
  }

  /** The solver refuses an empty fleet, repeated ids and a wrong dimension, in its own words. */
  private void validate(List<Agent> agents) {
    SENSING.solve(PoiSet.of(List.of(pois.get(0))), agents);
  }

  /** What is left out is judged by the solver, which knows nothing of the search. */
  private PlannedStart startAt(List<Agent> origins, List<Agent> agents, Task.Answer answer) {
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

  private static Task.Answer unbounded(List<Ball> balls) {
    return new Task.Answer(balls, OptionalInt.empty(), OptionalDouble.empty());
  }

  private static List<Ball> ballsOf(List<Agent> agents) {
    return agents.stream().map(agent -> new Ball(agent.position(), agent.sensingRadius())).toList();
  }

  private static double largestRadius(List<Ball> balls) {
    return balls.stream().mapToDouble(Ball::radius).max().orElse(0);
  }
}
