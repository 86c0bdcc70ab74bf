package io.github.covermeans.bench;

import io.github.covermeans.solver.CoverageIterator;
import io.github.covermeans.solver.CoverageRun;
import io.github.covermeans.solver.Round;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The time of one round of the public iterator. {@link RoundTable} says which cases are run. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(
    value = 2,
    jvmArgs = {Benchmarks.VECTOR_FLAG, "-Dcovermeans.kernel=vector", RoundBenchmark.FIXED_NURSERY})
public class RoundBenchmark {
  /** One that grows keeps touching fresh pages, and their faults would be timed instead. */
  static final String FIXED_NURSERY = "-Xmn64m";

  @Param("DENSE")
  public Workload workload;

  @Param("1")
  public int threads;

  private Contest contest;
  private CoverageIterator iterator;
  private CoverageRun run;

  @Setup
  public void load() {
    contest = workload.load();
    iterator = contest.iterator(threads, Workload.ROUNDS);
    if (iterator.run(contest.pois(), contest.agents()).moves().stream()
        .allMatch(move -> move.distance() == 0)) {
      throw new IllegalStateException("the agents stop before the last timed round");
    }
  }

  @Setup(Level.Invocation)
  public void restart() {
    run = iterator.start(contest.pois(), contest.agents());
  }

  @Benchmark
  @OperationsPerInvocation(Workload.ROUNDS)
  public Round vector() {
    return allRounds();
  }

  @Benchmark
  @OperationsPerInvocation(Workload.ROUNDS)
  @Fork(value = 2, jvmArgs = FIXED_NURSERY)
  public Round plain() {
    return allRounds();
  }

  /** The worst case for a finite radius: every agent moves, and none knows its tethers yet. */
  @Benchmark
  public Round first() {
    return run.next();
  }

  private Round allRounds() {
    Round last = run.next();
    while (run.hasNext()) {
      last = run.next();
    }
    return last;
  }
}
