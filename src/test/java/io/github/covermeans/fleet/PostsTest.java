package io.github.covermeans.fleet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.covermeans.geometry.FreeSpace;
import io.github.covermeans.geometry.Point;
import io.github.covermeans.geometry.Polygon;
import io.github.covermeans.io.SceneReader;
import io.github.covermeans.model.Agent;
import io.github.covermeans.model.Poi;
import io.github.covermeans.model.PoiSet;
import io.github.covermeans.plan.PlannedStart;
import io.github.covermeans.plan.Planner;
import io.github.covermeans.plan.Question;
import io.github.covermeans.solver.Stop;
import io.github.covermeans.testing.PublicData;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Controllers that are sent to new places. */
class PostsTest {
  @Test
  void anAgentReportsWhatItLeavesKeepsWhatBothEndsSenseAndTakesUpWorkOnArrival() {
    List<Poi> pois = Scenes.pois(-8, 0, 8, 0, 22, 0);
    Robots robots =
        new Robots(
            pois, List.of(Scenes.agent("a", 0, 0, 10).withMaxStep(1)), 1, builder -> builder);
    Robots.Robot robot = robots.all.get(0);
    robots.rest(1, 50);
    robots.moves =
        (from, to) -> assertThat(to.distance(pois.get(1).position())).isLessThanOrEqualTo(10);

    robot.controller.sendTo(Point.of(17, 0));
    robots.run(17);
    assertThat(robot.decision.post()).contains(Point.of(17, 0));
    assertThat(robot.decision.isAtRest()).isFalse();
    assertThat(robots.rest(1, 50)).isTrue();

    assertThat(robot.decision.post()).isEmpty();
    assertThat(robots.givenUp).containsExactly(pois.get(0));
    assertThat(robot.body.position().x()).isCloseTo(15, within(1e-4));
  }

  @Test
  void aPostThatIsShutInOrTakenIsReported() {
    List<Point> outer = Scenes.pois(4, -3, 9, -3, 9, 3, 4, 3).stream().map(Poi::position).toList();
    List<Point> inner = Scenes.pois(5, -1, 7, -1, 7, 1, 5, 1).stream().map(Poi::position).toList();
    FreeSpace space =
        FreeSpace.unbounded().keepingOut(List.of(Polygon.of("moat", outer, List.of(inner))));
    List<Agent> agents =
        List.of(
            Scenes.agent("a", 0, 0, 9), Scenes.agent("b", 0, 5, 9), Scenes.agent("c", -6, 0, 9));

    SimulationResult result =
        Simulator.builder()
            .freeSpace(space)
            .separation(1)
            .send("a", Point.of(6, 0), 0)
            .send("c", Point.of(0, 5), 0)
            .build()
            .run(PoiSet.of(Scenes.pois(99, 0)), agents);

    assertThat(result.stop()).isEqualTo(Stop.CONVERGED);
    assertThat(result.warnings())
        .hasSize(2)
        .anyMatch(text -> text.contains("bar every way"))
        .anyMatch(text -> text.contains("leaves no room"));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void afterEachFailureOnBerlin52ANewPlanAndPostsCoverAllAgainWithLittleMovement(boolean release) {
    PoiSet pois = SceneReader.builder().build().read(PublicData.file("berlin52.tsp")).pois();
    Planner planner = Planner.builder().effort(0.2).build();
    List<Agent> fleet = planner.plan(pois, Question.bestPlaces(250, 10)).agents();
    double travel = 0;
    for (Agent failed : fleet) {
      PlannedStart next =
          planner.start(
              pois, Question.replan(fleet.stream().filter(agent -> agent != failed).toList()));
      Simulator.Builder simulator =
          Simulator.builder().release(release).loss(0.2).fail(failed.id(), 0);
      next.agents().forEach(agent -> simulator.send(agent.id(), agent.position(), 30));
      travel += next.travel();

      SimulationResult result =
          simulator.build().run(pois, fleet.stream().map(agent -> agent.withMaxStep(20)).toList());

      assertThat(result.end().uncovered()).as("without %s", failed.id()).isEmpty();
      assertThat(result.stop()).isEqualTo(Stop.CONVERGED);
    }
    assertThat(travel).isLessThanOrEqualTo(4100);
  }
}
