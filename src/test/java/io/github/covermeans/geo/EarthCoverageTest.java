package io.github.covermeans.geo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.covermeans.geometry.Point;
import io.github.covermeans.model.Agent;
import io.github.covermeans.model.PoiSet;
import io.github.covermeans.solver.CoverageIterator;
import io.github.covermeans.solver.CoverageResult;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.random.Well19937c;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each check here measures geodesics between degrees, and trusts nothing of the plane. */
class EarthCoverageTest {
  private static final double NO_LIMIT = Double.POSITIVE_INFINITY;

  private static double nearest(Point place, List<Point> agents) {
    return agents.stream()
        .mapToDouble(agent -> LocalPlaneTest.geodesic(place, agent))
        .min()
        .orElseThrow();
  }

  private static double farthest(List<Point> places, List<Point> agents) {
    return places.stream().mapToDouble(place -> nearest(place, agents)).max().orElseThrow();
  }

  private static PoiSet pois(LocalPlane plane, List<Point> places) {
    return PoiSet.of(
        places.stream().map(place -> plane.toPlane(place).toArray()).toArray(double[][]::new));
  }

  private static List<Agent> agents(
      LocalPlane plane, List<Point> places, double radius, double maxStep) {
    return IntStream.range(0, places.size())
        .mapToObj(i -> Agent.of("a" + i, plane.toPlane(places.get(i)), radius).withMaxStep(maxStep))
        .toList();
  }

  private static List<Point> places(LocalPlane plane, List<Agent> agents) {
    return agents.stream().map(agent -> plane.toEarth(agent.position())).toList();
  }

  @ParameterizedTest
  @CsvSource({"7, 45, 2e3", "180, -17, 3e6", "0, 90, 2e6", "359.9, 0, 1e5", "30, 10, 1.5e7"})
  void aStartThatBarelyCoversOnTheEarthStaysCoveringThroughRunsAndRestarts(
      double longitude, double latitude, double metres) {
    RandomGenerator random = new Well19937c(3);
    for (int trial = 0; trial < 8; trial++) {
      List<Point> places = LocalPlaneTest.scatter(longitude, latitude, metres, 80, random);
      List<Point> start = LocalPlaneTest.scatter(longitude, latitude, metres, 8, random);
      double radius = farthest(places, start) + 1e-7;
      LocalPlane plane = LocalPlaneTest.around(places);
      PoiSet pois = pois(plane, places);
      EarthCoverage coverage = EarthCoverage.of(plane, pois);
      for (int restart = 0; restart < 3; restart++) {
        List<Agent> given = agents(plane, start, radius, trial < 6 ? NO_LIMIT : metres / 50);
        assertThat(coverage.uncovered(given)).isEmpty();
        CoverageResult result =
            CoverageIterator.builder()
                .release(trial % 2 == 0)
                .maxRounds(15)
                .build()
                .run(pois, coverage.admit(given));
        start = places(plane, result.agents());
        assertThat(farthest(places, start)).isLessThanOrEqualTo(radius);
      }
    }
  }

  @Test
  void uncoveredPoisAndTheRadiusThatWouldDoAreByGeodesics() {
    RandomGenerator random = new Well19937c(4);
    List<Point> places = LocalPlaneTest.scatter(170, 50, 8e6, 400, random);
    List<Point> start = LocalPlaneTest.scatter(170, 50, 8e6, 12, random);
    LocalPlane plane = LocalPlaneTest.around(places);
    EarthCoverage coverage = EarthCoverage.of(plane, pois(plane, places));
    List<Agent> agents = agents(plane, start, 2e6, NO_LIMIT);
    assertThat(coverage.uncovered(agents))
        .isNotEmpty()
        .containsExactly(
            IntStream.range(0, 400).filter(i -> nearest(places.get(i), start) > 2e6).toArray());
    assertThat(coverage.sufficientRadius(agents) - farthest(places, start))
        .isCloseTo(LocalPlane.MARGIN, within(1e-7));
  }

  /** Far east of the centre, where the plane stretches north–south distances by 4%. */
  private static Agent admitted(double planeExcess, double maxStep, double... latitudes) {
    LocalPlane plane = LocalPlane.around(new double[] {0}, new double[] {0});
    List<Point> places =
        Arrays.stream(latitudes).mapToObj(latitude -> Point.of(27, latitude)).toList();
    PoiSet pois = pois(plane, places);
    Point position = plane.toPlane(Point.of(27, 0));
    Agent given =
        Agent.of("a", position, position.distance(pois.position(0)) - planeExcess)
            .withMaxStep(maxStep);
    Agent agent = EarthCoverage.of(plane, pois).admit(List.of(given)).get(0);
    assertThat(pois.sensedBy(agent)).hasSize(latitudes.length);
    return agent.withPosition(plane.toEarth(agent.position()));
  }

  @Test
  void aRoundingInAWrittenStartCostsOnlyPartOfTheMargin() {
    Agent agent = admitted(1e-8 - LocalPlane.MARGIN, NO_LIMIT, 1, -1);
    assertThat(agent.position()).isEqualTo(Point.of(27, 0));
    assertThat(agent.maxStep()).isInfinite();
  }

  @Test
  void anAgentThatCanReachItsPoisInThePlaneShiftsAndStaysFree() {
    Agent agent = admitted(1000, NO_LIMIT, 1);
    assertThat(LocalPlaneTest.geodesic(agent.position(), Point.of(27, 0))).isBetween(900.0, 1000.0);
    assertThat(agent.maxStep()).isInfinite();
  }

  @Test
  void anAgentThatCannotOrMayNotShiftIsFixedInPlace() {
    for (Agent agent : List.of(admitted(1000, NO_LIMIT, 1, -1), admitted(1000, 5, 1))) {
      assertThat(agent.position()).isEqualTo(Point.of(27, 0));
      assertThat(agent.maxStep()).isZero();
    }
  }

  @Test
  void noPoiIsReleasedToAnAgentThatOnlySeemsToSenseIt() {
    LocalPlane plane = LocalPlane.around(new double[] {0}, new double[] {0});
    List<Point> places =
        new ArrayList<>(List.of(Point.of(27, 1), Point.of(27, -1), Point.of(28.02, 0)));
    places.addAll(Collections.nCopies(50, Point.of(29.9, 0)));
    PoiSet pois = pois(plane, places);
    List<Agent> given =
        agents(plane, List.of(Point.of(27, 0), Point.of(28.96, 0)), 111_000, NO_LIMIT);
    CoverageResult result =
        CoverageIterator.builder()
            .release(true)
            .build()
            .run(pois, EarthCoverage.of(plane, pois).admit(given));
    assertThat(farthest(places, places(plane, result.agents()))).isLessThanOrEqualTo(111_000);
  }
}
