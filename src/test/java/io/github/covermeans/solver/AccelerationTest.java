package io.github.covermeans.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.covermeans.model.Agent;
import io.github.covermeans.model.Poi;
import io.github.covermeans.model.PoiSet;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The accelerated iteration keeps the promises of the paper's, in fewer sweeps. */
class AccelerationTest {
  @Test
  void jNeverRisesNoPoiIsLostAndTheEndIsAFixedPointOfThePapersRound() {
    for (int seed = 1; seed <= 60; seed++) {
      Scenes.Scene scene = Scenes.random(seed);
      double[] last = {scene.assign().objective()};

      CoverageResult result =
          scene
              .iterator()
              .accelerate(true)
              .epsilon(1e-7)
              .release(false)
              .listener(
                  round -> {
                    assertThat(round.memberships().uncovered()).isEmpty();
                    assertThat(round.objective()).isLessThanOrEqualTo(last[0] * (1 + 1e-12));
                    last[0] = round.objective();
                  })
              .build()
              .run(scene.pois(), scene.agents());

      assertThat(result.stop()).isEqualTo(Stop.CONVERGED);
      assertThat(RefinementSolver.builder().build().solve(result.memberships()))
          .as("seed %d", seed)
          .allMatch(move -> move.distance() < 1e-6);
    }
  }

  @Test
  void onUniformDataItTakesUnderAThirdOfTheSweepsToAsLowAJ() {
    Random random = new Random(1);
    PoiSet pois =
        PoiSet.of(
            Stream.generate(() -> random.doubles(2).toArray())
                .limit(6000)
                .toArray(double[][]::new));
    List<Agent> start = Scenes.agents(Scenes.UNLIMITED, random.doubles(50).toArray());

    CoverageResult paper = CoverageIterator.builder().build().run(pois, start);
    CoverageResult accelerated =
        CoverageIterator.builder().accelerate(true).build().run(pois, start);

    assertThat(paper.sweeps()).isEqualTo(paper.rounds() + 1);
    assertThat(accelerated.sweeps()).isLessThan(paper.sweeps() / 3);
    assertThat(accelerated.objective()).isLessThan(1.005 * paper.objective());
  }

  @ParameterizedTest
  @CsvSource({"0, 7", "1e7, 8", "0, 2"})
  void everyKernelGivesTheSameSumsOnDenseTilesThoughAnAgentStandsOnAPoi(double origin, int count) {
    Random random = new Random(count);
    PoiSet pois =
        PoiSet.of(
            Stream.generate(() -> random.doubles(2, origin, origin + 1).toArray())
                .limit(1500)
                .toArray(double[][]::new));
    List<Agent> agents =
        new ArrayList<>(
            Scenes.agents(
                Scenes.UNLIMITED, random.doubles(2L * count, origin, origin + 1).toArray()));
    agents.set(0, agents.get(0).withPosition(pois.position(9)));
    KernelChoice fastest =
        CoverageIterator.kernel().equals("vector") ? KernelChoice.VECTOR : KernelChoice.AUTO;

    Memberships found = AssignmentSolver.builder().kernel(fastest).build().solve(pois, agents);

    double objective = 0;
    double mass = 0;
    for (Poi poi : pois) {
      double total =
          agents.stream()
              .mapToDouble(agent -> 1 / agent.position().squaredDistance(poi.position()))
              .sum();
      objective += 1 / total;
      mass += Math.pow(1 / agents.get(1).position().squaredDistance(poi.position()) / total, 2);
    }
    assertThat(found.objective()).isCloseTo(objective, withinPercentage(1e-10));
    assertThat(found.mass(1)).isCloseTo(mass, withinPercentage(1e-10));
  }
}
