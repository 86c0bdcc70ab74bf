package io.github.covermeans.fleet.protocol;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.covermeans.geometry.Point;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ClaimTest {
  private static final Point ORIGIN = Point.of(0, 0);

  private static Point at(double x) {
    return Point.of(x, 0);
  }

  private static Claim beside(double x, double radius) {
    return new Claim(ORIGIN, 4, ORIGIN, 4, List.of(new Claim.Competitor(at(x), radius)));
  }

  @Test
  void aClaimHoldsWhatIsSensedAtBothEndsOfTheMove() {
    Claim claim = new Claim(ORIGIN, 4, at(2), 3, List.of());

    assertThat(List.of(at(-1), at(4))).allMatch(poi -> claim.contains(poi, 0));
    assertThat(List.of(at(-1.01), at(4.01))).noneMatch(poi -> claim.contains(poi, 0));
  }

  @Test
  void aRivalTakesWhatItSensesAndIsNearerTo() {
    assertThat(beside(4, 4).contains(at(2), 0)).isTrue();
    assertThat(beside(4, 4).contains(at(2.01), 0)).isFalse();
    assertThat(beside(4, 1).contains(at(2.99), 0)).isTrue();
    assertThat(beside(4, 1).contains(at(3), 0)).isFalse();
  }

  @Test
  void aMarginMovesEveryBorderByItsLength() {
    Claim moving = new Claim(ORIGIN, 4, at(2), 3, List.of());

    assertThat(List.of(at(-0.5), at(3.5))).allMatch(poi -> moving.contains(poi, 0.5));
    assertThat(List.of(at(-0.6), at(3.6))).noneMatch(poi -> moving.contains(poi, 0.5));
    assertThat(beside(4, 4).contains(at(1.5), 0.5)).isTrue();
    assertThat(beside(4, 4).contains(at(1.6), 0.5)).isFalse();
    assertThat(beside(4, 1).contains(at(2.6), 0.5)).isFalse();
    assertThat(beside(4, 4).contains(at(2.5), -0.5)).isTrue();
  }

  @Test
  void nothingIsLeftOfAClaimThatTheMarginUsesUp() {
    assertThat(beside(9, 1).contains(ORIGIN, 4)).isFalse();
    assertThat(beside(9, 1).contains(ORIGIN, 5)).isFalse();
  }

  @Test
  void aPoiWithinTheMarginOfWhereItWasIsJudgedAsItWas() {
    Random random = new Random(1);
    Claim claim = new Claim(ORIGIN, 4, at(1), 3.5, beside(3, 2).competitors());
    for (int trial = 0; trial < 5000; trial++) {
      Point was = Point.of(random.nextDouble(-5, 5), random.nextDouble(-5, 5));
      double angle = 7 * random.nextDouble();
      Point now = was.plus(0.499 * Math.cos(angle), 0.499 * Math.sin(angle), 0);

      assertThat(claim.contains(was, 0) ? claim.contains(now, -0.5) : !claim.contains(now, 0.5))
          .isTrue();
    }
  }
}
