package io.github.covermeans.plan;

import static io.github.covermeans.geometry.Shapes.box;
import static io.github.covermeans.plan.Scenes.HASTY;
import static io.github.covermeans.plan.Scenes.line;
import static io.github.covermeans.plan.Scenes.uniform;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.covermeans.geometry.Point;
import io.github.covermeans.model.Agent;
import io.github.covermeans.model.PoiSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CurveTest {
  private static final PoiSet PAIRS = line(0, 2, 20, 24, 50, 56);

  @Test
  void eachEntryHoldsTheFiguresOfItsPlan() {
    Curve radii = HASTY.curve(PAIRS, Question.smallestRadius(2), 4);
    assertThat(radii.entries()).map(Curve.Entry::agents).containsExactly(2, 3, 4);
    assertThat(radii.entries()).map(Curve.Entry::radius).containsExactly(12.0, 3.0, 2.0);
    assertThat(radii.entries().get(1).objective()).isCloseTo(2 * (1 + 4 + 9), within(1e-6));
    assertThat(radii.entries()).allMatch(entry -> entry.indices().isEmpty());
    assertThat(radii.suggestedAgents()).isEmpty();

    assertThat(HASTY.curve(PAIRS, Question.bestPlaces(2, 1), 4).entries())
        .map(entry -> Math.round(6 * entry.coveredWeightShare()))
        .containsExactly(2L, 4L, 5L, 6L);
    assertThat(
            HASTY
                .curve(Area.of(List.of(box("strip", 0, 0, 8, 3))), Question.smallestRadius(2), 2)
                .entries()
                .get(0)
                .radius())
        .isCloseTo(2.5, withinPercentage(0.1));
  }

  @Test
  void theSuggestionHasTheGreatestRescaledPartitionCoefficient() {
    for (int seed = 1; seed <= 6; seed++) {
      Curve curve =
          HASTY.curve(
              uniform(30, 2, 577 * seed), Question.bestPlaces(Double.POSITIVE_INFINITY, 1), 6);
      IntToDoubleFunction rescaled =
          k ->
              (k * curve.entries().get(k - 1).indices().orElseThrow().partitionCoefficient() - 1)
                  / (k - 1);

      assertThat(rescaled.applyAsDouble(curve.suggestedAgents().orElseThrow()))
          .isEqualTo(IntStream.rangeClosed(2, 6).mapToDouble(rescaled).max().orElseThrow());
    }
  }

  @Test
  void aCancelledCurveEndsAfterOneEntryAndABadRangeIsRefused() {
    List<Agent> mast = List.of(Agent.of("mast", Point.of(1, 0), 1));

    assertThat(
            HASTY.toBuilder()
                .cancelWhen(() -> true)
                .build()
                .curve(uniform(200, 2, 1), Question.smallestRadius(5), 9)
                .entries())
        .hasSize(1);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> HASTY.curve(PAIRS, Question.fewestAgents(1), 3))
        .withMessageContaining("one with a number of agents");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> HASTY.curve(PAIRS, Question.smallestRadius(3), 2))
        .withMessageContaining("greatest number");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> HASTY.curve(PAIRS, Question.smallestRadius(1).around(mast), 2))
        .withMessageContaining("least number");
  }
}
