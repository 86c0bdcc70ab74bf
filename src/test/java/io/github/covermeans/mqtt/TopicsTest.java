package io.github.covermeans.mqtt;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.covermeans.geometry.Point;
import java.util.Random;
import org.junit.jupiter.api.Test;

class TopicsTest {
  @Test
  void aFleetNameIsOneLevelWithoutWildcards() {
    Topics topics = new Topics("a/+ #$ü%*", 10);
    assertThat(topics.status()).isEqualTo("covermeans/a%2F%2B%20%23%24%C3%BC%25%2A/status");
    assertThat(new Topics("f", 10).cell(Point.of(-0.5, 25, 99)))
        .isEqualTo("covermeans/f/cell/-1/2");
  }

  @Test
  void everyPointInRangeIsInACellThatIsHeard() {
    Random random = new Random(1);
    for (int trial = 0; trial < 5000; trial++) {
      double range = Math.pow(10, random.nextInt(-6, 7));
      double scale = range * Math.pow(10, random.nextInt(-2, 25));
      Point here = Point.of(random.nextGaussian() * scale, random.nextGaussian() * scale);
      Point there =
          here.plus(random.nextDouble(-range, range), random.nextDouble(-range, range), 0);
      Topics topics = new Topics("f", range);
      if (here.isWithin(range, there)) {
        assertThat(topics.around(here)).hasSize(9).contains(topics.cell(there) + "/#");
        assertThat(topics.adjoin(here, there)).isTrue();
      }
    }
  }

  @Test
  void anInfiniteRangeMakesOneCell() {
    Topics topics = new Topics("f", Double.POSITIVE_INFINITY);
    assertThat(topics.cell(Point.of(-1e150, 1e150))).isEqualTo("covermeans/f/cell/0/0");
  }
}
