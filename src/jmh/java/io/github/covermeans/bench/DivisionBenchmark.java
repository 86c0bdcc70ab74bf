package io.github.covermeans.bench;

import java.util.Random;
import java.util.concurrent.TimeUnit;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The machine's limit: one bare vector division for each pair of the dense workload. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(value = 1, jvmArgs = Benchmarks.VECTOR_FLAG)
public class DivisionBenchmark {
  private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
  private static final int PAIRS = 100_000 * 64;

  private final double[] values = new Random(1).doubles(1024, 1, 2).toArray();

  @Benchmark
  public double[] divisions() {
    for (int pass = 0; pass < PAIRS / values.length; pass++) {
      invert(values);
    }
    return values;
  }

  private static void invert(double[] values) {
    for (int i = 0; i < values.length; i += SPECIES.length()) {
      DoubleVector.broadcast(SPECIES, 1.0)
          .div(DoubleVector.fromArray(SPECIES, values, i))
          .intoArray(values, i);
    }
  }
}
