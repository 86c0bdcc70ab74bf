package io.github.covermeans.bench;

import static io.github.covermeans.bench.Workload.DENSE;
import static io.github.covermeans.bench.Workload.DENSE_3D;
import static io.github.covermeans.bench.Workload.DENSE_M_1_7;
import static io.github.covermeans.bench.Workload.GRID_100K;
import static io.github.covermeans.bench.Workload.GRID_10M;
import static io.github.covermeans.bench.Workload.GRID_1M;
import static io.github.covermeans.bench.Workload.LARGE_RADIUS;
import static io.github.covermeans.bench.Workload.PAPER;
import static io.github.covermeans.bench.Workload.USA;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;

/** Times the cases of the performance page one after another, and prints their ratios. */
final class RoundTable {
  private record Case(String method, Workload workload, int threads) {
    Case(String method, Workload workload) {
      this(method, workload, 1);
    }

    @Override
    public String toString() {
      return method + " " + workload + (threads > 1 ? " on " + threads + " threads" : "");
    }
  }

  private final Map<Case, Result<?>> results = new HashMap<>();
  private final List<String> rows = new ArrayList<>();

  private RoundTable() {}

  static void print() throws RunnerException {
    RoundTable table = new RoundTable();
    table.compareAll();
    System.out.printf(
        "%n| case | µs a round | against | its µs | ratio |%n|---|---|---|---|---|%n");
    table.rows.forEach(System.out::println);
  }

  private void compareAll() throws RunnerException {
    Case dense = new Case("vector", DENSE);
    compare(dense, new Case("elki", DENSE));
    compare(new Case("vector", DENSE, 2), new Case("elki", DENSE));
    compare(new Case("plain", DENSE), new Case("elki", DENSE));
    compare(dense, new Case("commonsMath", DENSE));
    compare(dense, new Case("divisions", DENSE));
    compare(new Case("vector", DENSE_3D), dense);
    compare(new Case("plain", DENSE_3D), new Case("plain", DENSE));
    for (Workload workload : List.of(DENSE_M_1_7, PAPER)) {
      compare(new Case("vector", workload), new Case("elki", workload));
      compare(new Case("plain", workload), new Case("elki", workload));
    }
    for (String method : List.of("vector", "first")) {
      compare(new Case(method, LARGE_RADIUS), dense);
      compare(new Case(method, GRID_1M), dense);
      compare(new Case(method, GRID_1M), new Case(method, GRID_100K));
      compare(new Case(method, GRID_10M), new Case(method, GRID_1M));
    }
    if (!Workload.dataFolder().isEmpty()) {
      compare(new Case("vector", USA), new Case("elki", USA));
    }
  }

  private void compare(Case ours, Case other) throws RunnerException {
    Result<?> time = timeOf(ours);
    double otherTime = timeOf(other).getScore();
    boolean isRival = List.of("elki", "commonsMath").contains(other.method());
    rows.add(
        String.format(
            Locale.ROOT,
            "| %s | %.2f ± %.2f | %s | %.2f | %.1f × %s |",
            ours,
            time.getScore(),
            time.getStatistics().getStandardDeviation(),
            other,
            otherTime,
            isRival ? otherTime / time.getScore() : time.getScore() / otherTime,
            isRival ? "as fast" : "the time"));
  }

  private Result<?> timeOf(Case timed) throws RunnerException {
    if (!results.containsKey(timed)) {
      Options options =
          new OptionsBuilder()
              .include("(Round|Rival|Division)Benchmark\\." + timed.method() + "$")
              .param("workload", timed.workload().name())
              .param("threads", Integer.toString(timed.threads()))
              .jvmArgsAppend("-Dcovermeans.data=" + Workload.dataFolder())
              .shouldFailOnError(true)
              .build();
      results.put(timed, new Runner(options).runSingle().getPrimaryResult());
    }
    return results.get(timed);
  }
}
