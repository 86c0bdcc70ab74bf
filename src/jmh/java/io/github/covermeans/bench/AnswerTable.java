package io.github.covermeans.bench;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.github.covermeans.geometry.Point;
import io.github.covermeans.model.Agent;
import io.github.covermeans.model.PoiSet;
import io.github.covermeans.solver.CoverageIterator;
import io.github.covermeans.solver.CoverageResult;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * How long a user waits for the whole command, beside an earlier release. Each time is the shorter
 * of two cold runs, and the two releases take turns.
 */
final class AnswerTable {
  private static final int RUNS = 2;

  private record Answer(double seconds, JsonNode json) {
    @Override
    public String toString() {
      return String.format(
          Locale.ROOT,
          "%.1f s: %d agents, radius %s, J %.6g, %d rounds",
          seconds,
          json.get("agents").size(),
          json.get("radius"),
          json.get("objective").asDouble(),
          json.get("rounds").asInt());
    }
  }

  private AnswerTable() {}

  /** Takes the two covermeans-cli.jar files. */
  static void print(Path earlier, Path present) throws IOException, InterruptedException {
    Path folder = Files.createTempDirectory("covermeans");
    Random random = new Random(1);
    Path uniform =
        write(
            folder.resolve("uniform.csv"),
            100_000,
            row -> random.nextDouble() + "," + random.nextDouble());
    Path line = write(folder.resolve("line.csv"), 200_000, row -> row + ",0");
    Path data = Path.of(Workload.dataFolder());
    compare(earlier, present, uniform, "--radius inf --agents 64");
    compare(earlier, present, uniform, "--radius 0.001");
    compare(earlier, present, uniform, "--agents 5000");
    compare(earlier, present, line, "--radius 100.2");
    compare(earlier, present, data.resolve("pr439.tsp"), "--radius 580.01");
    compare(earlier, present, data.resolve("usa13509.tsp"), "--radius 60000 --farthest-first");
    Path grid =
        write(
            folder.resolve("grid.csv"), 64, row -> (row % 8 + 0.5) / 8 + "," + (row / 8 + 0.5) / 8);
    for (String flag :
        List.of("-XX:UseAVX=3", "-XX:UseAVX=2", "-XX:MaxVectorSize=16", "-XX:-UseFMA")) {
      compareRounds(earlier, present, uniform, grid, flag);
    }
    for (Path made : List.of(uniform, line, grid, folder)) {
      Files.delete(made);
    }
  }

  /** The flags are x86's, and one that the CPU cannot follow is ignored. */
  private static void compareRounds(Path earlier, Path present, Path file, Path start, String flag)
      throws IOException, InterruptedException {
    String options = "--radius inf --epsilon 0 --max-rounds 1000 --threads 1 --start " + start;
    double[] millis = {Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY};
    for (int run = 0; run < 2 * RUNS; run++) {
      Answer answer =
          solve(
              run % 2 == 0 ? earlier : present,
              file,
              options,
              "-XX:+IgnoreUnrecognizedVMOptions",
              flag);
      millis[run % 2] = Math.min(millis[run % 2], answer.json.at("/run/iterateSeconds").asDouble());
    }
    System.out.printf(
        Locale.ROOT,
        "| a dense round, %s | %.2f ms | %.2f ms | %.2f x |%n",
        flag,
        millis[0],
        millis[1],
        millis[0] / millis[1]);
  }

  /**
   * Times the accelerated iteration, and ELKI until it is within 0.1% of the higher of their ends.
   */
  static void printRace() {
    Random random = new Random(1);
    PoiSet pois =
        PoiSet.of(
            Stream.generate(() -> random.doubles(2).toArray())
                .limit(20_000)
                .toArray(double[][]::new));
    List<Agent> start =
        IntStream.range(0, 64)
            .mapToObj(
                i ->
                    Agent.of(
                        "a" + i, Point.of(random.doubles(2).toArray()), Double.POSITIVE_INFINITY))
            .toList();
    // ELKI's rounds are the paper's, so these tell how many it needs.
    List<Double> paper = new ArrayList<>();
    CoverageIterator.builder()
        .listener(round -> paper.add(round.objective()))
        .build()
        .run(pois, start);
    long began = System.nanoTime();
    CoverageResult ours = CoverageIterator.builder().accelerate(true).build().run(pois, start);
    double seconds = (System.nanoTime() - began) / 1e9;
    double enough = 1.001 * Math.max(ours.objective(), paper.get(paper.size() - 1));
    int rounds = 1 + (int) paper.stream().filter(objective -> objective > enough).count();
    Contest contest = new Contest(pois, start, 2);
    var data = contest.elkiData();
    began = System.nanoTime();
    contest.elki(data, rounds);
    double theirs = (System.nanoTime() - began) / 1e9;
    System.out.printf(
        Locale.ROOT,
        "to the same J: ELKI %.1f s in %d rounds; ours %.2f s in %d sweeps, J %.4f against %.4f; %.0f x%n",
        theirs,
        rounds,
        seconds,
        ours.sweeps(),
        ours.objective(),
        paper.get(rounds - 1),
        theirs / seconds);
  }

  private static Path write(Path file, int rows, IntFunction<String> row) throws IOException {
    return Files.write(
        file, Stream.concat(Stream.of("x,y"), IntStream.range(0, rows).mapToObj(row)).toList());
  }

  private static void compare(Path earlier, Path present, Path file, String options)
      throws IOException, InterruptedException {
    List<Answer> before = new ArrayList<>();
    List<Answer> now = new ArrayList<>();
    while (now.size() < RUNS) {
      before.add(solve(earlier, file, options));
      now.add(solve(present, file, options));
    }
    Answer old = Collections.min(before, Comparator.comparingDouble(Answer::seconds));
    Answer fresh = Collections.min(now, Comparator.comparingDouble(Answer::seconds));
    System.out.printf(
        Locale.ROOT,
        "| %s %s | %s | %s | %.1f x |%n",
        file.getFileName(),
        options,
        old,
        fresh,
        old.seconds / fresh.seconds);
  }

  private static Answer solve(Path jar, Path file, String options, String... flags)
      throws IOException, InterruptedException {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                Benchmarks.VECTOR_FLAG,
                "-jar",
                jar.toString(),
                "solve",
                file.toString(),
                "--json"));
    command.addAll(List.of(options.split(" ")));
    command.addAll(1, List.of(flags));
    command.addAll(1, List.of("-XX:+DisplayVMOutputToStderr"));
    long began = System.nanoTime();
    Process process =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.DISCARD).start();
    byte[] json = process.getInputStream().readAllBytes();
    if (process.waitFor() != 0) {
      throw new IllegalStateException(command + " exited with " + process.exitValue());
    }
    return new Answer((System.nanoTime() - began) / 1e9, new ObjectMapper().readTree(json));
  }
}
