package io.github.covermeans.plan.kmeans;

import static io.github.covermeans.plan.Scenes.budget;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.covermeans.geometry.FreeSpace;
import io.github.covermeans.geometry.Point;
import io.github.covermeans.geometry.region.Ball;
import io.github.covermeans.model.PoiSet;
import io.github.covermeans.plan.problem.Rules;
import io.github.covermeans.plan.spatial.DemandPoints;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class LloydTest {
  private static final Rules FREE = new Rules(0, 0, FreeSpace.unbounded(), 1, Optional.empty());
  private static final DemandPoints PAIR =
      DemandPoints.of(PoiSet.of(new double[][] {{1, 2, 3}, {3, 5, 9}}, new double[] {1, 3}));

  @Test
  void aBallGoesToItsCentroidOrAsNearAsKeepsItsPoints() {
    Lloyd free = settled(9, FREE);
    assertThat(free.movable().get(0).centre().distance(Point.of(2.5, 4.25, 7.5))).isLessThan(1e-12);
    assertThat(free.cost()).isCloseTo(49 * 3 / 16.0, within(1e-9));

    Lloyd held = settled(4, FREE);
    assertThat(held.coversAll()).isTrue();
    assertThat(held.movable().get(0).centre().distance(Point.of(3, 5, 9)))
        .isCloseTo(3, within(1e-5));
  }

  @Test
  void aCeilingStopsIt() {
    Rules low = new Rules(0, 0, FreeSpace.unbounded().withHeight(0, 7), 1, Optional.empty());

    assertThat(settled(9, low).movable().get(0).centre().distance(Point.of(2.5, 4.25, 7)))
        .isLessThan(1e-6);
  }

  private static Lloyd settled(double radius, Rules rules) {
    return new Lloyd(
            PAIR, List.of(), rules, List.of(new Ball(Point.of(2, 3.5, 6), radius)), budget(1))
        .settled(5);
  }
}
