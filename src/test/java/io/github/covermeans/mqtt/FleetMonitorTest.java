package io.github.covermeans.mqtt;

import static io.github.covermeans.mqtt.Status.Phase.DONE;
import static io.github.covermeans.mqtt.Status.Phase.MOVING;
import static io.github.covermeans.mqtt.Status.Phase.RESTING;
import static io.github.covermeans.mqtt.Status.Phase.WAITING;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.covermeans.geometry.Point;
import io.github.covermeans.model.Agent;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class FleetMonitorTest {
  private static final Point PLACE = Point.of(5, 5);

  /** An agent is awaited for 100 periods, and may be silent for 60. */
  private final Timing timing = new Timing(Duration.ofMillis(50), Duration.ofSeconds(5));

  private final DropCounts drops = new DropCounts();
  private final List<String> warnings = new ArrayList<>();
  private final FleetMonitor peers =
      new FleetMonitor(
          List.of(Agent.of("b", Point.of(0, 0), 1), Agent.of("c", Point.of(1, 0), 1)),
          timing,
          2,
          drops,
          warnings::add);
  private long number;

  private void hear(Status.Phase phase, String... ids) {
    for (String id : ids) {
      peers.hear(new Status(id, id.hashCode(), ++number, phase, 2, PLACE));
    }
  }

  private void pass(int periods, Status.Phase phase, String... ids) {
    for (int period = 0; period < periods; period++) {
      hear(phase, ids);
      peers.tick(true);
    }
  }

  @Test
  void anAgentThatNeverAppearsIsAwaitedThenDeadAndMayStillJoin() {
    pass(100, WAITING, "b");
    assertThat(peers.allowsStart()).isFalse();
    pass(1, WAITING, "b");
    assertThat(peers.allowsStart()).isTrue();
    assertThat(warnings)
        .containsExactly("agent \"c\" has not appeared within 5 s, and counts as dead");
    assertThat(peers.living()).containsExactly(Agent.of("b", PLACE, 1));
    assertThat(peers.hasFallenSilent("c")).isFalse();

    hear(WAITING, "c");
    assertThat(peers.living()).hasSize(2);
  }

  @Test
  void aLatecomerJoinsOthersThatHaveBegunButStillAwaitsTheRest() {
    pass(10, RESTING, "b");
    assertThat(peers.allowsStart()).isTrue();
    assertThat(peers.allRest()).isFalse();
  }

  @Test
  void restNeedsTwoFreshWordsFromEveryoneAfterTheLastMove() {
    pass(5, RESTING, "b");
    pass(1, MOVING, "c");
    pass(5, RESTING, "c");
    assertThat(peers.allRest()).isFalse();
    pass(1, RESTING, "b");
    assertThat(peers.allRest()).isFalse();
    pass(1, RESTING, "b");
    assertThat(peers.allRest()).isTrue();
    peers.tick(false);
    assertThat(peers.allRest()).isFalse();
  }

  @Test
  void theLastWordOfADeadAgentDoesNotEndTheRun() {
    pass(1, RESTING, "b", "c");
    pass(59, RESTING, "b");
    assertThat(peers.allRest()).isFalse();
    assertThat(warnings).isEmpty();
    pass(3, RESTING, "b");
    assertThat(warnings).containsExactly("agent \"c\" has fallen silent, and counts as dead");
    assertThat(peers.hasFallenSilent("c")).isTrue();
    assertThat(peers.allRest()).isTrue();
  }

  @Test
  void anAgentThatEndedStaysInTheFleetButCannotEndOneThatMoves() {
    hear(RESTING, "b");
    hear(DONE, "b");
    pass(200, MOVING, "c");
    assertThat(peers.allRest()).isFalse();
    pass(1, RESTING, "c");
    assertThat(peers.allRest()).isTrue();
    assertThat(peers.living()).hasSize(2);
  }

  @Test
  void strangersRepeatsAndFarewellsOfEarlierRunsAreDropped() {
    hear(MOVING, "b", "z");
    peers.hear(new Status("b", 1, 9, RESTING, 2, Point.of(1, 2, 3)));
    peers.hear(new Status("b", "b".hashCode(), 1, RESTING, 2, PLACE));
    hear(DONE, "c");
    assertThat(drops.count(Drop.FOREIGN)).isEqualTo(2);
    assertThat(drops.count(Drop.STALE)).isEqualTo(2);
    assertThat(peers.anyIs(Status.Phase::isAtRest)).isFalse();
  }

  @Test
  void anAgentWithOtherCellsIsReported() {
    peers.hear(new Status("b", 1, 1, WAITING, 3, PLACE));
    assertThat(warnings).singleElement().asString().contains("another largest radius");
  }
}
