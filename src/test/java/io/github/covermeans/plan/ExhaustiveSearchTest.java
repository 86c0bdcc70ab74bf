package io.github.covermeans.plan;

import static io.github.covermeans.plan.Scenes.PLANNER;
import static io.github.covermeans.plan.Scenes.covering;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.covermeans.geometry.EnclosingBall;
import io.github.covermeans.geometry.Point;
import io.github.covermeans.model.PoiSet;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Compares the planner with a search of every partition of a few PoIs. */
class ExhaustiveSearchTest {
  private static final int POIS = 11;
  private static final int ALL = (1 << POIS) - 1;
  private static final Planner BRIEF = Planner.builder().effort(0.5).build();

  /** Odd seeds are in space. Every third is on a grid, where balls fit exactly and PoIs repeat. */
  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("covermeans.scenes", 24));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void everyAnswerIsOptimalAndEveryBoundIsTrue(int seed) {
    Random random = new Random(31L * seed + 5);
    PoiSet pois = scene(random, 2 + seed % 2, seed % 3 == 0);
    double[][] radii = leastRadii(pois);
    double radius = seed % 3 == 0 ? 1 + 0.5 * random.nextInt(4) : 1 + 1.5 * random.nextDouble();
    int count = 2 + random.nextInt(3);
    double share = 0.5 + 0.45 * random.nextDouble();

    PlannedStart fewest = covering(PLANNER, pois, Question.fewestAgents(radius));
    int optimum = first(k -> radii[k][ALL] <= radius);
    assertThat(fewest.agents()).hasSize(optimum);
    assertThat(fewest.agentsLowerBound().orElseThrow()).isBetween(1, optimum);

    PlannedStart tightest = covering(BRIEF, pois, Question.smallestRadius(count));
    assertThat(tightest.radius()).isCloseTo(radii[count][ALL], withinPercentage(1e-4));
    assertThat(tightest.radiusLowerBound().orElseThrow())
        .isBetween(0.49 * radii[count][ALL], radii[count][ALL]);

    PlannedStart most = BRIEF.start(pois, Question.bestPlaces(radius, count).allowUncovered(true));
    assertThat(most.coveredWeightShare()).isEqualTo(greatestShare(pois, radii[count], radius));
    assertThat(most.uncovered()).isEqualTo(Scenes.unsensed(pois, most.agents()));

    PlannedStart part = BRIEF.start(pois, Question.fewestAgents(radius, share));
    int enough = first(k -> greatestShare(pois, radii[k], radius) >= share);
    assertThat(part.agents()).hasSize(enough);
    assertThat(part.coveredWeightShare()).isGreaterThanOrEqualTo(share);
    assertThat(part.agentsLowerBound().orElseThrow()).isBetween(1, enough);
  }

  private static PoiSet scene(Random random, int dimension, boolean onGrid) {
    PoiSet.Builder pois = PoiSet.builder();
    for (int poi = 0; poi < POIS; poi++) {
      double[] coordinates =
          random.doubles(dimension, 0, 14 - 3 * dimension).map(x -> onGrid ? (int) x : x).toArray();
      pois.add(Point.of(coordinates), random.nextInt(6));
    }
    return pois.build();
  }

  /** For each number of balls and each subset of the PoIs, the least radius that covers it. */
  private static double[][] leastRadii(PoiSet pois) {
    double[][] radii = new double[POIS + 1][ALL + 1];
    for (int set = 1; set <= ALL; set++) {
      radii[1][set] = EnclosingBall.of(members(set).mapToObj(pois::position).toList()).radius();
      for (int balls = 2; balls <= POIS; balls++) {
        double least = radii[1][set];
        for (int part = set; part > 0; part = (part - 1) & set) {
          least = Math.min(least, Math.max(radii[1][part], radii[balls - 1][set ^ part]));
        }
        radii[balls][set] = least;
      }
    }
    return radii;
  }

  private static double greatestShare(PoiSet pois, double[] radii, double radius) {
    return IntStream.rangeClosed(0, ALL)
        .filter(set -> radii[set] <= radius)
        .mapToDouble(set -> members(set).mapToDouble(pois::weight).sum() / pois.totalWeight())
        .max()
        .orElseThrow();
  }

  private static IntStream members(int set) {
    return IntStream.range(0, POIS).filter(poi -> (set >> poi & 1) == 1);
  }

  private static int first(IntPredicate suffices) {
    return IntStream.rangeClosed(1, POIS).filter(suffices).findFirst().orElseThrow();
  }
}
