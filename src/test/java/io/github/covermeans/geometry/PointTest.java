package io.github.covermeans.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PointTest {
  @ParameterizedTest
  @ValueSource(doubles = {Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY})
  void aCoordinateMustBeFinite(double value) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Point.of(0, value))
        .withMessage("coordinate y is " + value + "; give a finite number");
  }

  @Test
  void noSquaredDistanceCanOverflow() {
    double most = Point.MAX_COORDINATE;

    assertThat(Point.of(most, most, most).squaredDistance(Point.of(-most, -most, -most)))
        .isFinite();
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Point.of(0, 0, -1e155))
        .withMessageContainingAll("coordinate z", "larger unit");
  }

  @Test
  void thereAreTwoOrThreeCoordinatesAndTheyDoNotMix() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Point.of(new double[4]))
        .withMessageContaining("has 4");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Point.of(0, 0).distance(Point.of(0, 0, 0)));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Point.of(0, 0).toward(Point.of(0, 0, 0), 0.5));
  }

  @Test
  void equalityIsExactButIgnoresTheSignOfZero() {
    assertThat(Point.of(-0.0, 1))
        .isEqualTo(Point.of(0, 1))
        .hasSameHashCodeAs(Point.of(0, 1))
        .isNotIn(Point.of(0, 1, 0), Point.of(0, Math.nextUp(1.0)), Point.of(1, 1));
    assertThat(Point.of(0, 1, 2)).isNotEqualTo(Point.of(0, 1, 3)).hasToString("(0.0, 1.0, 2.0)");
  }

  @Test
  void theRimCountsAsWithin() {
    assertThat(Point.of(1, 1, 1).isWithin(7, Point.of(3, 4, 7))).isTrue();
    assertThat(Point.of(1, 1, 1).isWithin(Math.nextDown(7.0), Point.of(3, 4, 7))).isFalse();
  }

  @Test
  void theWayToAnotherPointIsStraightAndEndsExactlyThere() {
    assertThat(Point.of(1, 2, 3).toward(Point.of(5, 10, 15), 0.25)).isEqualTo(Point.of(2, 4, 6));
    assertThat(Point.of(1e9, 0).toward(Point.of(0.1, 0), 1)).isEqualTo(Point.of(0.1, 0));
    assertThat(Point.of(1, 2).plus(1, 1, 1)).isEqualTo(Point.of(2, 3));
  }
}
