package io.github.covermeans.fleet.protocol;

import static io.github.covermeans.fleet.Scenes.agent;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.covermeans.model.Agent;
import java.util.List;
import org.junit.jupiter.api.Test;

class NeighboursTest {
  private static final Agent OTHER = agent("b", 1, 0, 1);

  private final Neighbours neighbours = new Neighbours(() -> 3);

  private static Broadcast of(long session, long number) {
    return new Broadcast("", OTHER, session, number, false, null);
  }

  @Test
  void aRepeatedOrOvertakenMessageIsStale() {
    assertThat(neighbours.hear(of(1, 5), 1)).isTrue();
    assertThat(neighbours.hear(of(1, 5), 1)).isFalse();
    assertThat(neighbours.hear(of(1, 4), 1)).isFalse();
    assertThat(neighbours.all()).containsExactly(of(1, 5));
  }

  @Test
  void aSilentNeighbourIsForgottenAndItsOldMessagesDoNotBringItBack() {
    neighbours.hear(of(1, 5), 10);

    assertThat(neighbours.forgetSilent(12)).isEmpty();
    assertThat(neighbours.forgetSilent(13)).containsExactly(of(1, 5));
    assertThat(neighbours.hear(of(1, 5), 14)).isFalse();
    assertThat(neighbours.all()).isEmpty();
  }

  @Test
  void aRestartedNeighbourIsHeardFromNumberOneAndOutlastsStragglers() {
    neighbours.hear(of(1, 500), 1);

    assertThat(neighbours.hear(of(2, 1), 2)).isTrue();
    neighbours.hear(of(1, 501), 2);
    neighbours.hear(of(2, 2), 3);
    assertThat(neighbours.all()).containsExactly(of(2, 2));
  }

  @Test
  void aFloodOfSessionsPushesOutTheLeastRecentlyHeard() {
    for (int session = 1; session <= Neighbours.MAX_SESSIONS; session++) {
      neighbours.hear(of(session, 1), 1);
    }
    assertThat(neighbours.knowsSessionOf(of(1, 1))).isTrue();

    neighbours.hear(of(1, 2), 1);
    neighbours.hear(of(0, 1), 1);

    assertThat(neighbours.knowsSessionOf(of(1, 1))).isTrue();
    assertThat(neighbours.knowsSessionOf(of(2, 1))).isFalse();
  }

  @Test
  void onlyNeighboursWhoseBallsMeetTheAgentsOverlap() {
    Broadcast touching = Broadcasts.plain(agent("b", 3, 0, 2), 1);
    Broadcast apart = Broadcasts.plain(agent("c", 3.001, 0, 2), 1);

    assertThat(Neighbours.overlapping(agent("a", 0, 0, 1), List.of(touching, apart)))
        .containsExactly(touching);
  }
}
