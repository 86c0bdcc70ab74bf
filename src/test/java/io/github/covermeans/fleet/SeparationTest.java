package io.github.covermeans.fleet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.github.covermeans.fleet.protocol.Broadcast;
import io.github.covermeans.geometry.FreeSpace;
import io.github.covermeans.geometry.Point;
import io.github.covermeans.geometry.Polygon;
import io.github.covermeans.model.Agent;
import io.github.covermeans.model.Poi;
import io.github.covermeans.model.PoiSet;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;

/** Fleets that keep apart and out of zones, judged on whole moves by JTS. */
class SeparationTest {
  private static final int SCHEDULES = Integer.getInteger("covermeans.schedules", 1500) / 5;
  private static final double APART = 0.12;

  /** Agents that all want the same few PoIs, over a bad radio. */
  private static Robots crowd(int seed) {
    Random random = new Random(1_000_003L * seed);
    int dimension = seed % 5 == 0 ? 3 : 2;
    List<Poi> pois =
        Stream.generate(() -> Poi.of("", Point.of(random.doubles(dimension, 0.45, 0.55).toArray())))
            .limit(4)
            .toList();
    List<Agent> agents = new ArrayList<>();
    while (agents.size() < 5) {
      Point place = Point.of(random.doubles(dimension).toArray());
      if (agents.stream().allMatch(other -> other.position().distance(place) >= APART)) {
        agents.add(Agent.of("a" + agents.size(), place, 1));
      }
    }
    Robots robots =
        new Robots(
            pois,
            agents,
            seed,
            builder -> builder.separation(APART).release(seed % 2 == 0).epsilon(1e-3).silence(30));
    robots.faults.loss = 0.2 * random.nextInt(3);
    robots.faults.duplication = 0.3;
    robots.faults.delay = random.nextInt(5);
    robots.faults.pause = 0.25 * random.nextInt(2);
    return robots;
  }

  @Test
  void aCrowdKeepsApartAndRestsUnderLossDelayPausesAndFailures() {
    assertThat(
            IntStream.range(0, SCHEDULES)
                .parallel()
                .mapToObj(SeparationTest::faultOf)
                .filter(Objects::nonNull))
        .isEmpty();
  }

  private static String faultOf(int seed) {
    Robots robots = crowd(seed);
    robots.run(31 + seed % 40);
    robots.all.get(0).paused = seed % 4 < 2;
    robots.all.get(0).mute = seed % 4 == 2;
    robots.all.forEach(robot -> robot.mute |= seed % 8 == 3);
    robots.run(100);
    robots.all.forEach(robot -> robot.mute = false);
    robots.all.get(0).paused = seed % 4 == 0;
    boolean rested = robots.rest(10, 5000);
    return rested && robots.leastSeparation >= APART && !robots.lostAPoi
        ? null
        : "seed " + seed + ": rested " + rested + ", apart " + robots.leastSeparation;
  }

  @Test
  void theSameCrowdsCatchAControllerThatTrustsAStalePosition() {
    IntStream caught =
        IntStream.range(0, SCHEDULES)
            .filter(
                seed -> {
                  Robots robots = crowd(seed);
                  robots.tampering = SeparationTest::positionOnly;
                  robots.run(200);
                  return robots.leastSeparation < 0.99 * APART;
                });

    assertThat(caught.limit(3).count()).isEqualTo(3);
  }

  private static Message positionOnly(Message message) {
    Broadcast all = message.content();
    return Messages.of(
        all.fleet(), all.sender(), all.session(), all.number(), all.isAtRest(), all.offer());
  }

  @Test
  void anErrandStopsShortOfAnAgentThatHasOnlyPaused() {
    List<Agent> agents =
        List.of(
            Scenes.agent("a", 0, 0, 100),
            Scenes.agent("b", 10, 0, 100),
            Scenes.agent("c", 155, 0, 100));
    Robots robots =
        new Robots(
            Scenes.pois(0, 0, 10, 0, 150, 0, 160, 0),
            agents,
            1,
            builder -> builder.release(true).separation(5));
    robots.rest(10, 1000);
    robots.all.get(2).paused = true;
    robots.run(400);

    assertThat(robots.rest(10, 1000)).isTrue();
    assertThat(robots.leastSeparation).isBetween(5.0, 5.01);
    assertThat(Scenes.covers(robots.agents().subList(0, 2), robots.pois)).isTrue();
  }

  @ParameterizedTest
  @CsvSource({"0, 3", "0.3, 3", "0, 1.5", "0.2, 2"})
  void twentyAgentsAllReachTheMirrorPlacesOfTheRowOpposite(double loss, double spacing) {
    List<Agent> row =
        IntStream.range(0, 20)
            .mapToObj(i -> Scenes.agent("a" + i, spacing * i, 0, 30).withMaxStep(0.5))
            .toList();
    Robots robots = new Robots(List.of(), row, 1, builder -> builder.separation(1));
    robots.faults.loss = loss;
    robots.faults.radioRange = 60;
    IntStream.range(0, 20)
        .forEach(i -> robots.all.get(i).controller.sendTo(Point.of(spacing * (19 - i), 20)));

    assertThat(robots.rest(5, 6000)).isTrue();
    assertThat(robots.leastSeparation).isGreaterThanOrEqualTo(1);
    assertThat(robots.agents())
        .map(Agent::position)
        .isEqualTo(IntStream.range(0, 20).mapToObj(i -> Point.of(spacing * (19 - i), 20)).toList());
  }

  @ParameterizedTest
  @CsvSource({"9, 0, 0", "0, 0, 9", "5, 5, 5"})
  void twoAgentsThatMeetHeadOnPassEachOther(double x, double y, double z) {
    List<Agent> two =
        List.of(Agent.of("a", Point.of(0, 0, 0), 20), Agent.of("b", Point.of(x, y, z), 20));
    Simulator simulator =
        Simulator.builder()
            .separation(1)
            .send("a", Point.of(x, y, z), 0)
            .send("b", Point.of(0, 0, 0), 0)
            .build();

    SimulationResult result = simulator.run(PoiSet.of(new double[][] {{500, 0, 0}}), two);

    assertThat(result.end().agents())
        .map(Agent::position)
        .containsExactly(Point.of(x, y, z), Point.of(0, 0, 0));
    assertThat(result.leastSeparation()).isBetween(1.0, 3.0);
  }

  @Test
  void theSimulatorSeesTwoAgentsCrossBetweenTicks() {
    List<Agent> two = List.of(Scenes.agent("a", 0, 0, 20), Scenes.agent("b", 9, 1, 20));
    Simulator simulator =
        Simulator.builder().send("a", Point.of(9, 0), 0).send("b", Point.of(0, 1), 0).build();

    assertThat(simulator.run(PoiSet.of(Scenes.pois(500, 0)), two).leastSeparation())
        .isCloseTo(1, within(1e-12));
  }

  @Test
  void aSeparationMustBeBelowTheRadioRange() {
    Controller.Builder builder = Controller.builder(Agent.of("a", Point.of(0, 0), 1)).separation(2);

    assertThatIllegalArgumentException()
        .isThrownBy(builder::build)
        .withMessageContaining("radio range, 2.0");
  }

  @Test
  void aNeighbourThatKeepsNoSeparationIsNamed() {
    Controller controller = Controller.builder(Scenes.agent("a", 0, 0, 9)).separation(1).build();

    Decision decision =
        controller.step(
            Point.of(0, 0), List.of(), List.of(Messages.plain(Scenes.agent("old", 3, 0, 9), 1)));

    assertThat(decision.warnings())
        .singleElement()
        .asString()
        .contains("\"old\" keeps no separation");
    assertThat(decision.message().toBytes()[2]).isEqualTo((byte) 2);
  }

  @Test
  void anAgentThatHearsNobodyStaysUntilItIsToldThatItsNeighbourIsGone() {
    List<Agent> two = List.of(Scenes.agent("a", 0, 0, 9), Scenes.agent("b", 4, 0, 9));
    Robots robots = new Robots(Scenes.pois(0, 0, 4, 0), two, 1, builder -> builder.separation(3));
    robots.rest(5, 200);
    robots.all.get(1).paused = true;
    robots.run(100);
    Robots.Robot survivor = robots.all.get(0);

    assertThat(survivor.body).isEqualTo(two.get(0));
    assertThat(survivor.decision.warnings()).singleElement().asString().contains("fell silent");
    survivor.controller.forget("b");
    robots.run(100);
    assertThat(survivor.body.position().x()).isCloseTo(2, within(1e-4));
  }

  @Test
  void noMoveOfAFleetEntersAZoneOnTheWayToWorkOrToAPost() {
    GeometryFactory jts = new GeometryFactory();
    double[] corners = {
      0.3, 0.3, 0.7, 0.3, 0.7, 0.7, 0.6, 0.7, 0.6, 0.4, 0.4, 0.4, 0.4, 0.7, 0.3, 0.7, 0.3, 0.3
    };
    List<Point> ring = Scenes.pois(corners).stream().map(Poi::position).toList();
    FreeSpace space = FreeSpace.unbounded().keepingOut(List.of(Polygon.of("bay", ring)));
    Geometry zone =
        jts.createPolygon(
            ring.stream().map(p -> new Coordinate(p.x(), p.y())).toArray(Coordinate[]::new));
    for (int seed = 0; seed < SCHEDULES / 6; seed++) {
      List<Poi> pois = Scenes.scattered(20, 2, new Random(seed));
      List<Agent> agents =
          List.of(
              Scenes.agent("a", 0.1, 0.1, 0.8),
              Scenes.agent("b", 0.9, 0.1, 0.8),
              Scenes.agent("c", 0.5, 0.9, 0.8));
      double apart = seed % 2 * 0.05;
      Robots robots =
          new Robots(
              pois,
              agents,
              seed,
              builder -> builder.freeSpace(space).separation(apart).epsilon(1e-4));
      robots.faults.loss = 0.2;
      robots.moves =
          (from, to) ->
              assertThat(
                      from.equals(to)
                          || !jts.createLineString(
                                  new Coordinate[] {
                                    new Coordinate(from.x(), from.y()),
                                    new Coordinate(to.x(), to.y())
                                  })
                              .intersects(zone))
                  .isTrue();
      assertThat(robots.rest(5, 3000)).isTrue();
      assertThat(robots.lostAPoi).isFalse();

      robots.pois = List.of();
      robots.run(50);
      robots.all.get(0).controller.sendTo(Point.of(0.5, 0.45));
      robots.all.get(1).controller.sendTo(Point.of(2, 2));
      robots.all.get(2).controller.sendTo(Point.of(0.5, 0.1));
      robots.run(1000);
      assertThat(robots.agents())
          .as("seed %d", seed)
          .map(Agent::position)
          .containsExactly(Point.of(0.5, 0.45), Point.of(2, 2), Point.of(0.5, 0.1));
      assertThat(robots.leastSeparation).isGreaterThanOrEqualTo(apart);
    }
  }
}
