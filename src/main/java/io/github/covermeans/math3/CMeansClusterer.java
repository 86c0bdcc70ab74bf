package io.github.covermeans.math3;

import io.github.covermeans.geometry.Point;
import io.github.covermeans.model.Agent;
import io.github.covermeans.model.PoiSet;
import io.github.covermeans.plan.Planner;
import io.github.covermeans.plan.Question;
import io.github.covermeans.solver.CoverageIterator;
import io.github.covermeans.solver.Memberships;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import org.apache.commons.math3.exception.DimensionMismatchException;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.ml.clustering.CentroidCluster;
import org.apache.commons.math3.ml.clustering.Clusterable;
import org.apache.commons.math3.ml.clustering.DoublePoint;
import org.apache.commons.math3.ml.clustering.FuzzyKMeansClusterer;
import org.apache.commons.math3.ml.distance.DistanceMeasure;
import org.apache.commons.math3.ml.distance.EuclideanDistance;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.random.Well19937c;
import org.apache.commons.math3.util.MathUtils;
import org.jspecify.annotations.Nullable;

/**
 * Commons Math's {@link FuzzyKMeansClusterer} on this library's solvers: change the class after
 * {@code new}, and nothing else.
 *
 * <p>Points of two or three dimensions under the Euclidean distance cost O(n k) a round, from a
 * planned start. Other dimensions and distances, and numbers beyond 1e150, are left to Commons
 * Math's own code, at O(n k²). Lengths are in the unit of the coordinates. Like its superclass, it
 * keeps its last result and is not thread-safe.
 *
 * @param <T> the type of the points
 */
public final class CMeansClusterer<T extends Clusterable> extends FuzzyKMeansClusterer<T> {
  private static final double DEFAULT_EPSILON = 1e-3;

  /** Turns a bound on a membership's change into one on a centre's move, in diagonals. */
  private static final double MOVE_PER_EPSILON = 1e-3;

  private static final int MOST_CLUSTERS = 10_000_000;

  private @Nullable Clustering<T> last;

  private record Clustering<T extends Clusterable>(
      List<T> points, List<CentroidCluster<T>> clusters, Memberships memberships) {}

  /** Makes {@code k} clusters, with a fixed seed and no limit on the rounds. */
  public CMeansClusterer(int k, double fuzziness) {
    this(k, fuzziness, -1, new EuclideanDistance());
  }

  /** Makes {@code k} clusters, with a fixed seed; a negative {@code maxIterations} is no limit. */
  public CMeansClusterer(int k, double fuzziness, int maxIterations, DistanceMeasure measure) {
    this(
        k,
        fuzziness,
        maxIterations,
        measure,
        DEFAULT_EPSILON,
        new Well19937c(Planner.DEFAULT_SEED));
  }

  /**
   * Makes {@code k} clusters, from a start that {@code random} seeds. It stops when every centre
   * moves less than {@code epsilon} thousandths of the points' diagonal.
   */
  public CMeansClusterer(
      int k,
      double fuzziness,
      int maxIterations,
      DistanceMeasure measure,
      double epsilon,
      RandomGenerator random) {
    super(k, fuzziness, maxIterations, measure, epsilon, random);
  }

  @Override
  public List<CentroidCluster<T>> cluster(Collection<T> dataPoints) {
    last = null;
    if (!isOurs(dataPoints)) {
      return super.cluster(dataPoints);
    }
    List<T> points = List.copyOf(dataPoints);
    points.forEach(point -> check(point.getPoint(), points.get(0).getPoint().length));
    Memberships memberships =
        solve(PoiSet.of(points.stream().map(T::getPoint).toArray(double[][]::new)));
    List<CentroidCluster<T>> clusters = new ArrayList<>();
    for (Agent agent : memberships.agents()) {
      clusters.add(new CentroidCluster<>(new DoublePoint(agent.position().toArray())));
    }
    int[] partition = memberships.hardPartition();
    for (int point = 0; point < partition.length; point++) {
      clusters.get(partition[point]).addPoint(points.get(point));
    }
    last = new Clustering<>(points, clusters, memberships);
    return clusters;
  }

  /** These are Commons Math's types, and each is an {@link IllegalArgumentException} too. */
  private static void check(double[] point, int dimension) {
    if (point.length != dimension) {
      throw new DimensionMismatchException(point.length, dimension);
    }
    MathUtils.checkFinite(point);
  }

  private boolean isOurs(@Nullable Collection<T> points) {
    if (points == null || getK() < 1 || points.size() < getK()) {
      return false;
    }
    int dimension = points.iterator().next().getPoint().length;
    return (dimension == 2 || dimension == 3)
        && getDistanceMeasure().getClass() == EuclideanDistance.class
        && getK() <= MOST_CLUSTERS
        && Double.isFinite(getFuzziness())
        && points.stream()
            .flatMapToDouble(point -> Arrays.stream(point.getPoint()))
            .noneMatch(x -> Double.isFinite(x) && Math.abs(x) > Point.MAX_COORDINATE);
  }

  private Memberships solve(PoiSet pois) {
    // Never 0: with no round limit that would not end, as it does in Commons Math.
    double share = Math.max(MOVE_PER_EPSILON * getEpsilon(), 1e-14);
    // No move is longer than the diagonal, so an infinite ε, or NaN, stops after one round there
    // too.
    share = share < 2 ? share : 2;
    CoverageIterator iterator =
        CoverageIterator.builder()
            .fuzziness(getFuzziness())
            .accelerate(true)
            .epsilon(Math.max(share * pois.diagonal(), Double.MIN_NORMAL))
            .maxRounds(getMaxIterations() < 0 ? Integer.MAX_VALUE : getMaxIterations())
            .build();
    return Planner.builder()
        .seed(getRandomGenerator().nextLong())
        .iterator(iterator)
        .build()
        .plan(pois, Question.bestPlaces(Double.POSITIVE_INFINITY, getK()))
        .result()
        .memberships();
  }

  @Override
  public RealMatrix getMembershipMatrix() {
    return last == null ? super.getMembershipMatrix() : Conversions.toMatrix(last.memberships());
  }

  @Override
  public @Nullable List<T> getDataPoints() {
    return last == null ? super.getDataPoints() : last.points();
  }

  @Override
  public @Nullable List<CentroidCluster<T>> getClusters() {
    return last == null ? super.getClusters() : last.clusters();
  }

  @Override
  public double getObjectiveFunctionValue() {
    return last == null ? super.getObjectiveFunctionValue() : last.memberships().objective();
  }
}
