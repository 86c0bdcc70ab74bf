package io.github.covermeans.mqtt;

import io.github.covermeans.geometry.Point;
import io.github.covermeans.model.Agent;
import io.github.covermeans.model.PoiSet;
import io.github.covermeans.solver.AssignmentSolver;
import io.github.covermeans.solver.CoverageIterator;
import io.github.covermeans.solver.CoverageResult;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** 52 PoIs and six agents that cover them from a grid. */
record Town(PoiSet pois, List<Agent> start) {
  static final double RADIUS = 450;

  /** The PoIs of berlin52 fill the same box. */
  static Town generated() {
    Random random = new Random(52);
    PoiSet.Builder pois = PoiSet.builder();
    for (int poi = 0; poi < 52; poi++) {
      pois.add(Point.of(random.nextInt(25, 1740), random.nextInt(5, 1175)), 1);
    }
    return of(pois.build());
  }

  static Town of(PoiSet pois) {
    return new Town(
        pois,
        IntStream.range(0, 6)
            .mapToObj(
                k ->
                    Agent.of(
                        "" + (k + 1), Point.of(300 + 580 * (k % 3), 300 + 580 * (k / 3)), RADIUS))
            .toList());
  }

  Town withFirst(int agents) {
    return new Town(pois, start.subList(0, agents));
  }

  Town withMaxStep(double maxStep) {
    return new Town(pois, start.stream().map(agent -> agent.withMaxStep(maxStep)).toList());
  }

  CoverageResult central() {
    return CoverageIterator.builder().build().run(pois, start);
  }

  /** Returns J, and throws if a PoI is uncovered. */
  double objective(List<Agent> agents) {
    return AssignmentSolver.builder().build().solve(pois, agents).objective();
  }

  /** Returns how far one more of the paper's rounds would move any of these agents. */
  double unrest(List<Agent> agents) {
    List<Agent> next =
        CoverageIterator.builder()
            .allowUncovered(true)
            .maxRounds(1)
            .build()
            .run(pois, agents)
            .agents();
    return IntStream.range(0, agents.size())
        .mapToDouble(k -> agents.get(k).position().distance(next.get(k).position()))
        .max()
        .orElseThrow();
  }

  boolean keepsItsPois(Agent before, Agent after) {
    return IntStream.of(pois.sensedBy(before)).mapToObj(pois::position).allMatch(after::senses);
  }
}
