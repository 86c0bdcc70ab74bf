package io.github.covermeans.bench;

import io.github.covermeans.geometry.FreeSpace;
import io.github.covermeans.geometry.Point;
import io.github.covermeans.geometry.Polygon;
import io.github.covermeans.model.Agent;
import io.github.covermeans.model.PoiSet;
import io.github.covermeans.solver.CoverageIterator;
import io.github.covermeans.solver.CoverageResult;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * A first round of 100 agents among 10,000 PoIs, where each agent runs into a zone of 10 edges.
 * Further zones of the same kind lie all around, out of the agents' way.
 */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(1)
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 4, time = 1)
@State(Scope.Thread)
public class ZoneBenchmark {
  @Param({"0", "1000", "100000"})
  public int edges;

  private final List<Agent> agents = new ArrayList<>();
  private PoiSet pois;
  private CoverageIterator iterator;

  @Setup
  public void build() {
    Random random = new Random(1);
    pois =
        PoiSet.of(
            Stream.generate(() -> random.doubles(2, 0, 10).toArray())
                .limit(10_000)
                .toArray(double[][]::new));
    List<Polygon> zones = new ArrayList<>();
    int side = (int) Math.sqrt(edges / 10.0);
    for (int cell = 0; cell < side * side; cell++) {
      Point centre = Point.of(cell % side + 0.5, cell / side + 0.5);
      zones.add(
          Polygon.of(
              "z",
              IntStream.range(0, 10)
                  .mapToObj(
                      k ->
                          centre.plus(
                              0.19 * Math.cos(k * Math.PI / 5),
                              0.19 * Math.sin(k * Math.PI / 5),
                              0))
                  .toList()));
    }
    for (int cell = 0; cell < 100; cell++) {
      agents.add(Agent.of("a" + cell, Point.of(cell % 10 + 0.7, cell / 10 + 0.5), 1));
    }
    iterator =
        CoverageIterator.builder()
            .maxRounds(1)
            .freeSpace(FreeSpace.unbounded().keepingOut(zones))
            .build();
  }

  @Benchmark
  public CoverageResult round() {
    return iterator.run(pois, agents);
  }
}
