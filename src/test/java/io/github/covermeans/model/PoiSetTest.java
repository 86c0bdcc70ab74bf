package io.github.covermeans.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.github.covermeans.geometry.Point;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PoiSetTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 7, 255, 256, 257, 513, 5000})
  void tilingKeepsEveryPoiAtItsIndexAndFindsThoseSensed(int size) {
    Random random = new Random(size);
    List<Poi> given = new ArrayList<>();
    for (int poi = 0; poi < size; poi++) {
      Point position = Point.of(random.nextInt(9), random.nextDouble(), poi % 3);
      given.add(Poi.of("p" + poi % 100, position, random.nextInt(3)));
    }
    Agent agent = Agent.of("a", Point.of(4, 0.5, 1), 2);

    PoiSet pois = PoiSet.of(given);

    assertThat(pois).containsExactlyElementsOf(given).isEqualTo(PoiSet.of(given));
    assertThat(pois.totalWeight()).isEqualTo(given.stream().mapToDouble(Poi::weight).sum());
    assertThat(pois.sensedBy(agent))
        .isEqualTo(
            IntStream.range(0, size)
                .filter(poi -> agent.senses(given.get(poi).position()))
                .toArray());
  }

  @Test
  void aPoiWithoutALabelIsNamedByItsRow() {
    PoiSet pois =
        PoiSet.builder()
            .add(Point.of(0, 0), 1)
            .add(Poi.of("well", Point.of(3, 4)))
            .add(Point.of(1, 1), 1)
            .build();

    assertThat(pois).extracting(Poi::label).containsExactly("1", "well", "3");
    assertThat(pois.diagonal()).isEqualTo(5);
  }

  @Test
  void aSetIsUntouchedByLaterChangesToItsSources() {
    double[][] rows = {{1, 2}};
    PoiSet fromRows = PoiSet.of(rows);
    PoiSet.Builder builder = PoiSet.builder().add(Point.of(1, 2), 1);
    PoiSet built = builder.build();

    rows[0][0] = 9;
    builder.add(Poi.of("late", Point.of(5, 5)));

    assertThat(built).isEqualTo(fromRows).containsExactly(Poi.of("1", Point.of(1, 2)));
  }

  @Test
  void badInputNamesThePoi() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> PoiSet.of(new double[0][]))
        .withMessageContaining("no PoIs");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> PoiSet.of(new double[][] {{0, 0}, {Double.NaN, 0}}))
        .withMessageContainingAll("PoI \"2\"", "NaN");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> PoiSet.of(new double[][] {{0, 0}, {0, 0, 0}}))
        .withMessageContainingAll("PoI \"2\" has 3", "first has 2");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> PoiSet.of(new double[][] {{0, 0}}, new double[] {1, 1}))
        .withMessageContaining("2 weights");
  }

  @ParameterizedTest
  @ValueSource(doubles = {-1e-9, Double.NaN, Double.POSITIVE_INFINITY, 1e101})
  void aWeightMustBeInRange(double weight) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> PoiSet.of(new double[][] {{0, 0}}, new double[] {weight}))
        .withMessageContaining("PoI \"1\" has weight " + weight);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Poi.of("well", Point.of(0, 0), weight))
        .withMessageContaining("\"well\"");
  }
}
