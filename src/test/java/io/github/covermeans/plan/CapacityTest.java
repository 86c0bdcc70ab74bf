package io.github.covermeans.plan;

import static io.github.covermeans.plan.Scenes.HASTY;
import static io.github.covermeans.plan.Scenes.line;
import static io.github.covermeans.plan.Scenes.uniform;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.covermeans.geometry.EnclosingBall;
import io.github.covermeans.geometry.Point;
import io.github.covermeans.model.Agent;
import io.github.covermeans.model.Poi;
import io.github.covermeans.model.PoiSet;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Capacities, against exhaustive search and against answers that were planted. */
class CapacityTest {
  private static final int POIS = 10;
  private static final int ALL = (1 << POIS) - 1;

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6})
  void everyAnswerIsThatOfExhaustiveSearch(int seed) {
    Random random = new Random(101L * seed);
    PoiSet.Builder builder = PoiSet.builder();
    uniform(POIS, 2 + seed % 2, 977 * seed)
        .forEach(poi -> builder.add(poi.position(), 1 + random.nextInt(9)));
    PoiSet pois = builder.build();
    double capacity = Math.ceil(pois.totalWeight() / 3.6);
    double radius = 0.3 + 0.1 * (seed % 2);
    double[][] radii = leastRadii(pois, capacity);

    PlannedStart fewest = served(pois, Question.fewestAgents(radius), capacity);
    int optimum =
        IntStream.rangeClosed(1, POIS).filter(k -> radii[k][ALL] <= radius).min().orElseThrow();
    assertThat(fewest.agents()).hasSize(optimum);
    assertThat(fewest.agentsLowerBound().orElseThrow()).isBetween(4, optimum);
    assertThat(served(pois, Question.smallestRadius(4), capacity).radius())
        .isCloseTo(radii[4][ALL], withinPercentage(1e-3));
    assertThat(
            served(pois, Question.bestPlaces(radius, 2).allowUncovered(true), capacity)
                .coveredWeightShare())
        .isCloseTo(greatestShare(pois, radii[2], radius), within(1e-12));
    assertThat(served(pois, Question.fewestAgents(radius, 0.7), capacity).agents())
        .hasSize(
            IntStream.rangeClosed(1, POIS)
                .filter(k -> greatestShare(pois, radii[k], radius) >= 0.7)
                .min()
                .orElseThrow());
  }

  /** Each of 8 spots has 6 PoIs that fill one agent exactly, so no room is to spare. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void aPackingWithNoRoomToSpareIsFound(int seed) {
    Random random = new Random(313L * seed);
    PoiSet.Builder builder = PoiSet.builder();
    for (Poi spot : uniform(8, 2, 631 * seed)) {
      for (int weight : new int[] {2, 3, 3, 5, 7, 10}) {
        builder.add(
            spot.position().plus(0.25 * random.nextDouble(), 0.25 * random.nextDouble(), 0),
            weight);
      }
    }
    PoiSet pois = builder.build();
    double planted = 0.125 * Math.sqrt(2);

    PlannedStart fewest = served(pois, Question.fewestAgents(planted), 30);
    assertThat(fewest.agents()).hasSize(8);
    assertThat(fewest.isProvenBest()).isTrue();
    assertThat(served(pois, Question.smallestRadius(8), 30).radius()).isLessThan(planted);
    assertThat(served(pois, Question.bestPlaces(planted, 8), 30).uncovered()).isEmpty();
  }

  @Test
  void aGridIsCutIntoEqualBlocks() {
    PoiSet.Builder grid = PoiSet.builder();
    IntStream.range(0, 144).forEach(poi -> grid.add(Point.of(poi % 16, poi / 16), 1));

    assertThat(served(grid.build(), Question.fewestAgents(1.81), 12).agents()).hasSize(12);
    assertThat(served(grid.build(), Question.smallestRadius(12), 12).radius())
        .isCloseTo(Math.hypot(1.5, 1), within(1e-6));
  }

  @Test
  void givenAgentsHaveTheirOwnCapacities() {
    PoiSet pois = PoiSet.of(new double[][] {{0, 0}, {1, 0}, {20, 0}}, new double[] {4, 4, 3});
    List<Agent> fleet =
        List.of(Agent.of("small", Point.of(0, 0), 2), Agent.of("large", Point.of(20, 0), 2));
    Map<String, Double> capacities = Map.of("small", 3.0, "large", 8.0);

    assertThat(HASTY.plan(pois, Question.deploy(fleet).withCapacities(capacities)).servingAgents())
        .containsExactly(1, 1, 0);
    Question stay = Question.startingFrom(fleet).withCapacities(capacities);
    assertThat(failure(pois, stay)).hasMessageContaining("deploy the agents");
    assertThat(HASTY.plan(pois, stay.allowUncovered(true)).servingAgents())
        .containsExactly(-1, -1, 1);

    Plan around =
        HASTY.plan(pois, Question.fewestAgents(2).around(fleet.subList(1, 2)).withCapacity(4));
    assertThat(around.loads()).containsExactly(3, 4, 4);
    assertThat(around.start().agentsLowerBound()).hasValue(3);
  }

  @Test
  void aFailureSaysWhatWouldDo() {
    PoiSet pois = line(0, 0, 0, 10);

    NoCoverException tooShort = failure(pois, Question.bestPlaces(1, 2).withCapacity(2));
    assertThat(tooShort.sufficientAgents()).isEqualTo(3);
    assertThat(tooShort.sufficientRadius()).isCloseTo(5, within(1e-6));
    assertThat(failure(pois, Question.smallestRadius(1).withCapacity(1.5)))
        .hasMessageContaining(
            "weigh 4 in all, but 1 agent can serve only 1.5; that takes at least 3 agents");
    assertThat(failure(pois, Question.smallestRadius(3).withCapacity(1.5)))
        .hasMessageContaining("pack the PoIs into the capacities of 3 agents");
    NoCoverException tooHeavy = failure(pois, Question.fewestAgents(1).withCapacity(0.5));
    assertThat(tooHeavy).hasMessageContainingAll("and so do 3 more", "at least 1,");
    assertThat(tooHeavy.unreachable()).containsExactly(0, 1, 2, 3);
  }

  @Test
  void aLoadMayEqualTheCapacityButForRounding() {
    PoiSet pois = PoiSet.of(new double[][] {{0, 0}, {1, 0}}, new double[] {0.1, 0.2});

    assertThat(HASTY.start(pois, Question.fewestAgents(1).withCapacity(0.3)).agents()).hasSize(1);
    assertThat(HASTY.start(pois, Question.smallestRadius(1).withCapacity(0.3)).radius())
        .isEqualTo(0.5);
  }

  private static NoCoverException failure(PoiSet pois, Question question) {
    return catchThrowableOfType(NoCoverException.class, () -> HASTY.start(pois, question));
  }

  /** Plans a start, and checks its ranges and loads. */
  private static PlannedStart served(PoiSet pois, Question question, double capacity) {
    PlannedStart start =
        Planner.builder().effort(0.05).build().start(pois, question.withCapacity(capacity));
    int[] serving = start.servingAgents();
    for (int poi = 0; poi < serving.length; poi++) {
      assertThat(
              serving[poi] < 0
                  ? question.allowsUncovered()
                  : start.agents().get(serving[poi]).senses(pois.position(poi)))
          .isTrue();
    }
    assertThat(Arrays.stream(start.loads()).max().orElseThrow()).isLessThanOrEqualTo(capacity);
    return start;
  }

  /** For each number of agents and each subset of the PoIs, the least radius that serves it. */
  private static double[][] leastRadii(PoiSet pois, double capacity) {
    double[][] radii = new double[POIS + 1][ALL + 1];
    for (int set = 1; set <= ALL; set++) {
      radii[1][set] =
          weight(pois, set) > capacity
              ? Double.POSITIVE_INFINITY
              : EnclosingBall.of(members(set).mapToObj(pois::position).toList()).radius();
      for (int agents = 2; agents <= POIS; agents++) {
        radii[agents][set] = radii[1][set];
        for (int part = set; part > 0; part = (part - 1) & set) {
          radii[agents][set] =
              Math.min(radii[agents][set], Math.max(radii[1][part], radii[agents - 1][set ^ part]));
        }
      }
    }
    return radii;
  }

  private static double greatestShare(PoiSet pois, double[] radii, double radius) {
    return IntStream.rangeClosed(0, ALL)
            .filter(set -> radii[set] <= radius)
            .mapToDouble(set -> weight(pois, set))
            .max()
            .orElseThrow()
        / pois.totalWeight();
  }

  private static double weight(PoiSet pois, int set) {
    return members(set).mapToDouble(pois::weight).sum();
  }

  private static IntStream members(int set) {
    return IntStream.range(0, POIS).filter(poi -> (set >> poi & 1) == 1);
  }
}
