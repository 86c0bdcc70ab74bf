package io.github.covermeans.solver.history;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.covermeans.geometry.Point;
import io.github.covermeans.model.Agent;
import io.github.covermeans.model.Poi;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RunHistoryTest {
  private static final List<Poi> STILL = List.of(Poi.of("p", Point.of(0, 0)));

  @Test
  void agentsThatFailOrJoinHaveNoPositionMeanwhile() {
    RunHistory history = RunHistory.complete();
    history.add(9, List.of(agent("a", 1)), STILL);
    history.add(7, List.of(agent("b", 3), agent("a", 2)), STILL);
    history.add(5, List.of(agent("b", 4)), STILL);

    assertThat(history.objectives()).containsExactly(9.0, 7.0, 5.0);
    assertThat(history.frames())
        .map(frame -> frame.position("a"))
        .containsExactly(Point.of(1, -1), Point.of(2, -2), null);
    assertThat(history.frames())
        .map(frame -> frame.position("b"))
        .containsExactly(null, Point.of(3, -3), Point.of(4, -4));
    assertThat(history.fleet()).containsExactly(agent("a", 1), agent("b", 3));
    assertThat(history.living()).containsExactly(agent("b", 4));
    assertThat(history.last().pois()).isSameAs(STILL);
  }

  @ParameterizedTest
  @CsvSource({"4, 999, false", "999, 5, false", "999, 9, true"})
  void aLimitKeepsEvenlySpacedFramesAndTheLast(int frames, long positions, boolean poisMove) {
    RunHistory history = RunHistory.limitedTo(frames, positions);
    for (int round = 0; round <= 14; round++) {
      history.add(round, List.of(agent("a", round)), poisMove ? new ArrayList<>(STILL) : STILL);
    }

    assertThat(history.frames()).map(RunHistory.Frame::round).containsExactly(0, 4, 8, 12, 14);
    assertThat(history.objectives()).hasSize(15);
  }

  private static Agent agent(String id, double x) {
    return Agent.of(id, Point.of(x, -x), 1);
  }
}
