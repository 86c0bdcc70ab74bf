package io.github.covermeans.cli.options;

import io.github.covermeans.cli.output.Numbers;
import io.github.covermeans.cli.output.Summary;
import io.github.covermeans.geo.EarthCoverage;
import io.github.covermeans.io.Outcome;
import io.github.covermeans.io.Scene;
import io.github.covermeans.model.Agent;
import io.github.covermeans.plan.PlannedStart;
import io.github.covermeans.solver.Memberships;
import java.math.RoundingMode;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A scene with its start, ready to run.
 *
 * @param start whose {@code agents()} go to the solver or the simulator
 * @param shown the same agents as the user knows them: on the Earth, with no margin taken
 */
public record Setup(
    SceneOptions options, Scene scene, PlannedStart start, List<Agent> shown, double planSeconds) {
  /** Returns an outcome with all that is known before the run. */
  public Outcome.Builder outcome() {
    Outcome.Builder outcome =
        Outcome.builder(scene.pois(), shown)
            .skipped(scene.skipped())
            .fuzziness(options.rule.fuzziness());
    scene.plane().ifPresent(outcome::plane);
    options.rule.radius(scene).stream()
        .filter(radius -> shown.stream().anyMatch(agent -> agent.sensingRadius() == radius))
        .forEach(outcome::radius);
    start.agentsLowerBound().ifPresent(bound -> outcome.figure("agentsLowerBound", bound));
    start.radiusLowerBound().ifPresent(bound -> outcome.figure("radiusLowerBound", bound));
    if (options.question.deploy) {
      outcome.origins(start.origins()).figure("travel", start.travel());
    }
    return outcome;
  }

  /** Returns an outcome that ends with these memberships of the scene's PoIs. */
  public Outcome.Builder outcome(Memberships end) {
    return outcome().memberships(end).uncovered(scene.pois(), uncovered(scene, end, shown));
  }

  /** In a geographic scene, judges by true distance and the radii that the user knows. */
  public static int[] uncovered(Scene scene, Memberships memberships, Collection<Agent> shown) {
    return scene.plane().isEmpty()
        ? memberships.uncovered()
        : uncoveredOnEarth(scene, memberships.agents(), shown);
  }

  public static int[] uncoveredOnEarth(Scene scene, List<Agent> living, Collection<Agent> shown) {
    Map<String, Double> radii =
        shown.stream().collect(Collectors.toMap(Agent::id, Agent::sensingRadius));
    List<Agent> agents =
        living.stream()
            .map(a -> a.withSensingRadius(radii.getOrDefault(a.id(), a.sensingRadius())))
            .toList();
    return EarthCoverage.of(scene.plane().orElseThrow(), scene.pois()).uncovered(agents);
  }

  /** Tells whether an agent seems, in the plane, to sense farther than it does on the Earth. */
  public boolean overstatesRange() {
    return IntStream.range(0, shown.size())
        .anyMatch(i -> start.agents().get(i).sensingRadius() > shown.get(i).sensingRadius());
  }

  /** Returns a summary with the input and what the planner found. */
  public Summary summary() {
    Summary summary = new Summary(SceneOptions.title(options.file), scene.columns());
    start.agentsLowerBound().stream()
        .filter(n -> n > 1)
        .forEach(
            n ->
                summary.detail(
                    "Lower bound",
                    n + (options.question.partial ? " agents to cover all" : " agents")));
    start.radiusLowerBound().stream()
        .filter(r -> r > 0)
        .forEach(r -> summary.detail("Lower bound", "radius " + length(r)));
    if (options.question.deploy) {
      summary.detail("Deployment", length(start.travel()) + " travelled in all");
    }
    return summary;
  }

  private String length(double length) {
    return Numbers.length(length, 6, RoundingMode.FLOOR, scene.plane().isPresent());
  }
}
