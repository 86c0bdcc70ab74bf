package io.github.covermeans.bench;

import elki.data.NumberVector;
import elki.database.relation.Relation;
import io.github.covermeans.geometry.Point;
import io.github.covermeans.model.Agent;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.apache.commons.math3.ml.clustering.DoublePoint;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The time of one round of other libraries' C-means, once they are seen to agree with ours. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(2)
public class RivalBenchmark {
  @State(Scope.Benchmark)
  public static class Elki {
    @Param("DENSE")
    public Workload workload;

    private Contest contest;
    private Relation<NumberVector> data;

    @Setup
    public void load() {
      contest = workload.load();
      data = contest.elkiData();
      List<Point> start = contest.agents().stream().map(Agent::position).toList();
      contest.requireSameCentres(
          "ELKI", start, Workload.ROUNDS, contest.elki(data, Workload.ROUNDS));
    }
  }

  @State(Scope.Benchmark)
  public static class CommonsMath {
    @Param("DENSE")
    public Workload workload;

    private Contest contest;
    private List<DoublePoint> data;

    /** Its centres after one round are our start. The check also warms it up. */
    @Setup
    public void load() {
      contest = workload.load();
      data = contest.commonsMathData();
      contest.requireSameCentres(
          "Commons Math", contest.commonsMath(data, 1), 1, contest.commonsMath(data, 2));
    }
  }

  @Benchmark
  @OperationsPerInvocation(Workload.ROUNDS)
  public List<Point> elki(Elki state) {
    return state.contest.elki(state.data, Workload.ROUNDS);
  }

  /** One round only: it takes a power for each PoI and each <em>pair</em> of agents. */
  @Benchmark
  @Fork(1)
  @Warmup(iterations = 0)
  @Measurement(iterations = 1, time = 1)
  public List<Point> commonsMath(CommonsMath state) {
    return state.contest.commonsMath(state.data, 1);
  }
}
