package io.github.covermeans.plan;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.covermeans.geometry.Point;
import io.github.covermeans.model.Agent;
import io.github.covermeans.model.PoiSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FarthestFirstTest {
  @ParameterizedTest
  @CsvSource({"1, 2, 1", "9, 2, 2", "17, 3, 0.5", "1000, 2, 3", "1025, 3, 5", "500, 2, Infinity"})
  void theStartIsThatOfTheDefinitionTiesIncluded(int count, int dimension, double radius) {
    Random random = new Random(count);
    double[][] rows = new double[count][];
    Arrays.setAll(rows, row -> random.ints(dimension, 0, 25).asDoubleStream().toArray());
    PoiSet pois = PoiSet.of(rows);

    assertThat(Scenes.positions(FarthestFirst.start(pois, radius)))
        .isEqualTo(byDefinition(pois, radius));
  }

  @Test
  void agentsAreNumberedInTheOrderChosen() {
    assertThat(FarthestFirst.start(Scenes.line(5, 0, 20, 6), 1))
        .containsExactly(
            Agent.of("1", Point.of(5, 0), 1),
            Agent.of("2", Point.of(20, 0), 1),
            Agent.of("3", Point.of(0, 0), 1));
  }

  private static List<Point> byDefinition(PoiSet pois, double radius) {
    List<Point> chosen = new ArrayList<>();
    double[] gaps = new double[pois.size()];
    Arrays.fill(gaps, Double.POSITIVE_INFINITY);
    int farthest = 0;
    do {
      Point latest = pois.position(farthest);
      chosen.add(latest);
      farthest = 0;
      for (int poi = 0; poi < gaps.length; poi++) {
        gaps[poi] = Math.min(gaps[poi], latest.squaredDistance(pois.position(poi)));
        farthest = gaps[poi] > gaps[farthest] ? poi : farthest;
      }
    } while (gaps[farthest] > radius * radius);
    return chosen;
  }
}
