package io.github.covermeans.fleet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.github.covermeans.geometry.Point;
import io.github.covermeans.model.Agent;
import io.github.covermeans.model.Poi;
import io.github.covermeans.model.PoiSet;
import io.github.covermeans.plan.Plan;
import io.github.covermeans.plan.Planner;
import io.github.covermeans.plan.Question;
import io.github.covermeans.solver.CoverageIterator;
import io.github.covermeans.solver.CoverageResult;
import io.github.covermeans.solver.Stop;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Sensors that miss and mismeasure, as a robot's programmer meets them. */
class MemoryTest {
  private static final Agent SELF = Scenes.agent("a", 0, 0, 100).withMaxStep(1);
  private static final Poi LIGHT = Poi.of("light", Point.of(-100, 0), 1);
  private static final Poi HEAVY = Poi.of("heavy", Point.of(90, 0), 9);

  private Agent robot = SELF;

  private Decision step(Controller controller, Poi... shown) {
    List<Poi> sensed = Stream.of(shown).filter(poi -> robot.senses(poi.position())).toList();
    Decision decision = controller.step(robot.position(), sensed, List.of());
    robot = robot.withPosition(decision.target());
    return decision;
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 5, 6, 30})
  void oneMissedDetectionLosesNothing(int missedStep) {
    Controller controller = Controller.builder(SELF).build();

    for (int step = 0; step < 200; step++) {
      Decision decision =
          step == missedStep ? step(controller, HEAVY) : step(controller, LIGHT, HEAVY);

      assertThat(robot.senses(LIGHT.position())).isTrue();
      assertThat(decision.unseen())
          .isEqualTo(step == missedStep && step > 0 ? List.of(LIGHT) : List.of());
      assertThat(decision.givenUp()).isEmpty();
    }
  }

  @Test
  void aPoiIsGivenUpOnceAndOnlyWhenTheMemoryEnds() {
    Controller controller = Controller.builder(SELF).memory(7).build();
    IntStream.range(0, 9).forEach(step -> step(controller, LIGHT, HEAVY));

    List<Decision> later = IntStream.range(0, 9).mapToObj(step -> step(controller, HEAVY)).toList();

    assertThat(later.subList(0, 7))
        .allMatch(each -> each.unseen().equals(List.of(LIGHT)) && each.target().x() < 1e-9);
    assertThat(later).map(each -> each.givenUp().size()).containsExactly(0, 0, 0, 0, 0, 0, 0, 1, 0);
    assertThat(later.get(7).givenUp()).containsExactly(LIGHT);
    assertThat(later.get(8).target().x()).isCloseTo(2, within(1e-9));
  }

  @Test
  void aPoiThatIsDoneWithFreesTheAgentAtOnceThoughTheSensorStillShowsIt() {
    Poi behind = Poi.of("", Point.of(-10, 0), 1000);
    Controller controller = Controller.builder(SELF).build();
    IntStream.range(0, 9).forEach(step -> step(controller, behind, HEAVY));
    double before = robot.position().x();

    assertThat(controller.dismiss(behind)).isTrue();
    assertThat(controller.dismiss(behind)).isFalse();
    assertThat(step(controller, behind, HEAVY).target().x()).isCloseTo(before + 1, within(1e-9));
    for (int step = 0; step < 200; step++) {
      Decision decision = step(controller, behind, HEAVY);
      assertThat(decision.unseen()).isEmpty();
      assertThat(decision.givenUp()).isEmpty();
    }
    assertThat(robot.position().x()).isCloseTo(90, within(1e-3));
  }

  @Test
  void aTetherInsideTheMarginShortensButNeverLengthens() {
    Controller controller = Controller.builder(SELF).margin(8).build();
    Poi inBand = Poi.of("", Point.of(-96, 0));
    Random random = new Random(1);

    for (int step = 0; step < 500; step++) {
      Point believed = robot.position().plus(random.nextDouble(-2, 2), 0, 0);
      Poi seen = Poi.of("", inBand.position().plus(random.nextDouble(-2, 2), 0, 0));
      Point target = controller.step(believed, List.of(seen, HEAVY), List.of()).target();
      robot = robot.withPosition(robot.position().plus(target.x() - believed.x(), 0, 0));

      assertThat(robot.position().x()).isLessThanOrEqualTo(4);
    }
  }

  @Test
  void aFleetThatMissesOneDetectionInAHundredLosesNothingAndRests() {
    for (int seed = 0; seed < 30; seed++) {
      Random random = new Random(seed);
      List<Poi> pois = Scenes.scattered(80, 2, random);
      SimulationResult result =
          Simulator.builder()
              .miss(0.01)
              .release(seed % 2 == 0)
              .seed(seed)
              .build()
              .run(PoiSet.of(pois), Scenes.covering(pois, 0.3, 0, 1, random));

      assertThat(result.coveredShare()).as("seed %d", seed).isOne();
      assertThat(result.stop()).isEqualTo(Stop.CONVERGED);
    }
  }

  @Test
  void aStartOneCentimetreOffAPlanWithAMarginLosesNothing() {
    Random random = new Random(3);
    List<Poi> pois =
        Stream.generate(() -> Poi.of("", Point.of(random.nextDouble(200), random.nextDouble(200))))
            .limit(120)
            .toList();
    Plan plan =
        Planner.builder()
            .margin(0.04)
            .effort(0.1)
            .build()
            .plan(PoiSet.of(pois), Question.fewestAgents(50));
    List<Agent> off =
        plan.agents().stream()
            .map(agent -> agent.withPosition(agent.position().plus(0.006, -0.008, 0)))
            .toList();

    assertThat(Simulator.builder().margin(0.04).build().run(PoiSet.of(pois), off).coveredShare())
        .isOne();
  }

  @Test
  void stillPoisThatShareLabelsAreKeptByAFleetThatExpectsMovement() {
    Random random = new Random(2);
    List<Poi> pois =
        Scenes.scattered(200, 2, random).stream()
            .map(poi -> Poi.of("tree" + random.nextInt(3), poi.position()))
            .toList();

    SimulationResult result =
        Simulator.builder()
            .poiStep(0.005)
            .maxRounds(300)
            .build()
            .run(PoiSet.of(pois), Scenes.covering(pois, 0.25, 0, 1, random));

    assertThat(result.coveredShare()).isOne();
  }

  @Test
  void lockstepWithAMarginMakesTheRoundsOfTheCentralIterator() {
    Random random = new Random(5);
    List<Poi> pois = Scenes.scattered(300, 2, random);
    List<Agent> agents = Scenes.covering(pois, 0.3, 0, 1, random);
    CoverageResult central =
        CoverageIterator.builder()
            .margin(0.03)
            .epsilon(0)
            .maxRounds(20)
            .build()
            .run(PoiSet.of(pois), agents);

    List<Agent> fleet =
        Simulator.builder()
            .margin(0.03)
            .memory(40)
            .epsilon(0)
            .maxRounds(20)
            .build()
            .run(PoiSet.of(pois), agents)
            .end()
            .agents();

    assertThat(fleet)
        .zipSatisfy(
            central.agents(),
            (one, other) -> assertThat(one.position().distance(other.position())).isLessThan(1e-9));
  }

  @Test
  void theSimulatorWarnsOfTooLittleMarginOrMemory() {
    SimulationResult result =
        Simulator.builder()
            .noise(0.5)
            .margin(1)
            .miss(0.2)
            .memory(3)
            .maxRounds(0)
            .build()
            .run(PoiSet.of(List.of(HEAVY)), List.of(SELF));

    assertThat(result.warnings())
        .hasSize(2)
        .anyMatch(text -> text.contains("a margin of 2.0"))
        .anyMatch(text -> text.contains("13 steps"));
  }

  @Test
  void aMovingPoiThatLeavesTheRangeIsReported() {
    Controller controller = Controller.builder(SELF.withMaxStep(0)).poiStep(5).build();
    Poi leaving = Poi.of("car", Point.of(99, 0));
    controller.step(SELF.position(), List.of(leaving), List.of());

    assertThat(
            IntStream.range(0, 6)
                .mapToObj(step -> controller.step(SELF.position(), List.of(), List.of()))
                .flatMap(each -> each.givenUp().stream()))
        .containsExactly(leaving);
  }

  @Test
  void aMarginMustBeBelowTheRadius() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Controller.builder(SELF).margin(100).build())
        .withMessageContaining("less than the sensing radius");
  }
}
