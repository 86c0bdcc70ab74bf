package io.github.covermeans.geo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.covermeans.geometry.Point;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.sf.geographiclib.Geodesic;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.random.Well19937c;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LocalPlaneTest {
  static double geodesic(Point a, Point b) {
    return Geodesic.WGS84.Inverse(a.y(), a.x(), b.y(), b.x()).s12;
  }

  /** Returns places within some metres of one, with longitudes from 0 to 360. */
  static List<Point> scatter(
      double longitude, double latitude, double metres, int count, RandomGenerator random) {
    return Stream.generate(
            () ->
                Geodesic.WGS84.Direct(
                    latitude,
                    longitude,
                    360 * random.nextDouble(),
                    metres * Math.sqrt(random.nextDouble())))
        .limit(count)
        .map(way -> Point.of((way.lon2 + 360) % 360, way.lat2))
        .toList();
  }

  static LocalPlane around(List<Point> places) {
    return LocalPlane.around(
        places.stream().mapToDouble(Point::x).toArray(),
        places.stream().mapToDouble(Point::y).toArray());
  }

  @ParameterizedTest
  @CsvSource({
    "7, 45, 1e3",
    "180, -17, 2e6",
    "0, 90, 5e5",
    "0, -90, 10",
    "359.9, 0, 1e5",
    "30, 10, 1.99e7"
  })
  void thePlaneNeverShortensADistanceAndGivesEachPlaceBack(
      double longitude, double latitude, double metres) {
    List<Point> places = scatter(longitude, latitude, metres, 60, new Well19937c(1));
    LocalPlane plane = around(places);
    for (Point a : places) {
      assertThat(geodesic(a, plane.toEarth(plane.toPlane(a)))).isLessThan(LocalPlane.MARGIN / 20);
      for (Point b : places) {
        assertThat(plane.toPlane(a).distance(plane.toPlane(b)))
            .isGreaterThan(geodesic(a, b) - LocalPlane.MARGIN / 20);
      }
    }
  }

  @Test
  void theCentreOfPlacesAcrossTheDateLineIsOnIt() {
    LocalPlane plane = LocalPlane.around(new double[] {179, -179}, new double[] {0, 0});
    assertThat(Math.abs(plane.centre().x())).isCloseTo(180, within(1e-9));
    assertThat(plane.toPlane(Point.of(181, 0, 12)).toArray())
        .containsExactly(new double[] {111_319.49, 0, 12}, within(0.01));
    assertThat(plane.toEarth(plane.toPlane(Point.of(181.62, -20.42))))
        .isEqualTo(Point.of(-178.38, -20.42));
  }

  @Test
  void theStatedStretchIsWhatAShortDistanceAtTheEdgeSuffers() {
    LocalPlane plane = LocalPlane.around(new double[] {-27, 27}, new double[] {0, 0});
    Point edge = plane.toPlane(Point.of(27, 0));
    Point beside = plane.toPlane(Point.of(27, 0.001));
    assertThat(plane.stretch()).isCloseTo(0.038, within(0.0005));
    assertThat(edge.distance(beside) / plane.distance(edge, beside) - 1)
        .isCloseTo(plane.stretch(), within(0.0005));
  }

  @Test
  void whatIsNoPlaceIsRefused() {
    assertThatThrownBy(() -> LocalPlane.around(new double[] {0}, new double[] {91}))
        .hasMessageContaining("91");
    assertThatThrownBy(() -> LocalPlane.around(new double[0], new double[0]))
        .isInstanceOf(IllegalArgumentException.class);
    assertThatThrownBy(() -> LocalPlane.planeRadius(1e-7)).hasMessageContaining("micrometre");
  }

  @Test
  void aReportedRadiusIsEnoughWhenItComesBack() {
    RandomGenerator random = new Well19937c(2);
    for (int i = 0; i < 10_000; i++) {
      double radius = i == 0 ? 0 : Math.scalb(random.nextDouble(), random.nextInt(50) - 25);
      assertThat(LocalPlane.planeRadius(LocalPlane.trueRadius(radius)))
          .isBetween(radius, radius + 1e-8);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "300, 300",
    "300m, 300",
    "1.001km, 1001",
    "2.5 KM, 2500",
    "1mi, 1609.344",
    "500ft, 152.4",
    "3nmi, 5556",
    "1e3m, 1000",
    "inf, Infinity"
  })
  void lengthsAreMetresUnlessTheyCarryAUnit(String text, double metres) {
    assertThat(Lengths.metres(text)).isEqualTo(metres);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "km", "3 leagues", "1,5km", "NaN", "1d"})
  void whatIsNoLengthIsRefused(String text) {
    assertThatThrownBy(() -> Lengths.metres(text)).hasMessageContaining("is not a length");
  }

  @Test
  void noDistanceAmongThePlacesIsOverstatedByMoreThanTheBound() {
    Random random = new Random(1);
    for (int scene = 0; scene < 200; scene++) {
      double size = 60 * random.nextDouble();
      double south = -90 + (180 - size) * random.nextDouble();
      double[] longitudes = random.doubles(6, 0, size).toArray();
      double[] latitudes = random.doubles(6, south, south + size).toArray();
      LocalPlane plane = LocalPlane.around(longitudes, latitudes);
      for (int i = 1; i < 6; i++) {
        Point from = plane.toPlane(Point.of(longitudes[i - 1], latitudes[i - 1]));
        Point to = plane.toPlane(Point.of(longitudes[i], latitudes[i]));

        assertThat(from.distance(to) / plane.distance(from, to) - 1)
            .isLessThan(plane.stretchBound());
      }
    }
    assertThat(LocalPlane.around(new double[] {0, 0, 0, 170}, new double[4]).stretchBound())
        .isInfinite();
  }
}
