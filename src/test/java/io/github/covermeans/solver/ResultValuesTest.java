package io.github.covermeans.solver;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.covermeans.model.PoiSet;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What a user sees who compares or prints a result. */
class ResultValuesTest {
  private static final PoiSet PAIR = PoiSet.of(new double[][] {{-3, 0}, {3, 0}});

  private static Move move(PoiSet pois, double radius, double x, double y) {
    Memberships start =
        AssignmentSolver.builder()
            .allowUncovered(true)
            .build()
            .solve(pois, Scenes.agents(radius, x, y));
    return RefinementSolver.builder().build().solve(start).get(0);
  }

  @Test
  void aMembershipIsAValueWithItsDistance() {
    Memberships memberships =
        AssignmentSolver.builder().build().solve(PAIR, Scenes.agents(5, 0, 4));
    Membership second = memberships.ranking(0).get(1);

    assertThat(second.distance()).isEqualTo(5);
    assertThat(second)
        .isEqualTo(memberships.ofPoi(1).get(0))
        .hasSameHashCodeAs(new Membership(1, 0, 1, 5))
        .isNotIn(
            new Membership(0, 0, 1, 5),
            new Membership(1, 1, 1, 5),
            new Membership(1, 0, 0.5, 5),
            new Membership(1, 0, 1, 4),
            "text")
        .hasToString("u(PoI 1, agent 0) = 1.0");
  }

  @Test
  void aMoveSaysWhyItWentNoFarther() {
    PoiSet lopsided = PoiSet.of(new double[][] {{-3, 0}, {3, 0}}, new double[] {0, 1});
    PoiSet triangle = PoiSet.of(new double[][] {{-3, 0}, {3, 0}, {0, 2}});

    assertThat(move(PAIR, 5, 0, 4).toString()).endsWith("moved 4.0, held back by no PoI");
    assertThat(move(lopsided, 4, 0, 0).toString()).contains("held back by PoIs {0=0.5");
    assertThat(move(triangle, 3, 0, 0).toString()).endsWith("moved 0.0, pinned by its tethers");
    assertThat(move(PAIR, 1, 0, 0).toString()).endsWith("moved 0.0, idle");
  }

  @Test
  void aRunPrintsItsProgress() {
    CoverageRun run = CoverageIterator.builder().build().start(PAIR, Scenes.agents(5, 0, 4));
    List<Round> rounds = List.of(run.next(), run.next());

    assertThat(rounds.get(0).toString()).matches("round 1, J = (18\\.0|17\\.9999).*");
    assertThat(run.result().toString()).startsWith("CONVERGED after 2 rounds, J = 1");
    assertThat(run.result().memberships().toString()).startsWith("memberships of 2 PoIs in 1");
    assertThat(run.result().indices())
        .hasToString("partition coefficient 1.0, entropy 0.0, Xie-Beni 0.0");
  }
}
