package io.github.covermeans.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TileOrderTest {
  /** Few distinct keys, with zeros of both signs, are what a quickselect may loop on. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 50, 1_000_000})
  void tilesOfALineFollowEachOtherAndEveryPoiKeepsItsCoordinates(int distinct) {
    Random random = new Random(distinct);
    int size = 9 * Tile.CAPACITY + 17;
    double[] x = new double[size];
    Arrays.setAll(x, poi -> random.nextInt(distinct) * (random.nextBoolean() ? 1.0 : -1.0));
    double[] y = random.doubles(size, 0, distinct == 1 ? Double.MIN_VALUE : 1e-9).toArray();
    double[] z = Arrays.stream(y).map(value -> -value).toArray();
    double[][] given = {x, y, z};

    TileOrder order = new TileOrder(given, size);

    assertThat(Arrays.stream(order.pois).sorted().toArray())
        .isEqualTo(IntStream.range(0, size).toArray());
    for (int axis = 0; axis < 3; axis++) {
      double[] values = given[axis];
      assertThat(order.axes[axis])
          .isEqualTo(Arrays.stream(order.pois).mapToDouble(poi -> values[poi]).toArray());
    }
    for (int cut = Tile.CAPACITY; cut < size; cut += Tile.CAPACITY) {
      double before = Arrays.stream(order.axes[0], 0, cut).max().orElseThrow();
      assertThat(Arrays.stream(order.axes[0], cut, size).allMatch(key -> key >= before)).isTrue();
    }
  }
}
