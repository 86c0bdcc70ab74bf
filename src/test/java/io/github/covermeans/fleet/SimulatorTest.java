package io.github.covermeans.fleet;

import static io.github.covermeans.fleet.Scenes.agent;
import static io.github.covermeans.fleet.Scenes.pois;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.github.covermeans.fleet.Scenes.Field;
import io.github.covermeans.model.Agent;
import io.github.covermeans.model.Poi;
import io.github.covermeans.model.PoiSet;
import io.github.covermeans.solver.CoverageIterator;
import io.github.covermeans.solver.Memberships;
import io.github.covermeans.solver.Move;
import io.github.covermeans.solver.RefinementSolver;
import io.github.covermeans.solver.Stop;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SimulatorTest {
  private static final double RADIUS = 0.3;
  private static final PoiSet PAIR = PoiSet.of(pois(0, 0, 1, 0));
  private static final List<Agent> TWO = List.of(agent("a", 0, 0.1, 2), agent("b", 1, 0.1, 2));

  private record Scene(PoiSet pois, List<Agent> agents) {
    static Scene of(int seed, int size) {
      Random random = new Random(1_000_003L * seed);
      List<Poi> pois = Scenes.scattered(size, seed % 3 == 0 ? 3 : 2, random);
      return new Scene(PoiSet.of(pois), Scenes.covering(pois, RADIUS, seed % 2 * 0.5, 1, random));
    }

    SimulationResult run(Simulator.Builder simulator) {
      return simulator.build().run(pois, agents);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8, 9})
  void lockstepMakesTheRoundsOfTheCentralIterator(int seed) {
    Scene scene = Scene.of(seed, 120);
    double fuzziness = seed < 6 ? 2 : 1.6;
    List<Agent> agents =
        scene.agents.stream()
            .map(agent -> seed == 4 ? agent.withMaxStep(0.01) : agent)
            .map(agent -> seed == 8 ? agent.withSensingRadius(Double.POSITIVE_INFINITY) : agent)
            .toList();
    List<List<Agent>> rounds = new ArrayList<>(List.of(agents));
    CoverageIterator.builder()
        .fuzziness(fuzziness)
        .epsilon(0)
        .maxRounds(25)
        .listener(round -> rounds.add(round.agents()))
        .build()
        .run(scene.pois, agents);
    List<Double> gaps = new ArrayList<>();

    SimulationResult result =
        Simulator.builder()
            .fuzziness(fuzziness)
            .epsilon(0)
            .maxRounds(25)
            .listener(tick -> gaps.add(gap(tick.agents(), rounds.get(tick.number()))))
            .build()
            .run(scene.pois, agents);

    assertThat(gaps).hasSize(26).allMatch(gap -> gap < 1e-9 * RADIUS);
    assertThat(result.stop()).isEqualTo(Stop.ROUND_LIMIT);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6})
  void lockstepComesToRestWhereTheCentralIteratorEnds(int seed) {
    Scene scene = Scene.of(seed, 120);
    List<Agent> central = CoverageIterator.builder().build().run(scene.pois, scene.agents).agents();

    SimulationResult result = scene.run(Simulator.builder());

    assertThat(result.stop()).isEqualTo(Stop.CONVERGED);
    assertThat(gap(result.end().agents(), central)).isLessThan(1e-4 * RADIUS);
  }

  /** The central iterator frees an agent from such a PoI, which a message must never do. */
  @Test
  void lockstepDiffersOnlyInKeepingAPoiOnWhichAnotherAgentStands() {
    Scene scene = Scene.of(0, 120);
    List<Tick> ticks = new ArrayList<>();
    scene.run(Simulator.builder().epsilon(0).maxRounds(10).listener(ticks::add));
    RefinementSolver refinement = RefinementSolver.builder().build();

    for (int tick = 0; tick < 10; tick++) {
      Memberships before = ticks.get(tick).memberships().orElseThrow();
      List<Agent> keepingAll =
          IntStream.range(0, scene.agents.size())
              .mapToObj(agent -> refinement.solve(before, agent, poi -> true).agent())
              .toList();
      assertThat(gap(ticks.get(tick + 1).agents(), keepingAll)).isLessThan(1e-9 * RADIUS);
    }
    List<Agent> central =
        refinement.solve(ticks.get(1).memberships().orElseThrow()).stream()
            .map(Move::agent)
            .toList();
    assertThat(gap(ticks.get(2).agents(), central)).isGreaterThan(0.01);
  }

  private static double gap(List<Agent> these, List<Agent> those) {
    return IntStream.range(0, those.size())
        .mapToDouble(i -> these.get(i).position().distance(those.get(i).position()))
        .max()
        .orElseThrow();
  }

  @Test
  void releaseEndsClearlyLowerOnDenseDataEvenWithHeavyLoss() {
    Scene scene = Scene.of(2, 1500);

    double tethered = objective(scene.run(faulty()));
    double released = objective(scene.run(faulty().release(true)));

    assertThat(released / tethered).isLessThan(0.9);
  }

  private static Simulator.Builder faulty() {
    return Simulator.builder().asynchronous(true).loss(0.4).duplication(0.1).maxDelay(2);
  }

  private static double objective(SimulationResult result) {
    return result.end().memberships().orElseThrow().objective();
  }

  @Test
  void aSeedRepeatsItsRunAndAnotherDoesNot() {
    Scene scene = Scene.of(1, 40);
    List<Agent> first = scene.run(faulty().release(true).seed(5)).end().agents();

    assertThat(scene.run(faulty().release(true).seed(5)).end().agents()).isEqualTo(first);
    assertThat(scene.run(faulty().release(true).seed(6)).end().agents()).isNotEqualTo(first);
  }

  @Test
  void asynchronousAgentsSitOutOneTickInFourUnlessPoisMove() {
    Simulator simulator = Simulator.builder().asynchronous(true).epsilon(0).maxRounds(500).build();
    List<List<Poi>> frames = IntStream.range(0, 11).mapToObj(time -> pois(0, 0)).toList();

    assertThat(simulator.run(PAIR, TWO).messages()).isBetween(700L, 800L);
    assertThat(simulator.runTracks(frames, TWO).messages()).isEqualTo(22);
  }

  @Test
  void aShortRadioDeliversNothingAndIsWarnedOf() {
    SimulationResult deaf = Simulator.builder().radioRange(0.9).maxRounds(0).build().run(PAIR, TWO);
    SimulationResult usual = Simulator.builder().maxRounds(3).epsilon(0).build().run(PAIR, TWO);

    assertThat(deaf.deliveries()).isZero();
    assertThat(deaf.warnings()).singleElement().asString().contains("0.9", "4.0");
    assertThat(usual.messages()).isEqualTo(8);
    assertThat(usual.deliveries()).isEqualTo(8);
    assertThat(usual.warnings()).isEmpty();
  }

  @Test
  void aFleetThatHearsNothingStillRestsWithEverythingCovered() {
    SimulationResult result = Scene.of(1, 60).run(Simulator.builder().release(true).loss(1));

    assertThat(result.deliveries()).isZero();
    assertThat(result.coveredShare()).isOne();
    assertThat(result.stop()).isEqualTo(Stop.CONVERGED);
  }

  @Test
  void trafficForEachAgentGrowsNeitherWithTheFleetNorWithThePois() {
    for (Field field : List.of(Field.of(5, 100), Field.of(5, 2000), Field.of(32, 100))) {
      IntSummaryStatistics bytes = new IntSummaryStatistics();
      SimulationResult result =
          Simulator.builder()
              .release(true)
              .maxRounds(4)
              .stepFunctions(
                  controllers -> {
                    Controller controller = controllers.get();
                    return (position, sensed, heard) -> {
                      Decision decision = controller.step(position, sensed, heard);
                      bytes.accept(decision.message().toBytes().length);
                      return decision;
                    };
                  })
              .build()
              .run(field.pois(), field.agents());

      assertThat(result.messages()).isEqualTo(5L * field.agents().size());
      assertThat(result.deliveries()).isBetween(5 * result.messages(), 9 * result.messages());
      assertThat(bytes.getMax()).isLessThan(600);
      assertThat(result.coveredShare()).isOne();
    }
  }

  @Test
  void anUncoveredStartIsAResult() {
    SimulationResult result =
        Simulator.builder().maxRounds(0).build().run(PAIR, List.of(agent("a", 0, 0, 0.5)));

    assertThat(result.end().uncovered()).containsExactly(1);
    assertThat(result.coveredShare()).isEqualTo(0.5);
    assertThat(result).hasToString("tick 0: 1 agents, 1 uncovered, ROUND_LIMIT");
  }

  @Test
  void aRunCanBeCancelledOrInterrupted() {
    List<Tick> ticks = new ArrayList<>();
    Simulator.Builder endless = Simulator.builder().epsilon(0);
    Thread.currentThread().interrupt();
    SimulationResult interrupted = endless.build().run(PAIR, TWO);
    assertThat(Thread.interrupted()).isTrue();

    SimulationResult cancelled =
        endless.listener(ticks::add).cancelWhen(() -> ticks.size() == 3).build().run(PAIR, TWO);

    assertThat(interrupted.stop()).isEqualTo(Stop.CANCELLED);
    assertThat(cancelled.stop()).isEqualTo(Stop.CANCELLED);
    assertThat(cancelled.end().number()).isEqualTo(2);
  }

  @Test
  void theMembershipsOfATickUseTheSimulatorsFuzziness() {
    SimulationResult result = Simulator.builder().fuzziness(3).build().run(PAIR, TWO);

    assertThat(result.end().memberships().orElseThrow().fuzziness()).isEqualTo(3);
  }

  @Test
  void anUnusableSettingOrFleetIsNamed() {
    Map<String, Consumer<Simulator.Builder>> mistakes =
        Map.of(
            "the loss is 1.5; give a probability", builder -> builder.loss(1.5),
            "the duplication is -0.1", builder -> builder.duplication(-0.1),
            "the delay is -1; give 0 or more", builder -> builder.maxDelay(-1),
            "the round limit is -1", builder -> builder.maxRounds(-1),
            "the radio range is NaN", builder -> builder.radioRange(Double.NaN),
            "the PoI step is Infinity", builder -> builder.poiStep(Double.POSITIVE_INFINITY),
            "epsilon is -1.0", builder -> builder.epsilon(-1),
            "the tick of a failure is -1", builder -> builder.fail("a", -1),
            "the number of agents is 0", builder -> builder.build().run(PAIR, List.of()),
            "two agents have the id",
                builder -> builder.build().run(PAIR, List.of(TWO.get(0), TWO.get(0))));

    mistakes.forEach(
        (message, mistake) ->
            assertThatIllegalArgumentException()
                .isThrownBy(() -> mistake.accept(Simulator.builder()))
                .withMessageContaining(message));
  }

  @Test
  void asynchronousAgentsTakeTheirTurnsInAChangingOrder() {
    List<Double> turns = new ArrayList<>();
    Simulator.builder()
        .asynchronous(true)
        .stepFunctions(
            controllers -> {
              Controller controller = controllers.get();
              return (position, sensed, heard) -> {
                turns.add(position.x());
                return controller.step(position, sensed, heard);
              };
            })
        .build()
        .runTracks(Collections.nCopies(30, pois(0, 0, 1, 0)), TWO);

    assertThat(IntStream.range(0, turns.size() / 2).mapToObj(tick -> turns.get(2 * tick) < 0.5))
        .contains(true, false);
  }

  @Test
  void anotherJudgeOfCoverageDecidesTheUncoveredPoisAndTheShare() {
    SimulationResult result =
        Simulator.builder().judgeCoverage((pois, agents) -> new int[] {1}).build().run(PAIR, TWO);

    assertThat(result.end().uncovered()).containsExactly(1);
    assertThat(result.coveredShare()).isEqualTo(0.5);
  }

  @Test
  void aCopiedBuilderKeepsTheSettingsAndLeavesTheSimulatorUnchanged() {
    List<String> calls = new ArrayList<>();
    Simulator first =
        Simulator.builder().fuzziness(3).maxRounds(0).listener(tick -> calls.add("first")).build();
    Simulator second = first.toBuilder().addListener(tick -> calls.add("second")).build();

    second.run(PAIR, TWO);
    first.run(PAIR, TWO);

    assertThat(calls).containsExactly("first", "second", "first");
    assertThat(second.fuzziness()).isEqualTo(3);
  }
}
