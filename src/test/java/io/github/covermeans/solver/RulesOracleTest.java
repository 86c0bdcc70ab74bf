package io.github.covermeans.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.covermeans.geometry.FreeSpace;
import io.github.covermeans.geometry.Point;
import io.github.covermeans.geometry.Polygon;
import io.github.covermeans.geometry.Shapes;
import io.github.covermeans.model.Agent;
import io.github.covermeans.model.Poi;
import io.github.covermeans.model.PoiSet;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.prep.PreparedGeometry;
import org.locationtech.jts.geom.prep.PreparedGeometryFactory;

/**
 * Seeded scenes with concave zones, holes, narrow gaps, fences, heights and far-off origins. JTS
 * judges every move. {@code -Dcovermeans.schedules=N} runs more of them.
 */
class RulesOracleTest {
  private static final int SCENES = Integer.getInteger("covermeans.schedules", 1500) * 2 / 3;

  private record Scene(
      PoiSet pois, List<Agent> agents, FreeSpace space, double separation, double margin) {
    CoverageIterator.Builder iterator() {
      return CoverageIterator.builder()
          .allowUncovered(true)
          .freeSpace(space)
          .separation(separation)
          .margin(margin)
          .epsilon(1e-6)
          .maxRounds(3000);
    }
  }

  private static Scene scene(int seed) {
    Random random = new Random(1_000_003L * seed);
    double origin = seed % 4 == 0 ? 4e6 : 0;
    boolean solid = seed % 5 == 0;
    Supplier<Point> anywhere =
        () ->
            solid
                ? Point.of(
                    origin + random.nextDouble(),
                    origin + random.nextDouble(),
                    0.3 * random.nextDouble())
                : Point.of(origin + random.nextDouble(), origin + random.nextDouble());
    List<Polygon> zones = new ArrayList<>();
    for (int zone = random.nextInt(4); zone >= 0; zone--) {
      zones.add(Shapes.star("z" + zone, random, anywhere.get(), 0.1 + 0.2 * random.nextDouble()));
    }
    if (seed % 3 == 0) {
      zones.add(Shapes.box("south", origin + 0.45, origin, origin + 0.5, origin + 0.5));
      zones.add(Shapes.box("north", origin + 0.45, origin + 0.5001, origin + 0.5, origin + 1));
    }
    FreeSpace space = FreeSpace.unbounded().keepingOut(zones);
    space =
        seed % 2 == 0
            ? space.fencedBy(
                List.of(
                    Polygon.of(
                        "fence",
                        Shapes.jagged(random, Point.of(origin + 0.5, origin + 0.5), 0.9, 12))))
            : space;
    space = solid ? space.withHeight(0.18, 0.25) : space;
    double separation = 0.25 * random.nextDouble() * random.nextInt(2);
    List<Agent> agents = new ArrayList<>();
    for (int trial = 0; trial < 300 && agents.size() < 6; trial++) {
      Point place = anywhere.get();
      if (space.allows(place)
          && agents.stream().allMatch(other -> other.position().distance(place) >= separation)) {
        agents.add(Agent.of("a" + trial, place, 0.45).withMaxStep(random.nextInt(8) == 0 ? 0 : 1));
      }
    }
    PoiSet.Builder pois = PoiSet.builder();
    Stream.generate(anywhere).limit(25).forEach(place -> pois.add(place, 1));
    return new Scene(pois.build(), agents, space, separation, 0.03 * random.nextInt(2));
  }

  @Test
  void noMoveBreaksARuleOrLosesAPoiAndNoAllowedMoveLowersJAtTheEnd() {
    IntStream.range(0, SCENES).parallel().forEach(RulesOracleTest::check);
  }

  private static void check(int seed) {
    Scene scene = scene(seed);
    Judge judge = new Judge(scene);
    // An agent stays a few roundings of its coordinates off a boundary, and J feels that.
    double rounding = 1000 * Math.ulp(1 + scene.pois.position(0).x());
    CoverageRun run =
        scene.iterator().accelerate(seed % 7 < 2).build().start(scene.pois, scene.agents);
    Memberships before = run.result().memberships();
    while (run.hasNext()) {
      Memberships after = run.next().memberships();
      assertThat(judge.faultOf(before.agents(), after.agents())).as("seed %d", seed).isNull();
      if (after.uncovered().length == before.uncovered().length
          && judge.senseTheSame(before.agents(), after.agents())) {
        assertThat(after.objective())
            .as("seed %d", seed)
            .isLessThanOrEqualTo(before.objective() + rounding);
      }
      before = after;
    }
    assertThat(run.result().stop()).as("seed %d", seed).isEqualTo(Stop.CONVERGED);
    assertThat(judge.canDescend(before, new Random(seed))).as("seed %d", seed).isFalse();
  }

  private static final class Judge {
    private final Scene scene;
    private final List<PreparedGeometry> zones;
    private final List<PreparedGeometry> fence;

    Judge(Scene scene) {
      this.scene = scene;
      zones =
          scene.space.zones().stream()
              .map(Shapes::jts)
              .map(PreparedGeometryFactory::prepare)
              .toList();
      fence =
          scene.space.fence().stream()
              .map(Shapes::jts)
              .map(PreparedGeometryFactory::prepare)
              .toList();
    }

    String faultOf(List<Agent> before, List<Agent> after) {
      for (int i = 0; i < before.size(); i++) {
        Point from = before.get(i).position();
        Point to = after.get(i).position();
        Geometry way = Shapes.jts(from, to);
        if (zones.stream().anyMatch(zone -> zone.intersects(way))
            || !fence.stream().allMatch(part -> part.covers(way))) {
          return "crosses a wall";
        }
        if (to.z() < scene.space.floor() || to.z() > scene.space.ceiling()) {
          return "leaves its heights";
        }
        for (int j = 0; j < i; j++) {
          Point otherFrom = before.get(j).position();
          Point otherTo = after.get(j).position();
          double apart =
              from.dimension() == 2
                  ? way.distance(Shapes.jts(otherFrom, otherTo))
                  : DoubleStream.of(0, 0.3, 0.7, 1)
                      .flatMap(
                          s ->
                              DoubleStream.of(0, 0.5, 1)
                                  .map(
                                      t ->
                                          from.toward(to, s)
                                              .distance(otherFrom.toward(otherTo, t))))
                      .min()
                      .orElseThrow();
          if (apart < scene.separation - 2 * Math.ulp(from.x() + 1)) {
            return "comes too near";
          }
        }
        for (Poi poi : scene.pois) {
          double length = Math.max(0.45 - scene.margin, from.distance(poi.position()));
          boolean tethers =
              before.get(i).senses(poi.position())
                  && before.stream().noneMatch(agent -> agent.position().equals(poi.position()));
          if (tethers && to.distance(poi.position()) > length + 1e-15) {
            return "stretches a tether";
          }
        }
      }
      return null;
    }

    /** A PoI that comes into range of an agent that had none may add its term to J. */
    boolean senseTheSame(List<Agent> before, List<Agent> after) {
      return IntStream.range(0, scene.pois.size())
          .allMatch(poi -> senses(before, poi) == senses(after, poi));
    }

    private boolean senses(List<Agent> agents, int poi) {
      return agents.stream().anyMatch(agent -> agent.senses(scene.pois.position(poi)));
    }

    /** Tries short moves of one agent at a time, each clearly downhill. */
    boolean canDescend(Memberships end, Random random) {
      for (int i = 0; i < end.agents().size(); i++) {
        Agent agent = end.agents().get(i);
        Point centroid = end.centroid(i).orElse(agent.position());
        for (int trial = 0; trial < 30 && agent.maxStep() > 0; trial++) {
          Point near =
              agent
                  .position()
                  .plus(
                      1e-5 * random.nextGaussian(),
                      1e-5 * random.nextGaussian(),
                      1e-5 * random.nextGaussian());
          List<Agent> moved = new ArrayList<>(end.agents());
          moved.set(i, agent.withPosition(near));
          double gain = agent.position().distance(centroid) - near.distance(centroid);
          if (gain > 5e-6 + 0.1 * near.distance(agent.position())
              && faultOf(end.agents(), moved) == null) {
            return true;
          }
        }
      }
      return false;
    }
  }

  @Test
  void theCertificateNamesWhatHoldsAnAgentBack() {
    FreeSpace space = FreeSpace.unbounded().keepingOut(List.of(Shapes.box("lake", -1, -1, 1, 1)));
    Memberships start =
        AssignmentSolver.builder().build().solve(Scenes.pois(0, 0, 0, 0.2), Scenes.agents(9, 3, 0));

    Move move = RefinementSolver.builder().freeSpace(space).build().solve(start).get(0);

    assertThat(move.target().distance(Point.of(1, 0.1))).isLessThan(1e-9);
    assertThat(move.certificate().orElseThrow().contacts())
        .singleElement()
        .satisfies(
            contact -> {
              assertThat(contact.restriction()).hasToString("keep-out zone \"lake\"");
              assertThat(contact.multiplier()).isCloseTo(2, within(1e-9));
            });
  }

  @Test
  void aStartThatBreaksARuleIsNamed() {
    CoverageIterator.Builder iterator =
        CoverageIterator.builder()
            .separation(1)
            .freeSpace(FreeSpace.unbounded().keepingOut(List.of(Shapes.box("lake", 4, -1, 6, 1))));

    assertThatThrownBy(
            () -> iterator.build().run(Scenes.pois(0, 0), Scenes.agents(9, 0, 0, 0.5, 0)))
        .isInstanceOf(ForbiddenStartException.class)
        .hasMessageContainingAll("\"a\"", "\"b\"");
    assertThatThrownBy(() -> iterator.build().run(Scenes.pois(0, 0), Scenes.agents(9, 5, 0)))
        .isInstanceOf(ForbiddenStartException.class)
        .hasMessageContaining("\"lake\"");
  }
}
