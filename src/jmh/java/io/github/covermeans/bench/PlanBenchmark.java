package io.github.covermeans.bench;

import io.github.covermeans.cli.Main;
import io.github.covermeans.model.PoiSet;
import io.github.covermeans.plan.FarthestFirst;
import io.github.covermeans.plan.Planner;
import io.github.covermeans.plan.Question;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.AuxCounters;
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

/** How long a user waits for a plan at the default effort: once, and with nothing warmed up. */
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.SECONDS)
@Warmup(iterations = 0)
@Measurement(iterations = 1)
@Fork(
    value = 1,
    jvmArgsAppend = {Benchmarks.VECTOR_FLAG, "-Xmx512m"})
public class PlanBenchmark {

  /** The arguments of {@code solve}; the file is in the folder {@code covermeans.data}. */
  @State(Scope.Benchmark)
  public static class Command {
    @Param({
      "pr439.tsp --radius 580.01",
      "pr439.tsp --agents 40",
      "pr1002.tsp --radius 900",
      "rl1323.tsp --radius 700",
      "usa13509.tsp --radius 15000"
    })
    public String arguments;
  }

  /** A million PoIs, uniform in the unit square, and what they need. */
  @State(Scope.Thread)
  @AuxCounters(AuxCounters.Type.EVENTS)
  public static class Million {
    private static final double RADIUS = 0.02;

    public int plannedAgents;
    private int plainAgents;
    private PoiSet pois;

    @Setup
    public void generate() {
      Random random = new Random(1);
      double[][] rows = new double[1_000_000][];
      Arrays.setAll(rows, row -> random.doubles(2).toArray());
      pois = PoiSet.of(rows);
      plainAgents = FarthestFirst.start(pois, RADIUS).size();
    }

    public int farthestFirstAgents() {
      return plainAgents;
    }
  }

  /** Starts a JVM, reads, plans, refines and prints. */
  @Benchmark
  public void wholeCommand(Command command) throws IOException, InterruptedException {
    List<String> line = new ArrayList<>();
    line.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    line.addAll(List.of(Benchmarks.VECTOR_FLAG, "-cp", System.getProperty("java.class.path")));
    line.addAll(List.of(Main.class.getName(), "solve"));
    line.addAll(List.of(command.arguments.split(" ")));
    int status =
        new ProcessBuilder(line)
            .directory(Path.of(Workload.dataFolder()).toAbsolutePath().toFile())
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start()
            .waitFor();
    if (status != 0) {
      throw new IllegalStateException("solve " + command.arguments + " exited with " + status);
    }
  }

  /** Plans and refines. */
  @Benchmark
  public void million(Million scene) {
    Question question = Question.fewestAgents(Million.RADIUS);
    scene.plannedAgents = Planner.builder().build().plan(scene.pois, question).agents().size();
  }
}
