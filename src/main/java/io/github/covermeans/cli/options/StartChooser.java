package io.github.covermeans.cli.options;

import io.github.covermeans.cli.output.Numbers;
import io.github.covermeans.cli.output.Summary;
import io.github.covermeans.cli.terminal.Failures;
import io.github.covermeans.cli.terminal.Terminal;
import io.github.covermeans.geo.EarthCoverage;
import io.github.covermeans.geo.LocalPlane;
import io.github.covermeans.io.Scene;
import io.github.covermeans.io.StartFile;
import io.github.covermeans.model.Agent;
import io.github.covermeans.plan.FarthestFirst;
import io.github.covermeans.plan.PlannedStart;
import io.github.covermeans.plan.Planner;
import io.github.covermeans.plan.Progress;
import io.github.covermeans.plan.Question;
import io.github.covermeans.solver.AssignmentSolver;
import io.github.covermeans.solver.Assumptions;
import io.github.covermeans.solver.UncoveredException;
import io.github.covermeans.solver.Violation;
import java.math.RoundingMode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** Puts the options' question to the planner, and gets a start. Used once. */
public final class StartChooser {
  private final SceneOptions options;
  private final QuestionOptions asked;
  private final Scene scene;
  private final Terminal terminal;
  private final OptionalDouble radius;
  private final double maxStep;

  /** The agents of the user's files, by id, before any margin was taken. */
  private final Map<String, Agent> given = new HashMap<>();

  public StartChooser(SceneOptions options, Scene scene, Terminal terminal) {
    this.options = options;
    this.asked = options.question;
    this.scene = scene;
    this.terminal = terminal;
    radius = options.rule.radius(scene);
    maxStep = options.rule.maxStep(scene);
  }

  public Setup choose(boolean mustCover) {
    Planner.Builder builder = asked.planner().iterator(options.rule.iterator(scene).build());
    long began = System.nanoTime();
    Question question = asked.start != null ? fromFile(asked.start, mustCover) : planned();
    builder.listener(this::show).cancelWhen(terminal.cancellation());
    double stretch = scene.plane().map(LocalPlane::stretchBound).orElse(0.0);
    PlannedStart start = builder.build().start(scene.pois(), question.withStretch(stretch));
    double seconds = Summary.secondsSince(began);
    for (Violation violation : Assumptions.check(scene.pois(), start.agents())) {
      if (violation.kind() != Violation.Kind.POI_NOT_SENSED) { // That was asked for, or refused.
        terminal.warn(violation.message());
      }
    }
    List<Agent> shown = start.agents().stream().map(this::asShown).toList();
    return new Setup(options, scene, start, shown, seconds);
  }

  private void show(Progress progress) {
    terminal.progress().show(progress.stage(), progress.fraction(), progress::best);
  }

  private Question fromFile(String file, boolean mustCover) {
    StartFile start = read(file, maxStep);
    if (asked.deploy) {
      boolean covers =
          earth().filter(earth -> earth.uncovered(start.given()).length == 0).isPresent();
      return Question.deploy(
              covers ? start.agents() : start.given().stream().map(this::inPlane).toList())
          .allowUncovered(asked.partial);
    }
    if (mustCover && !asked.partial) {
      requireCover(start.given());
    }
    return Question.startingFrom(start.agents()).allowUncovered(asked.partial || !mustCover);
  }

  private Question planned() {
    OptionalDouble inPlane = radius.stream().map(scene::planeRadius).findFirst();
    Question question = asked.planned(inPlane).withMaxStep(maxStep);
    asked.doubt().ifPresent(terminal::notice);
    if (asked.farthestFirst) {
      List<Agent> agents = FarthestFirst.start(scene.pois(), inPlane.orElseThrow());
      return Question.startingFrom(agents.stream().map(a -> a.withMaxStep(maxStep)).toList());
    }
    if (asked.fixed != null) {
      List<Agent> fixed = read(asked.fixed, 0).given().stream().map(a -> a.withMaxStep(0)).toList();
      fixed.forEach(agent -> given.put(agent.id(), agent));
      return question.around(earth().map(earth -> standing(fixed, earth)).orElse(fixed));
    }
    return question;
  }

  private StartFile read(String file, double stepLimit) {
    StartFile start = options.reading.readStart(file, scene, radius, stepLimit);
    terminal.pass(start.notices(), start.warnings());
    start.given().forEach(agent -> given.put(agent.id(), agent));
    if (radius.isPresent()
        && start.given().stream().noneMatch(a -> a.sensingRadius() == radius.getAsDouble())) {
      terminal.notice(file + " gives every agent its own radius, which overrides --radius");
    }
    return start;
  }

  private Optional<EarthCoverage> earth() {
    return scene.plane().map(plane -> EarthCoverage.of(plane, scene.pois()));
  }

  /**
   * Fixed agents may keep part of the margin, which absorbs the rounding of an earlier result. None
   * is widened, or the planner would count on it for PoIs that it does not sense.
   */
  private List<Agent> standing(List<Agent> fixed, EarthCoverage earth) {
    List<Agent> admitted = earth.admit(fixed);
    return IntStream.range(0, fixed.size())
        .mapToObj(
            i ->
                admitted.get(i).sensingRadius() < fixed.get(i).sensingRadius()
                    ? admitted.get(i)
                    : inPlane(fixed.get(i)))
        .toList();
  }

  private Agent inPlane(Agent agent) {
    return agent.withSensingRadius(scene.planeRadius(agent.sensingRadius()));
  }

  /** Gives an agent back the radius that the user named, which the margin's rounding could miss. */
  private Agent asShown(Agent agent) {
    Agent own = given.get(agent.id());
    if (own != null) {
      return asked.deploy ? own.withPosition(agent.position()) : own;
    }
    return agent.withSensingRadius(radius.orElseGet(() -> scene.trueRadius(agent.sensingRadius())));
  }

  private void requireCover(List<Agent> agents) {
    if (earth().isPresent()) {
      EarthCoverage earth = earth().get();
      int[] uncovered = earth.uncovered(agents);
      if (uncovered.length > 0) {
        throw notCovered(uncovered, earth.sufficientRadius(agents));
      }
    } else {
      try {
        AssignmentSolver.builder().build().solve(scene.pois(), agents);
      } catch (UncoveredException e) {
        throw notCovered(e.pois(), e.sufficientRadius());
      }
    }
  }

  private Failures.NotCovered notCovered(int[] uncovered, double sufficientRadius) {
    return new Failures.NotCovered(
        uncovered.length
            + " of "
            + scene.pois().size()
            + (uncovered.length == 1 ? " PoIs is" : " PoIs are")
            + " out of every agent's reach ("
            + Summary.names(scene.pois(), uncovered)
            + "); a radius of "
            + Numbers.length(sufficientRadius, 5, RoundingMode.CEILING, scene.plane().isPresent())
            + " would cover all. Or add --deploy to move the agents first, or --partial to go on"
            + " without these PoIs.");
  }
}
