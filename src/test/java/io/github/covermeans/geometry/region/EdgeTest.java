package io.github.covermeans.geometry.region;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.covermeans.geometry.Point;
import org.junit.jupiter.api.Test;

class EdgeTest {
  /** Doubles put many of these on the line, or on the wrong side of it. */
  @Test
  void theSideOfAPointWithinRoundingOfTheLineIsExact() {
    Edge diagonal = new Edge(Point.of(12, 12), Point.of(24, 24));

    for (int i = 0; i < 16; i++) {
      for (int j = 0; j < 16; j++) {
        Point point = Point.of(0.5 + i * Math.ulp(0.5), 0.5 + j * Math.ulp(0.5));
        assertThat(diagonal.side(point)).isEqualTo(Integer.compare(j, i));
        assertThat(new Edge(point, diagonal.from()).side(diagonal.to()))
            .isEqualTo(Integer.compare(j, i));
      }
    }
  }
}
