package io.github.covermeans.plan.bounds;

import static io.github.covermeans.geometry.Shapes.box;
import static io.github.covermeans.plan.Scenes.budget;
import static io.github.covermeans.plan.Scenes.line;
import static io.github.covermeans.plan.Scenes.uniform;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.covermeans.geometry.FreeSpace;
import io.github.covermeans.geometry.Point;
import io.github.covermeans.model.Agent;
import io.github.covermeans.model.PoiSet;
import io.github.covermeans.plan.PlannedStart;
import io.github.covermeans.plan.Planner;
import io.github.covermeans.plan.Question;
import io.github.covermeans.plan.spatial.DemandPoints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A bound must be true, which is that no ball holds more than 1; and it should be tight. */
class LowerBoundsTest {
  private static final double RADIUS = 0.3;

  @ParameterizedTest
  @ValueSource(strings = {"plane", "space", "zone", "floor", "sites"})
  void weightsAreLoweredUntilNoAllowedBallHoldsMoreThanOneAndNoFurther(String kind) {
    int dimension = kind.equals("space") || kind.equals("floor") ? 3 : 2;
    FreeSpace space =
        kind.equals("zone")
            ? FreeSpace.unbounded()
                .keepingOut(List.of(box("lake", 0.1, 0.2, 0.8, 0.9)))
                .withClearance(0.05)
            : kind.equals("floor")
                ? FreeSpace.unbounded().withHeight(0.8, 2)
                : FreeSpace.unbounded();
    PoiSet tried = uniform(kind.equals("sites") ? 30 : 4000, dimension, 2);
    Centres centres =
        kind.equals("sites")
            ? new SiteCentres(DemandPoints.of(tried))
            : new FreeCentres(dimension, space);
    DemandPoints points = DemandPoints.of(uniform(40, dimension, 1));
    double[] weights = new Random(3).doubles(40).toArray();
    List<Point> overloaded = new ArrayList<>();

    assertThat(centres.limit(points, weights, RADIUS, budget(1), overloaded::add)).isTrue();

    assertThat(mostHeld(points, weights, tried, space)).isBetween(0.9, 1 + 1e-9);
    assertThat(overloaded).isNotEmpty();
    overloaded.clear();
    Arrays.setAll(weights, point -> 0.999 * weights[point]);
    centres.limit(points, weights, RADIUS, budget(1), overloaded::add);
    assertThat(overloaded).isEmpty();
  }

  @Test
  void twoPointsThatOnlyAForbiddenPlaceJoinsKeepTheirWeights() {
    DemandPoints points = DemandPoints.of(line(-0.25, 0.25));
    for (double halfWidth : new double[] {0.16, 0.17}) {
      FreeSpace space =
          FreeSpace.unbounded().keepingOut(List.of(box("lake", -1, -halfWidth, 1, halfWidth)));
      double[] weights = {1, 1};

      new FreeCentres(2, space).limit(points, weights, RADIUS, budget(1), centre -> {});

      // The two rims cross 0.166 off the line.
      assertThat(weights).containsOnly(halfWidth < 0.166 ? 0.5 : 1);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void weightsByDensityFillTheFullestBall(int dimension) {
    DemandPoints points = DemandPoints.of(uniform(60, dimension, 4));

    double[] weights = DensityBound.weights(points, RADIUS, budget(1));

    assertThat(mostHeld(points, weights, uniform(4000, dimension, 5), FreeSpace.unbounded()))
        .isBetween(0.9, 1.0);
  }

  @Test
  void weightsByDensityHoldFarFromTheOriginToo() {
    for (double x : new double[] {-50, 50}) {
      assertThat(
              DensityBound.weights(
                  DemandPoints.of(line(x, x + 0.1, x + 5, x + 5.1)), RADIUS, budget(1)))
          .containsExactly(new double[] {0.5, 0.5, 0.5, 0.5}, within(1e-6));
    }
  }

  /** A ball holds two neighbours, so a packing proves 3; weights of a half prove 4. */
  @Test
  void aRingOfSevenIsProvenToNeedFour() {
    PoiSet.Builder ring = PoiSet.builder();
    IntStream.range(0, 7)
        .forEach(
            k ->
                ring.add(
                    Point.of(Math.cos(k * 2 * Math.PI / 7), Math.sin(k * 2 * Math.PI / 7)), 1));

    assertThat(
            Planner.builder()
                .effort(0.2)
                .build()
                .start(ring.build(), Question.fewestAgents(0.5))
                .agentsLowerBound())
        .hasValue(4);
  }

  @ParameterizedTest
  @CsvSource({"120, 0.07", "120, 0.11", "200, 0.04"})
  void onSparseScenesTheBoundMeetsTheAnswer(int pois, double radius) {
    PlannedStart start =
        Planner.builder()
            .effort(0.2)
            .build()
            .start(uniform(pois, 2, 6), Question.fewestAgents(radius));

    assertThat(start.agentsLowerBound()).hasValue(start.agents().size());
  }

  /** On a map that overstates by a tenth, PoIs 21 apart may truly be 19.1 apart. */
  @Test
  void aStretchedMapProvesOnlyWhatHoldsOfTheTrueDistances() {
    Planner planner = Planner.builder().effort(0.05).build();
    PoiSet pair = line(0, 21);
    List<Agent> mast = List.of(Agent.of("mast", Point.of(-10.5, 0), 10));

    assertThat(planner.start(pair, Question.fewestAgents(10)).isProvenBest()).isTrue();
    assertThat(planner.start(pair, Question.fewestAgents(10).withStretch(0.1)).agentsLowerBound())
        .hasValue(1);
    assertThat(
            planner
                .start(pair, Question.fewestAgents(1).around(mast).withStretch(0.1))
                .agentsLowerBound())
        .hasValue(2);
    assertThat(
            planner
                .start(pair, Question.smallestRadius(1).withStretch(0.1))
                .radiusLowerBound()
                .orElseThrow())
        .isCloseTo(10.5 / 1.1, within(1e-4));
  }

  @Test
  void fixedAgentsCapacitiesCountTowardTheBound() {
    Question question =
        Question.fewestAgents(9)
            .around(List.of(Agent.of("mast", Point.of(0, 0), 9)))
            .withCapacity(2)
            .withCapacities(Map.of("mast", 3.0));

    PlannedStart start =
        Planner.builder().effort(0.05).build().start(line(0, 1, 2, 3, 4, 5, 6), question);

    assertThat(start.agents()).hasSize(3);
    assertThat(start.agentsLowerBound()).hasValue(3);
  }

  private static double mostHeld(
      DemandPoints points, double[] weights, PoiSet centres, FreeSpace space) {
    return IntStream.range(0, centres.size())
        .mapToObj(centres::position)
        .filter(space::allows)
        .mapToDouble(
            centre ->
                Arrays.stream(points.all())
                    .mapToDouble(
                        point ->
                            centre.isWithin(RADIUS, points.position(point)) ? weights[point] : 0)
                    .sum())
        .max()
        .orElseThrow();
  }
}
