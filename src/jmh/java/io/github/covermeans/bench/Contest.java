package io.github.covermeans.bench;

import elki.clustering.kmeans.FuzzyCMeans;
import elki.clustering.kmeans.initialization.Predefined;
import elki.data.NumberVector;
import elki.data.type.TypeUtil;
import elki.database.Database;
import elki.database.StaticArrayDatabase;
import elki.database.relation.Relation;
import elki.datasource.ArrayAdapterDatabaseConnection;
import io.github.covermeans.geometry.Point;
import io.github.covermeans.model.Agent;
import io.github.covermeans.model.PoiSet;
import io.github.covermeans.solver.CoverageIterator;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.apache.commons.math3.ml.clustering.DoublePoint;
import org.apache.commons.math3.ml.clustering.FuzzyKMeansClusterer;
import org.apache.commons.math3.ml.distance.EuclideanDistance;
import org.apache.commons.math3.random.Well19937c;

/** One scene, and how each contestant is run on it. Loading the data is never timed. */
record Contest(PoiSet pois, List<Agent> agents, double fuzziness) {

  CoverageIterator iterator(int threads, int rounds) {
    return CoverageIterator.builder()
        .fuzziness(fuzziness)
        .epsilon(0)
        .maxRounds(rounds)
        .threads(threads)
        .build();
  }

  Relation<NumberVector> elkiData() {
    Database database = new StaticArrayDatabase(new ArrayAdapterDatabaseConnection(rows()), null);
    database.initialize();
    return database.getRelation(TypeUtil.NUMBER_VECTOR_FIELD);
  }

  /** ELKI counts from 1 to below its limit, and cannot stop before its minimum. */
  List<Point> elki(Relation<NumberVector> data, int rounds) {
    double[][] start = agents.stream().map(a -> a.position().toArray()).toArray(double[][]::new);
    return new FuzzyCMeans<>(
            start.length, rounds + 1, rounds + 1, 0, fuzziness, false, new Predefined(start))
        .run(data).getAllClusters().stream()
            .map(cluster -> Point.of(cluster.getModel().getMean()))
            .toList();
  }

  List<DoublePoint> commonsMathData() {
    return Arrays.stream(rows()).map(DoublePoint::new).toList();
  }

  /** Commons Math takes no start: it begins with random memberships. */
  List<Point> commonsMath(List<DoublePoint> data, int rounds) {
    return new FuzzyKMeansClusterer<DoublePoint>(
            agents.size(), fuzziness, rounds, new EuclideanDistance(), 0, new Well19937c(1))
        .cluster(data).stream().map(cluster -> Point.of(cluster.getCenter().getPoint())).toList();
  }

  /** Fails unless standard C-means takes this library from a start to a rival's centres. */
  void requireSameCentres(String rival, List<Point> start, int rounds, List<Point> theirs) {
    List<Agent> unlimited =
        IntStream.range(0, start.size())
            .mapToObj(agent -> Agent.of("a" + agent, start.get(agent), Double.POSITIVE_INFINITY))
            .toList();
    double gap =
        iterator(1, rounds).run(pois, unlimited).agents().stream()
                .mapToDouble(
                    ours ->
                        theirs.stream().mapToDouble(ours.position()::distance).min().orElseThrow())
                .max()
                .orElseThrow()
            / pois.diagonal();
    System.out.printf(
        Locale.ROOT, "%s reaches the same centres, to %.0e of the diagonal%n", rival, gap);
    if (!(gap < 1e-9)) {
      throw new IllegalStateException(
          rival + " reaches other centres, " + gap + " of the diagonal away");
    }
  }

  private double[][] rows() {
    return IntStream.range(0, pois.size())
        .mapToObj(poi -> pois.position(poi).toArray())
        .toArray(double[][]::new);
  }
}
