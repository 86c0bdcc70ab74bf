package io.github.covermeans.fleet.protocol;

import static io.github.covermeans.fleet.Scenes.agent;
import static io.github.covermeans.fleet.Scenes.pois;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.covermeans.geometry.Point;
import io.github.covermeans.model.Poi;
import java.util.List;
import org.junit.jupiter.api.Test;

class ReleaseBudgetTest {
  private static boolean refillsOn(double x, List<Poi> seen) {
    ReleaseBudget budget = new ReleaseBudget();
    budget.watch(agent("a", 0, 0, 2), pois(-2, 0, 0, 0, 1, 1));
    budget.spend(ReleaseBudget.MOVES);
    budget.watch(agent("a", x, 0, 2), seen);
    return budget.remains();
  }

  @Test
  void itLastsForItsMoves() {
    ReleaseBudget budget = new ReleaseBudget();

    budget.spend(ReleaseBudget.MOVES - 0.5);
    assertThat(budget.remains()).isTrue();
    budget.spend(0.5);
    assertThat(budget.remains()).isFalse();
  }

  @Test
  void aPoiThatMovesComesGoesOrChangesWeightRefillsIt() {
    List<Poi> heavier = List.of(Poi.of("", Point.of(0, 0), 2), Poi.of("", Point.of(1, 1)));

    assertThat(
            List.of(
                pois(0, 0, 1, 1.1),
                pois(0, 0, 1.1, 1),
                pois(0, 0, 1, 1, 0, 0),
                pois(1, 1),
                pois(0, 1, 1, 0),
                heavier))
        .allMatch(seen -> refillsOn(1, seen));
  }

  @Test
  void theAgentsOwnMoveAndTheSensorsOrderDoNot() {
    assertThat(refillsOn(0, pois(1, 1, 0, 0, -2, 0))).isFalse();
    assertThat(refillsOn(1, pois(0, 0, 1, 1, 3, 0))).isFalse();
  }
}
