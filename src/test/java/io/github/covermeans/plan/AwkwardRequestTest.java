package io.github.covermeans.plan;

import static io.github.covermeans.plan.Scenes.HASTY;
import static io.github.covermeans.plan.Scenes.PLANNER;
import static io.github.covermeans.plan.Scenes.covering;
import static io.github.covermeans.plan.Scenes.line;
import static io.github.covermeans.plan.Scenes.positions;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.github.covermeans.geometry.Point;
import io.github.covermeans.model.Agent;
import io.github.covermeans.model.PoiSet;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AwkwardRequestTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  @ParameterizedTest
  @ValueSource(doubles = {0.1, 3, Double.POSITIVE_INFINITY})
  void moreAgentsThanDistinctPoisStandOnThemAll(double radius) {
    Plan plan = PLANNER.plan(line(0, 1, 1, 7, 7, 7), Question.bestPlaces(radius, 8));

    assertThat(plan.agents()).hasSize(8);
    assertThat(plan.result().objective()).isZero();
  }

  @Test
  void poisOnOneSpotNeedOneAgentAndAnyRadius() {
    PoiSet pois = line(4, 4, 4);

    assertThat(positions(PLANNER.plan(pois, Question.fewestAgents(1)).agents()))
        .containsExactly(Point.of(4, 0));
    PlannedStart tightest = PLANNER.plan(pois, Question.smallestRadius(2)).start();
    assertThat(tightest.radius()).isEqualTo(Math.ulp(4.0));
    assertThat(tightest.radiusLowerBound()).hasValue(0);
    assertThat(PLANNER.plan(line(0), Question.smallestRadius(1)).uncovered()).isEmpty();
  }

  @Test
  void aWeightlessPoiIsCoveredButPullsNobody() {
    PoiSet pois = PoiSet.of(new double[][] {{0, 0}, {1, 0}, {9, 0}}, new double[] {1, 0, 0});

    assertThat(positions(PLANNER.plan(pois, Question.fewestAgents(2)).agents()))
        .containsExactlyInAnyOrder(Point.of(0, 0), Point.of(9, 0));
    assertThat(PLANNER.plan(pois, Question.fewestAgents(2, 0.99)).uncovered()).containsExactly(2);
  }

  @Test
  void whereAllPoisAreWeightlessEachCountsTheSame() {
    PoiSet pois = PoiSet.of(new double[][] {{9, 0}, {0, 0}, {1, 0}, {2, 0}}, new double[4]);

    Plan plan = PLANNER.plan(pois, Question.fewestAgents(1, 0.75));

    assertThat(plan.uncovered()).containsExactly(0);
    assertThat(plan.coveredWeightShare()).isEqualTo(0.75);
  }

  @ParameterizedTest
  @CsvSource({"2, 0, 1", "3, 0, 1", "2, 4e15, 1", "3, 0, 0x1p-480", "2, 0, 0x1p480"})
  void collinearPoisExactlyADiameterApartShareAnAgent(int dimension, double offset, double unit) {
    PoiSet.Builder builder = PoiSet.builder();
    for (int i = 0; i < 40; i++) {
      double x = offset + 6 * i * unit;
      double y = offset + 8 * i * unit;
      builder.add(dimension == 2 ? Point.of(x, y) : Point.of(x, unit, y), 1);
    }
    PoiSet pois = builder.build();

    assertThat(covering(PLANNER, pois, Question.fewestAgents(5 * unit)).agents()).hasSize(20);
    assertThat(covering(HASTY, pois, Question.fewestAgents(Math.nextDown(5 * unit))).agents())
        .hasSize(40);
    assertThat(covering(PLANNER, pois, Question.smallestRadius(20)).radius()).isEqualTo(5 * unit);
  }

  @ParameterizedTest
  @CsvSource({"1e-150, 200", "1e-9, 200", "2, 1", "1e300, 1", "Infinity, 1"})
  void aTinyRadiusNeedsAnAgentAPoiAndAHugeRadiusOne(double radius, int agents) {
    PlannedStart start =
        covering(PLANNER, Scenes.uniform(200, 2, 1), Question.fewestAgents(radius));

    assertThat(start.agents()).hasSize(agents);
    assertThat(start.agentsLowerBound()).hasValue(agents);
  }

  /** Scenes and questions that mix the extremes: each answer must hold by brute force. */
  @Test
  void everyMixOfExtremesGetsATrueAnswer() {
    for (int seed = 0; seed < Integer.getInteger("covermeans.scenes", 150); seed++) {
      Random random = new Random(977L * seed + 3);
      double unit = pick(random, 1e-148, 1e-9, 1, 1, 1e148);
      PoiSet pois = extremeScene(random, unit);
      double radius = unit * pick(random, 0.01, 0.5, 1, 1.5, 3, 1e100, INFINITY);
      int count = 1 + random.nextInt(12);
      List<Agent> fleet = extremeFleet(random, pois, count, radius);
      List<Agent> fixed = fleet.subList(0, random.nextInt(Math.min(3, count + 1)));
      double share = pick(random, 1e-300, 0.3, 0.999);
      Planner planner = Planner.builder().effort(pick(random, 1e-9, 0.01)).seed(seed).build();

      covering(planner, pois, Question.fewestAgents(radius).around(fixed));
      assertThat(planner.plan(pois, Question.fewestAgents(radius, share).around(fixed)))
          .as("seed %d", seed)
          .matches(plan -> plan.coveredWeightShare() >= share * (1 - 1e-11));
      for (Question question :
          List.of(
              Question.smallestRadius(count).around(fixed),
              Question.bestPlaces(radius, count).around(fixed),
              Question.deploy(fleet))) {
        NoCoverException failure =
            catchThrowableOfType(NoCoverException.class, () -> covering(planner, pois, question));
        Plan plan = planner.plan(pois, question.allowUncovered(true));
        assertThat(plan.agents()).as("seed %d", seed).hasSize(count);
        assertThat(plan.uncovered()).isEqualTo(Scenes.unsensed(pois, plan.agents()));
        assertThat(failure != null || plan.uncovered().length == 0).as("seed %d", seed).isTrue();
      }
    }
  }

  private static PoiSet extremeScene(Random random, double unit) {
    int dimension = 2 + random.nextInt(2);
    double offset = unit > 1 ? pick(random, 0, -1e150) : unit * pick(random, 0, 1e6, 1e15);
    double[] extents = {8, pick(random, 0, 1e-12, 8, 8), pick(random, 0, 8)};
    boolean onGrid = random.nextBoolean();
    PoiSet.Builder pois = PoiSet.builder();
    for (int poi = (int) pick(random, 1, 2, 9, 40, 700); poi > 0; poi--) {
      double[] coordinates =
          IntStream.range(0, dimension)
              .mapToDouble(axis -> extents[axis] * random.nextDouble())
              .map(x -> offset + unit * (onGrid ? Math.floor(x) : x))
              .toArray();
      pois.add(Point.of(coordinates), pick(random, 0, 1e-200, 1, 1, 1, 1e5));
    }
    return pois.build();
  }

  private static List<Agent> extremeFleet(Random random, PoiSet pois, int count, double radius) {
    List<Agent> fleet = new ArrayList<>();
    int kinds = 1 + random.nextInt(3);
    for (int agent = 0; agent < count; agent++) {
      Point position = pois.position(random.nextBoolean() ? 0 : random.nextInt(pois.size()));
      fleet.add(
          Agent.of(Integer.toString(agent), position, radius * (1 + random.nextInt(kinds)))
              .withMaxStep(pick(random, 0, INFINITY, INFINITY, INFINITY)));
    }
    return fleet;
  }

  private static double pick(Random random, double... choices) {
    return choices[random.nextInt(choices.length)];
  }

  @Test
  void badValuesAreRefusedByName() {
    Agent agent = Agent.of("a", Point.of(0, 0), 1);
    Agent inSpace = Agent.of("b", Point.of(0, 0, 0), 1);

    assertRefused(() -> Question.fewestAgents(0), "radius is 0");
    assertRefused(() -> Question.bestPlaces(Double.NaN, 1), "radius is NaN");
    assertRefused(() -> Question.smallestRadius(0), "agents is 0");
    assertRefused(() -> Question.smallestRadius(Integer.MAX_VALUE), "agents is 2147483647");
    assertRefused(() -> Question.fewestAgents(1, 95), "share to cover is 95");
    assertRefused(() -> Question.fewestAgents(1).withMaxStep(-1), "step limit is -1");
    assertRefused(() -> Question.smallestRadius(1).around(List.of(agent, agent)), "at least 2");
    assertRefused(() -> Question.smallestRadius(1).withRadius(1), "one that has a radius");
    assertRefused(() -> Question.smallestRadius(1).withAgents(List.of()), "has given agents");
    assertRefused(() -> Question.fewestAgents(1).withStretch(-1), "stretch is -1");
    assertRefused(() -> Question.fewestAgents(1).withDepth(0), "depth is 0");
    assertRefused(() -> Question.fewestAgents(1).withCapacity(0), "capacity is 0");
    assertRefused(() -> Question.fewestAgents(1).withCapacities(Map.of("a", -1.0)), "\"a\" is -1");
    assertRefused(() -> Area.of(List.of()), "area is empty");
    assertRefused(() -> Planner.builder().effort(0), "effort is 0");
    assertRefused(() -> PLANNER.start(line(0), Question.deploy(List.of())), "agent");
    assertRefused(() -> PLANNER.start(line(0), Question.deploy(List.of(agent, agent))), "\"a\"");
    assertRefused(
        () -> PLANNER.start(line(0), Question.fewestAgents(1).around(List.of(inSpace))), "\"b\"");
  }

  private static void assertRefused(ThrowingCallable request, String message) {
    assertThatIllegalArgumentException().isThrownBy(request).withMessageContaining(message);
  }
}
