package io.github.covermeans.plan;

import static io.github.covermeans.plan.Scenes.HASTY;
import static io.github.covermeans.plan.Scenes.positions;
import static io.github.covermeans.plan.Scenes.uniform;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.covermeans.model.PoiSet;
import io.github.covermeans.solver.CoverageIterator;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SameStartTest {
  /**
   * The suite runs this on both kernels and several JDKs, which must all give the same bits. A
   * change to the search changes the fingerprints; nothing else may.
   */
  @ParameterizedTest
  @CsvSource({"2, 1768900975", "3, 128811127"})
  void aSeedGivesTheSameStartEverywhere(int dimension, int fingerprint) {
    PoiSet pois = uniform(300, dimension, 1);
    Stream<Question> questions =
        Stream.of(
            Question.fewestAgents(0.2),
            Question.fewestAgents(0.2, 0.8),
            Question.smallestRadius(7),
            Question.bestPlaces(0.4, 15));

    List<?> starts = questions.map(each -> positions(HASTY.start(pois, each).agents())).toList();

    assertThat(starts.hashCode()).isEqualTo(fingerprint);
  }

  @Test
  void anotherSeedGivesAnotherStart() {
    PoiSet pois = uniform(300, 2, 1);
    Planner other = Planner.builder().effort(0.02).seed(2).build();
    Question question = Question.fewestAgents(0.1);

    assertThat(other.start(pois, question).agents())
        .isNotEqualTo(HASTY.start(pois, question).agents());
  }

  @Test
  void threadsDoNotChangeAPlan() {
    PoiSet pois = uniform(20_000, 2, 1);

    assertThat(planOn(1, pois).agents()).isEqualTo(planOn(3, pois).agents());
  }

  private static Plan planOn(int threads, PoiSet pois) {
    CoverageIterator iterator = CoverageIterator.builder().threads(threads).build();
    Planner planner = Planner.builder().effort(0.01).iterator(iterator).build();
    return planner.plan(pois, Question.fewestAgents(0.1));
  }
}
