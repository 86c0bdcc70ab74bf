package io.github.covermeans.fleet;

import static io.github.covermeans.fleet.Scenes.agent;
import static io.github.covermeans.fleet.Scenes.pois;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.github.covermeans.fleet.protocol.Handover;
import io.github.covermeans.geometry.Point;
import io.github.covermeans.model.Agent;
import io.github.covermeans.model.Poi;
import io.github.covermeans.model.PoiSet;
import io.github.covermeans.solver.Stop;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FailuresTest {
  private static final int SCHEDULES = Integer.getInteger("covermeans.schedules", 1500) / 10;

  /** Three agents share the western PoIs, and "east" alone holds the last two. */
  private static final PoiSet TWO_GROUPS =
      PoiSet.of(pois(0, 0.3, 0.1, -0.3, 0.3, 0, -0.3, 0.1, 1.7, 0.1, 1.7, -0.1));

  private static final List<Agent> FLEET =
      List.of(
          agent("a", 0, 0.2, 1),
          agent("b", 0, -0.2, 1),
          agent("c", 0.2, 0, 1),
          agent("east", 1.7, 0, 1));

  @Test
  void survivorsForgetASilentNeighbourAndTakeOverWhatTheySense() {
    PoiSet pois = PoiSet.of(pois(0, 0, 1, 0));
    List<Agent> agents = List.of(agent("a", 0, 0, 2), agent("b", 1, 0, 2));

    SimulationResult result = Simulator.builder().fail("b", 30).build().run(pois, agents);

    assertThat(result.end().agents()).containsExactly(agent("a", 0.5, 0, 2));
    assertThat(result.end().number()).isEqualTo(37);
    assertThat(result.stop()).isEqualTo(Stop.CONVERGED);
  }

  @Test
  void underThePapersRuleWhatOnlyTheLostAgentSensedIsReported() {
    SimulationResult result = Simulator.builder().fail("east", 9).build().run(TWO_GROUPS, FLEET);

    assertThat(result.end().uncovered()).containsExactly(4, 5);
    int ticks = result.end().number();
    assertThat(result.coveredShare()).isEqualTo((6 * ticks - 2.0 * (ticks - 9)) / (6 * ticks));
  }

  @Test
  void withReleaseExactlyOneSpareAgentReplacesTheLostOne() {
    List<Tick> ticks = new ArrayList<>();
    SimulationResult result =
        Simulator.builder()
            .release(true)
            .fail("east", 60)
            .listener(ticks::add)
            .build()
            .run(TWO_GROUPS, FLEET);

    assertThat(result.end().uncovered()).isEmpty();
    assertThat(result.end().agents()).filteredOn(agent -> agent.position().x() > 1).hasSize(1);
    assertThat(ticks).allMatch(tick -> IntStream.of(tick.uncovered()).allMatch(poi -> poi >= 4));
  }

  @Test
  void theReplacementArrivesOverAFaultyRadioAndUnderAStepLimit() {
    List<Agent> slow = FLEET.stream().map(agent -> agent.withMaxStep(0.05)).toList();
    for (int seed = 0; seed < SCHEDULES / 3; seed++) {
      SimulationResult result =
          faulty(seed)
              .release(true)
              .fail("east", 10 + seed % 50)
              .build()
              .run(TWO_GROUPS, seed % 2 == 0 ? slow : FLEET);

      assertThat(result.end().uncovered()).as("seed %d", seed).isEmpty();
      assertThat(result.stop()).isEqualTo(Stop.CONVERGED);
    }
  }

  private static Simulator.Builder faulty(int seed) {
    return Simulator.builder().seed(seed).epsilon(1e-4).asynchronous(true).loss(0.4).maxDelay(2);
  }

  @Test
  void anAgentThatAloneHoldsAPoiStays() {
    List<Agent> two = List.of(FLEET.get(0), FLEET.get(3));

    SimulationResult result =
        Simulator.builder().release(true).fail("east", 5).build().run(TWO_GROUPS, two);

    assertThat(result.end().uncovered()).containsExactly(4, 5);
    assertThat(result.stop()).isEqualTo(Stop.CONVERGED);
  }

  @Test
  void aFleetRestsAgainAfterFailuresAndJoinsAndLosesNothingOnceTheyAreKnown() {
    for (int seed = 0; seed < SCHEDULES; seed++) {
      Random random = new Random(1_000_003L * seed);
      List<Poi> pois = Scenes.scattered(25, 2, random);
      List<Agent> agents = Scenes.covering(pois, 0.35, 0, 0.7, random);
      List<Tick> ticks = new ArrayList<>();
      SimulationResult result =
          faulty(seed)
              .release(seed % 4 > 0)
              .fail("a0", random.nextInt(20))
              .fail("a" + random.nextInt(agents.size()), random.nextInt(20))
              .join(
                  agent("new", random.nextDouble(), random.nextDouble(), 0.35), random.nextInt(99))
              .listener(ticks::add)
              .build()
              .run(PoiSet.of(pois), agents);

      assertThat(result.stop()).as("seed %d", seed).isEqualTo(Stop.CONVERGED);
      int known = 20 + Handover.MEMORY * 2;
      for (int tick = known; tick < ticks.size(); tick++) {
        assertThat(boxed(ticks.get(tick)))
            .as("seed %d", seed)
            .isSubsetOf(boxed(ticks.get(tick - 1)));
      }
    }
  }

  private static List<Integer> boxed(Tick tick) {
    return IntStream.of(tick.uncovered()).boxed().toList();
  }

  @Test
  void aNewcomerTakesItsShare() {
    PoiSet pois = PoiSet.of(pois(0, 0, 1, 0));

    SimulationResult result =
        Simulator.builder()
            .join(agent("b", 1.2, 0, 2), 20)
            .build()
            .run(pois, List.of(agent("a", 0, 0.5, 2)));

    assertThat(result.end().agents().get(0).position().distance(Point.of(0, 0))).isLessThan(1e-5);
    assertThat(result.end().agents().get(1).position().distance(Point.of(1, 0))).isLessThan(1e-5);
  }

  @Test
  void aRestartedAgentIsHeardAlthoughItsNumbersStartAgain() {
    SimulationResult result =
        Simulator.builder()
            .release(true)
            .join(agent("east", 1.8, 0, 1), 70)
            .build()
            .run(TWO_GROUPS, FLEET);

    assertThat(result.coveredShare()).isOne();
    assertThat(result.end().agents()).hasSize(4).filteredOn(a -> a.position().x() > 1).hasSize(1);
    assertThat(result.stop()).isEqualTo(Stop.CONVERGED);
  }

  @Test
  void theLastAgentMayFailToo() {
    SimulationResult result =
        Simulator.builder().fail("a", 0).build().run(TWO_GROUPS, FLEET.subList(0, 1));

    assertThat(result.end().agents()).isEmpty();
    assertThat(result.end().memberships()).isEmpty();
    assertThat(result.coveredShare()).isZero();
  }

  @Test
  void anUnknownAgentCannotFail() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Simulator.builder().fail("z", 1).build().run(TWO_GROUPS, FLEET))
        .withMessageContainingAll("\"z\" cannot fail", "such as \"a\"");
  }

  @Test
  void theWordOfAnAgentThatHasJustFallenSilentReleasesNoPoi() {
    PoiSet pois = PoiSet.of(pois(23, 11, 4, 10, 9, 6, 16, 3));
    List<Agent> agents =
        List.of(agent("a", 18, 11, 10), agent("b", 1, 4, 10), agent("c", 8, 6, 10));

    SimulationResult result =
        Simulator.builder().release(true).fail("b", 2).build().run(pois, agents);

    assertThat(result.coveredShare()).isOne();
  }
}
