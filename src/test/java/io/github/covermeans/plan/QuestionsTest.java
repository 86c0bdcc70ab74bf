package io.github.covermeans.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.covermeans.geometry.EnclosingBall;
import io.github.covermeans.geometry.FreeSpace;
import io.github.covermeans.geometry.Point;
import io.github.covermeans.geometry.Polygon;
import io.github.covermeans.geometry.Shapes;
import io.github.covermeans.model.Agent;
import io.github.covermeans.model.Poi;
import io.github.covermeans.model.PoiSet;
import io.github.covermeans.solver.CoverageIterator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.util.PolygonExtracter;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

/** Sites, depth, capacity, areas and curves, each judged without the planner's own code. */
class QuestionsTest {
  private static final Planner QUICK = Planner.builder().effort(0.05).build();
  private static final List<Polygon> SQUARE = List.of(Shapes.box("square", 0, 0, 1, 1));

  /** Returns the fewest sites that give each PoI its depth, by trying every subset. */
  private static int fewestSites(PoiSet pois, PoiSet sites, double radius, int depth) {
    int[] reach = new int[pois.size()];
    Arrays.setAll(
        reach,
        poi ->
            IntStream.range(0, sites.size())
                .map(
                    site ->
                        sites.position(site).isWithin(radius, pois.position(poi)) ? 1 << site : 0)
                .sum());
    return IntStream.range(1, 1 << sites.size())
        .filter(
            chosen ->
                Arrays.stream(reach).allMatch(mask -> Integer.bitCount(mask & chosen) >= depth))
        .map(Integer::bitCount)
        .min()
        .orElse(-1);
  }

  @ParameterizedTest
  @CsvSource({"2, 1", "2, 2", "3, 1", "3, 2"})
  void theFewestSitesAreThoseOfExhaustiveSearchAndTheCertificateHolds(int dimension, int depth) {
    for (int seed = 0; seed < 25; seed++) {
      PoiSet pois = Scenes.uniform(25, dimension, seed);
      PoiSet sites = Scenes.uniform(14, dimension, -1 - seed);
      double radius = 0.17 * dimension + 0.08 * depth;
      Question question = Question.fewestAgents(radius).onSites(sites).withDepth(depth);
      int optimum = fewestSites(pois, sites, radius, depth);
      if (optimum < 0) {
        assertThatThrownBy(() -> QUICK.start(pois, question))
            .isInstanceOfSatisfying(
                NoCoverException.class, failure -> assertThat(failure.unreachable()).isNotEmpty());
        continue;
      }

      Plan plan = QUICK.plan(pois, question);

      assertThat(plan.agents()).hasSize(optimum).map(Agent::position).doesNotHaveDuplicates();
      for (int agent = 0; agent < optimum; agent++) {
        assertThat(plan.agents().get(agent).position())
            .isEqualTo(sites.position(plan.start().site(agent).orElseThrow()));
      }
      assertDepth(pois, plan.agents(), depth);
      assertThat(plan.start().agentsLowerBound().orElseThrow()).isLessThanOrEqualTo(optimum);
      BoundCertificate proof = plan.start().certificate().orElseThrow();
      sites.forEach(
          site ->
              assertThat(held(pois, proof, poi -> site.position().isWithin(radius, poi)))
                  .isLessThan(1 + 1e-9));
      assertThat(proof.required())
          .isCloseTo(depth * Arrays.stream(proof.weights()).sum(), within(1e-9));
    }
  }

  private static void assertDepth(PoiSet pois, List<Agent> agents, int depth) {
    assertThat(pois)
        .allMatch(
            poi -> agents.stream().filter(agent -> agent.senses(poi.position())).count() >= depth);
  }

  private static double held(PoiSet pois, BoundCertificate proof, Predicate<Point> ball) {
    int[] weighted = proof.pois();
    double[] weights = proof.weights();
    return IntStream.range(0, weighted.length)
        .mapToDouble(i -> ball.test(pois.position(weighted[i])) ? weights[i] : 0)
        .sum();
  }

  @ParameterizedTest
  @CsvSource({"2, 1", "2, 3", "3, 1", "3, 2"})
  void noBallAnywhereHoldsMoreThanOneOfACertificatesWeights(int dimension, int depth) {
    for (int seed = 0; seed < 12; seed++) {
      PoiSet pois = Scenes.uniform(13, dimension, seed);
      Question question =
          seed % 2 == 0
              ? Question.fewestAgents(0.11 * dimension)
              : Question.smallestRadius(4 * depth);

      Plan plan = QUICK.plan(pois, question.withDepth(depth));

      assertDepth(pois, plan.agents(), depth);
      BoundCertificate proof = plan.start().certificate().orElseThrow();
      for (int subset = 1; subset < 1 << proof.pois().length; subset++) {
        int chosen = subset;
        List<Point> points =
            IntStream.range(0, proof.pois().length)
                .filter(i -> (chosen >> i & 1) == 1)
                .mapToObj(i -> pois.position(proof.pois()[i]))
                .toList();
        if (held(pois, proof, points::contains) > 1 + 1e-9) {
          assertThat(EnclosingBall.of(points).radius()).isGreaterThan(proof.radius());
        }
      }
      double[] sums = new double[pois.size()];
      IntStream.range(0, proof.pois().length)
          .forEach(i -> sums[proof.groups()[i]] += depth * proof.weights()[i]);
      assertThat(proof.agents())
          .isLessThanOrEqualTo(Arrays.stream(sums).mapToInt(sum -> (int) Math.ceil(sum)).sum());
      assertThat(proof.agents() > plan.agents().size()).isEqualTo(seed % 2 == 1);
    }
  }

  @Test
  void releaseKeepsTheDepth() {
    PoiSet pois = Scenes.uniform(200, 2, 1);
    CoverageIterator watched =
        CoverageIterator.builder()
            .release(true)
            .listener(round -> assertDepth(pois, round.agents(), 2))
            .build();

    assertThat(
            QUICK.toBuilder()
                .iterator(watched)
                .build()
                .plan(pois, Question.bestPlaces(0.3, 20).withDepth(2))
                .result()
                .rounds())
        .isPositive();
  }

  @ParameterizedTest
  @CsvSource({"2, false", "2, true", "3, false", "3, true"})
  void eachPoiIsServedWholeByAnAgentThatSensesItAndHasRoom(int dimension, boolean onSites) {
    for (int seed = 0; seed < 9; seed++) {
      Random random = new Random(seed);
      PoiSet.Builder weighted = PoiSet.builder();
      Scenes.uniform(40, dimension, seed)
          .forEach(poi -> weighted.add(poi.position(), 1 + random.nextInt(9)));
      PoiSet pois = weighted.build();
      Question question =
          List.of(
                  Question.fewestAgents(0.4),
                  Question.smallestRadius(9),
                  Question.bestPlaces(0.6, 9))
              .get(seed % 3)
              .withCapacity(30);

      Plan plan = QUICK.plan(pois, onSites ? question.onSites(pois) : question);

      double[] loads = new double[plan.agents().size()];
      for (int poi = 0; poi < pois.size(); poi++) {
        assertThat(plan.agents().get(plan.servingAgents()[poi]).senses(pois.position(poi)))
            .isTrue();
        loads[plan.servingAgents()[poi]] += pois.weight(poi);
      }
      assertThat(plan.loads()).isEqualTo(loads);
      assertThat(Arrays.stream(loads).max().orElseThrow()).isLessThanOrEqualTo(30);
      assertThat(plan.start().agentsLowerBound().orElse(loads.length))
          .isBetween((int) Math.ceil(pois.totalWeight() / 30), loads.length);
    }
  }

  @Test
  void aPoiThatOutweighsAnAgentAndATotalThatCannotFitAreNamed() {
    PoiSet pois =
        PoiSet.of(
            List.of(
                Poi.of("hut", Point.of(0, 0), 4),
                Poi.of("town", Point.of(1, 0), 9),
                Poi.of("farm", Point.of(2, 0), 8)));

    assertThatThrownBy(() -> QUICK.plan(pois, Question.fewestAgents(5).withCapacity(8)))
        .isInstanceOf(NoCoverException.class)
        .hasMessageContaining("\"town\"");
    assertThatThrownBy(() -> QUICK.plan(pois, Question.bestPlaces(5, 2).withCapacity(10)))
        .isInstanceOf(NoCoverException.class)
        .hasMessageContainingAll("21", "20");
  }

  /** Returns how far the worst point of an area is from an agent, by JTS's Voronoi diagram. */
  static double coveringRadius(List<Polygon> area, List<Agent> agents) {
    Geometry ground = Shapes.union(area);
    double worst = 0;
    for (Agent agent : agents) {
      Geometry piece = ground;
      Point own = agent.position();
      double far = 10 * ground.getEnvelopeInternal().getDiameter();
      for (Point other :
          agents.stream().map(Agent::position).filter(place -> !place.equals(own)).toList()) {
        Point middle = own.toward(other, 0.5);
        double dx = far * (own.x() - other.x()) / own.distance(other);
        double dy = far * (own.y() - other.y()) / own.distance(other);
        List<Point> side =
            List.of(
                middle.plus(-dy, dx, 0),
                middle.plus(dy, -dx, 0),
                middle.plus(dy + dx, dy - dx, 0),
                middle.plus(dx - dy, dy + dx, 0));
        piece =
            OverlayNGRobust.overlay(
                piece, Shapes.jts(Polygon.of("side", side)), OverlayNG.INTERSECTION);
        piece = piece.getFactory().buildGeometry(PolygonExtracter.getPolygons(piece));
      }
      for (Coordinate corner : piece.getCoordinates()) {
        worst = Math.max(worst, own.distance(Point.of(corner.x, corner.y)));
      }
    }
    return worst;
  }

  @Test
  void everyPointOfAnAreaWithHolesAndPartsIsCoveredInThePlanAndInEveryRound() {
    for (int seed = 0; seed < 8; seed++) {
      Random random = new Random(seed);
      List<Polygon> area =
          List.of(
              Shapes.star("a", random, Point.of(0, 0), 1),
              Shapes.star("b", random, Point.of(1 + seed / 4.0, 0), 0.7));
      List<List<Agent>> fleets = new ArrayList<>();
      CoverageIterator watched =
          CoverageIterator.builder()
              .release(seed % 2 == 0)
              .maxRounds(12)
              .listener(round -> fleets.add(round.agents()))
              .build();

      Plan plan =
          QUICK.toBuilder()
              .iterator(watched)
              .margin(0.05)
              .separation(0.1 * (seed % 3))
              .build()
              .plan(Area.of(area), Question.fewestAgents(0.55));

      fleets.add(plan.start().agents());
      assertThat(fleets)
          .allSatisfy(
              fleet -> assertThat(coveringRadius(area, fleet)).isLessThanOrEqualTo(0.5 + 1e-12));
      assertThat(plan.coveredWeightShare()).isOne();
      assertThat(plan.start().agentsLowerBound().orElseThrow()).isBetween(2, plan.agents().size());
    }
  }

  @ParameterizedTest
  @CsvSource({"4, 0.353553", "5, 0.326161", "6, 0.298727", "10, 0.218234"})
  @Tag("slow")
  void theUnitSquareIsCoveredWithTheRecordRadius(int agents, double record) {
    Plan plan = Scenes.PLANNER.plan(Area.of(SQUARE), Question.smallestRadius(agents));

    assertThat(coveringRadius(SQUARE, plan.agents())).isLessThanOrEqualTo(plan.start().radius());
    assertThat(plan.start().radius()).isCloseTo(record, withinPercentage(0.5));
    assertThat(plan.start().radiusLowerBound().orElseThrow()).isLessThan(record + 1e-6);
  }

  @Test
  void alongACurveTheRadiusNeverRisesAndTheShareNeverFalls() {
    PoiSet pois = Scenes.uniform(300, 2, 4);
    Planner careless = Planner.builder().effort(1e-4).build();

    assertThat(careless.curve(pois, Question.smallestRadius(1), 30).entries())
        .hasSize(30)
        .map(entry -> -entry.radius())
        .isSorted();
    assertThat(careless.curve(pois, Question.bestPlaces(0.15, 1), 30).entries())
        .map(Curve.Entry::coveredWeightShare)
        .isSorted()
        .endsWith(1.0);
  }

  @Test
  void aCurveSuggestsAsManyAgentsAsThereAreClusters() {
    PoiSet.Builder pois = PoiSet.builder();
    Scenes.uniform(120, 2, 1)
        .forEach(
            poi -> pois.add(poi.position().plus(9 * (Integer.parseInt(poi.label()) % 4), 0, 0), 1));

    assertThat(
            QUICK
                .curve(pois.build(), Question.bestPlaces(Double.POSITIVE_INFINITY, 1), 7)
                .suggestedAgents())
        .hasValue(4);
  }

  @Test
  void aSeedGivesOneAnswerOnAnyNumberOfThreads() {
    PoiSet pois = Scenes.uniform(3000, 2, 2);
    Planner parallel =
        QUICK.toBuilder().iterator(CoverageIterator.builder().threads(4).build()).build();

    for (Question question : List.of(Question.fewestAgents(0.009), Question.smallestRadius(40))) {
      PlannedStart one = QUICK.start(pois, question);
      PlannedStart four = parallel.start(pois, question);

      assertThat(four.agents()).isEqualTo(one.agents());
      assertThat(four.radiusLowerBound()).isEqualTo(one.radiusLowerBound());
    }
  }

  @Test
  @Timeout(60)
  void threePoisEndAtAnyEffort() {
    Planner endless = Planner.builder().effort(1e12).build();
    PoiSet three = Scenes.line(0, 5, 11);

    for (Question question :
        List.of(
            Question.fewestAgents(3),
            Question.smallestRadius(2),
            Question.bestPlaces(1, 2).allowUncovered(true),
            Question.fewestAgents(1, 0.5))) {
      assertThat(endless.plan(three, question).agents()).hasSize(2);
    }
  }

  @Test
  void aDeploymentsRoutesAvoidTheZonesAndItsStagesKeepAgentsApart() {
    Polygon wall = Shapes.box("wall", 0.4, -2, 0.5, 0.8);
    Planner planner =
        QUICK.toBuilder()
            .separation(0.08)
            .freeSpace(FreeSpace.unbounded().keepingOut(List.of(wall)))
            .build();
    List<Agent> depot =
        IntStream.range(0, 9)
            .mapToObj(i -> Agent.of("a" + i, Point.of(-0.3 - 0.1 * (i / 3), 0.1 * (i % 3)), 0.3))
            .toList();

    List<Route> routes = planner.start(Scenes.uniform(100, 2, 3), Question.deploy(depot)).routes();

    assertThat(routes).anyMatch(route -> route.points().size() > 2);
    for (double time = 0;
        time <= routes.stream().mapToInt(Route::stage).max().orElseThrow();
        time += 0.002) {
      double now = time;
      List<Point> places =
          routes.stream()
              .map(route -> along(route, Math.max(0, Math.min(1, now - route.stage() + 1))))
              .toList();
      for (int i = 0; i < places.size(); i++) {
        Point place = places.get(i);
        assertThat(Shapes.jts(wall).contains(Shapes.jts(place, place))).isFalse();
        assertThat(places.subList(0, i)).allMatch(other -> other.distance(place) >= 0.08 - 1e-12);
      }
    }
  }

  private static Point along(Route route, double share) {
    double left = share * route.length();
    List<Point> points = route.points();
    for (int leg = 1; leg < points.size(); leg++) {
      double length = points.get(leg - 1).distance(points.get(leg));
      if (left < length) {
        return points.get(leg - 1).toward(points.get(leg), left / length);
      }
      left -= length;
    }
    return points.get(points.size() - 1);
  }
}
