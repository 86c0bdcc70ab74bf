package io.github.covermeans.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.covermeans.geometry.region.Offset;
import io.github.covermeans.testing.Reference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ProjectorTest {
  private static final List<Projector> BOTH = List.of(Projector.activeSet(), Projector.dykstra());

  static Stream<JsonNode> referenceCases() {
    return Reference.cases("projections.json");
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("referenceCases")
  void referenceProjectionsAndTheirActiveBallsMatch(JsonNode reference) {
    List<Point> centres = Reference.points(reference.get("centres"));
    Point target = Point.of(Reference.numbers(reference.get("point")));
    for (Projector projector : BOTH) {
      Projection projection =
          projector.project(target, centres, reference.get("radius").asDouble()).orElseThrow();

      assertThat(projection.point().toArray())
          .containsExactly(Reference.numbers(reference.get("projection")), within(1e-9));
      assertThat(
              IntStream.range(0, centres.size())
                  .filter(ball -> projection.multiplier(ball) > 1e-9)
                  .asDoubleStream()
                  .toArray())
          .containsExactlyInAnyOrder(Reference.numbers(reference.get("active")));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void eachProjectorProvesItsAnswerAndTheyAgree(int dimension) {
    Random random = new Random(dimension);
    for (int trial = 0; trial < 400; trial++) {
      double radius = Math.exp(3 * random.nextGaussian());
      List<Point> centres =
          Stream.generate(() -> onSphere(random, dimension, 0.9 * radius * random.nextDouble()))
              .limit(1 + random.nextInt(12))
              .toList();
      Point target = onSphere(random, dimension, 3 * radius * random.nextDouble());

      Projection exact = Projector.activeSet().project(target, centres, radius).orElseThrow();
      Projection iterated = Projector.dykstra().project(target, centres, radius).orElseThrow();

      assertOptimal(exact, target, centres, radius);
      assertOptimal(iterated, target, centres, radius);
      assertThat(exact.point().distance(iterated.point())).isLessThan(1e-10 * radius);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void theActiveSetIsExactOnCosphericalAlmostCoplanarAndAlmostEqualCentres(int dimension) {
    Random random = new Random(dimension);
    for (int trial = 0; trial < 5000; trial++) {
      double ring = 1 - Math.pow(10, -1 - random.nextInt(12));
      double jitter = Math.pow(10, -17 + random.nextInt(12)) * (1 - ring);
      List<Point> centres = new ArrayList<>();
      for (int ball = 0; ball < 8; ball++) {
        Point centre = onSphere(random, trial % 2 == 0 ? 2 : dimension, ring);
        centre = Point.of(Arrays.copyOf(centre.toArray(), dimension));
        centres.add(centre);
        centres.add(
            centre.plus(Math.ulp(1.0) * random.nextInt(3), jitter, jitter * random.nextDouble()));
      }
      Point target = onSphere(random, dimension, 2 * random.nextDouble());

      Projection projection = Projector.activeSet().project(target, centres, 1).orElseThrow();

      assertOptimal(projection, target, centres, 1);
      assertThat(IntStream.range(0, centres.size()).filter(ball -> projection.multiplier(ball) > 0))
          .hasSizeLessThanOrEqualTo(dimension);
    }
  }

  @Test
  void whereBallsAreNearlyTangentOnlyTheActiveSetGetsThere() {
    double half = 1 - 1e-10;
    List<Point> centres = List.of(Point.of(-half, 0), Point.of(half, 0));

    assertThat(Projector.activeSet().project(Point.of(0, 1), centres, 1).orElseThrow().point().y())
        .isCloseTo(Math.sqrt(1 - half * half), within(1e-10));
    assertThat(Projector.dykstra().project(Point.of(0, 1), centres, 1)).isEmpty();
  }

  @Test
  void ballsWithNoCommonInteriorHaveNoProjection() {
    List<Point> tangent = List.of(Point.of(-1, 0), Point.of(1, 0));
    List<Point> meetingOnlyInPairs =
        List.of(Point.of(0, 0), Point.of(1.9, 0), Point.of(0.95, 1.64));
    for (Projector projector : BOTH) {
      assertThat(projector.project(Point.of(0, 1), tangent, 1)).isEmpty();
      assertThat(projector.project(Point.of(0, 1), tangent, 0.5)).isEmpty();
      assertThat(projector.project(Point.of(0, 1), meetingOnlyInPairs, 1)).isEmpty();
    }
  }

  @Test
  void aTargetInsideKeepsItsExactBits() {
    Point target = Point.of(0.1, 0.7);
    for (Projector projector : BOTH) {
      for (double radius : new double[] {3, Double.POSITIVE_INFINITY}) {
        assertThat(
                projector.project(target, List.of(Point.of(1.3, 1)), radius).orElseThrow().point())
            .isEqualTo(target);
      }
      assertThat(projector.project(target, List.of(), 1).orElseThrow().point()).isEqualTo(target);
    }
  }

  @Test
  void aBadRadiusOrMixedDimensionsAreRefused() {
    for (Projector projector : BOTH) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> projector.project(Point.of(0, 0), List.of(Point.of(1, 1)), 0))
          .withMessageContaining("radius is 0");
      assertThatIllegalArgumentException()
          .isThrownBy(() -> projector.project(Point.of(0, 0), List.of(Point.of(1, 1, 1)), 1))
          .withMessageContaining("dimension");
    }
  }

  /** The KKT conditions, which for a convex problem are a proof. */
  private static void assertOptimal(
      Projection projection, Point target, List<Point> centres, double radius) {
    Offset residual = Offset.between(target, projection.point());
    double total = 1;
    for (int ball = 0; ball < centres.size(); ball++) {
      double multiplier = projection.multiplier(ball);
      Offset outward = Offset.between(centres.get(ball), projection.point());
      assertThat(multiplier).isNotNegative();
      assertThat(outward.length() / radius).isBetween(multiplier > 0 ? 1 - 1e-13 : 0, 1 + 1e-13);
      residual = residual.plus(multiplier, outward);
      total += multiplier;
    }
    assertThat(residual.length() / total).isLessThan(1e-12 * radius);
  }

  private static Point onSphere(Random random, int dimension, double radius) {
    Point direction =
        Point.of(DoubleStream.generate(random::nextGaussian).limit(dimension).toArray());
    Point origin = Point.of(new double[dimension]);
    return origin.toward(direction, radius / origin.distance(direction));
  }
}
