package io.github.covermeans.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EnclosingBallTest {
  private final Random random = new Random(7);

  @Test
  void anObtuseTriangleRestsOnItsLongestSide() {
    EnclosingBall ball = EnclosingBall.of(Point.of(4, 1), Point.of(0, 0), Point.of(10, 0));

    assertThat(ball.centre()).isEqualTo(Point.of(5, 0));
    assertThat(ball.radius()).isEqualTo(5);
  }

  @Test
  void aRegularTetrahedronRestsOnAllItsCorners() {
    EnclosingBall ball =
        EnclosingBall.of(
            Point.of(1, 1, 1), Point.of(1, -1, -1), Point.of(-1, 1, -1), Point.of(-1, -1, 1));

    assertThat(ball.centre()).isEqualTo(Point.of(0, 0, 0));
    assertThat(ball.radius()).isCloseTo(Math.sqrt(3), within(1e-15));
  }

  @Test
  void copiesOfOnePointHaveRadiusZero() {
    EnclosingBall ball = EnclosingBall.of(Collections.nCopies(5, Point.of(3, 4, 5)));

    assertThat(ball.centre()).isEqualTo(Point.of(3, 4, 5));
    assertThat(ball.radius()).isZero();
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void randomPointsGetARadiusThatDualityProvesLeast(int dimension) {
    for (int trial = 0; trial < 100; trial++) {
      List<Point> points =
          generate(2 + random.nextInt(20), () -> Point.of(random.doubles(dimension).toArray()));

      double bound = dualBound(points);

      assertThat(enclose(points).radius()).isBetween(bound * (1 - 1e-12), bound * (1 + 1e-3));
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1e-16, 1e-14, 1e-12, 1e-10, 1e-8, 1e-6})
  void almostCocircularAndCoplanarPointsGetTheirCircle(double noise) {
    for (int trial = 0; trial < 300; trial++) {
      int count = 3 + random.nextInt(30);
      double phase = random.nextDouble();
      List<Point> flat = new ArrayList<>();
      List<Point> tilted = new ArrayList<>();
      for (int i = 0; i < count; i++) {
        double x = Math.cos(phase + 2 * Math.PI * i / count) + noise * random.nextDouble();
        double y = Math.sin(phase + 2 * Math.PI * i / count) + noise * random.nextDouble();
        flat.add(Point.of(x, y));
        tilted.add(Point.of(x, 0.6 * y, 0.8 * y + noise * random.nextDouble()));
      }
      Collections.shuffle(flat, random);
      Collections.shuffle(tilted, random);

      assertThat(enclose(flat).radius()).isCloseTo(1, within(2 * noise + 1e-13));
      assertThat(enclose(tilted).radius()).isCloseTo(1, within(2 * noise + 1e-13));
    }
  }

  @Test
  void pointsAFewUlpsApartGetABallOfAFewUlps() {
    double base = 529308.74;
    double ulp = Math.ulp(base);
    for (int trial = 0; trial < 300; trial++) {
      List<Point> points =
          generate(
              6, () -> Point.of(random.ints(3, 0, 4).mapToDouble(k -> base + k * ulp).toArray()));

      assertThat(enclose(points).radius()).isLessThanOrEqualTo(3.5 * ulp);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-140, 1, 1e149})
  void scaleDoesNotMatter(double scale) {
    List<Point> points =
        List.of(
            Point.of(5 * scale, 0, 0),
            Point.of(-3 * scale, 4 * scale, 0),
            Point.of(-3 * scale, 0, -4 * scale),
            Point.of(0, -4 * scale, 3 * scale));

    assertThat(enclose(points).radius() / scale).isCloseTo(5, within(1e-13));
  }

  @Test
  void collinearPointsRestOnTheirEnds() {
    List<Point> points = new ArrayList<>();
    random.ints(50, 1, 99).forEach(k -> points.add(Point.of(0.3 * k, 0.4 * k)));
    points.addAll(List.of(Point.of(0, 0), Point.of(30, 40)));

    assertThat(enclose(points).radius()).isCloseTo(25, within(1e-13));
  }

  @Test
  void noPointsAndMixedDimensionsAreRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> EnclosingBall.of(List.of()))
        .withMessageContaining("at least one");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> EnclosingBall.of(Point.of(0, 0), Point.of(0, 0, 0)))
        .withMessageContaining("dimension");
  }

  private static List<Point> generate(int count, Supplier<Point> source) {
    return Stream.generate(source).limit(count).toList();
  }

  private static EnclosingBall enclose(List<Point> points) {
    EnclosingBall ball = EnclosingBall.of(points);
    assertThat(points).allMatch(point -> ball.centre().isWithin(ball.radius(), point));
    return ball;
  }

  /** The variance of any distribution on the points is at most r². Frank–Wolfe raises it. */
  private static double dualBound(List<Point> points) {
    Point mean = points.get(0);
    double variance = 0;
    for (int step = 0; step < 3000; step++) {
      Point farthest = mean;
      for (Point point : points) {
        farthest = mean.distance(point) > mean.distance(farthest) ? point : farthest;
      }
      double squared = mean.squaredDistance(farthest);
      double share = Math.max(0, (1 - variance / squared) / 2);
      variance = (1 - share) * (variance + share * squared);
      mean = mean.toward(farthest, share);
    }
    return Math.sqrt(variance);
  }
}
