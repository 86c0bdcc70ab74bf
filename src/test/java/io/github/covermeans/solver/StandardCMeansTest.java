package io.github.covermeans.solver;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.covermeans.geometry.Point;
import io.github.covermeans.model.Agent;
import io.github.covermeans.model.PoiSet;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.commons.math3.ml.clustering.CentroidCluster;
import org.apache.commons.math3.ml.clustering.DoublePoint;
import org.apache.commons.math3.ml.clustering.FuzzyKMeansClusterer;
import org.apache.commons.math3.ml.distance.EuclideanDistance;
import org.apache.commons.math3.random.Well19937c;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The paper's claim: as ρ grows, the algorithm becomes standard C-means. */
class StandardCMeansTest {
  private final double[][] points = new double[140][];

  StandardCMeansTest() {
    Random random = new Random(1);
    Arrays.setAll(points, poi -> random.doubles(2).toArray());
  }

  @Test
  void theResultApproachesStandardCMeansAsTheRadiusGrows() {
    List<Point> standard = centres(2, Scenes.UNLIMITED);

    List<Double> gaps =
        Stream.of(0.36, 0.6, 0.8, 1.0, 1.5)
            .map(radius -> gap(centres(2, radius), standard))
            .toList();

    assertThat(gaps).isSortedAccordingTo(Comparator.reverseOrder());
    assertThat(gaps.get(0)).isGreaterThan(0.01);
    assertThat(gaps.get(4)).isLessThan(1e-14);
  }

  @ParameterizedTest
  @ValueSource(doubles = {2, 1.5, 1.7, 3})
  void anInfiniteRadiusAgreesWithCommonsMath(double fuzziness) {
    List<Point> theirs =
        new FuzzyKMeansClusterer<DoublePoint>(
                4, fuzziness, 5000, new EuclideanDistance(), 1e-12, new Well19937c(1))
            .cluster(Arrays.stream(points).map(DoublePoint::new).toList()).stream()
                .map(CentroidCluster::getCenter)
                .map(centre -> Point.of(centre.getPoint()))
                .toList();

    assertThat(gap(theirs, centres(fuzziness, Scenes.UNLIMITED))).isLessThan(1e-9);
  }

  private List<Point> centres(double fuzziness, double radius) {
    List<Agent> start = Scenes.agents(radius, 0.25, 0.25, 0.75, 0.25, 0.25, 0.75, 0.75, 0.75);
    CoverageIterator iterator =
        CoverageIterator.builder().fuzziness(fuzziness).epsilon(1e-13).build();
    return iterator.run(PoiSet.of(points), start).agents().stream().map(Agent::position).toList();
  }

  private static double gap(List<Point> some, List<Point> others) {
    return some.stream()
        .mapToDouble(point -> others.stream().mapToDouble(point::distance).min().orElseThrow())
        .max()
        .orElseThrow();
  }
}
