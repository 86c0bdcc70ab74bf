package io.github.covermeans.cli.output;

import static io.github.covermeans.cli.output.Numbers.brief;
import static io.github.covermeans.cli.output.Numbers.counted;

import io.github.covermeans.geometry.Point;
import io.github.covermeans.io.Outcome;
import io.github.covermeans.model.Agent;
import io.github.covermeans.model.PoiSet;
import io.github.covermeans.report.Report;
import io.github.covermeans.solver.CoverageIterator;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** An outcome for people: a few lines on the terminal, and the heading of the report. */
public final class Summary {
  private static final int LISTED_AGENTS = 25;
  private static final int LISTED_POIS = 10;

  private final String title;
  private final Map<String, String> columns;
  private final Map<String, String> details = new LinkedHashMap<>();
  private String step = "round";
  private String completion = "converged in ";
  private int threads = 1;
  private double readSeconds;
  private double planSeconds;
  private double iterateSeconds;

  /** Takes the input's name, and by role the columns that were read from it. */
  public Summary(String title, Map<String, String> columns) {
    this.title = title;
    this.columns = columns;
  }

  /** Adds a line, which is also a headline figure of the report. */
  public Summary detail(String name, String value) {
    details.put(name, value);
    return this;
  }

  /** Sets the word for a round: "tick" in a simulation. */
  public Summary step(String step) {
    this.step = step;
    return this;
  }

  /** Says that a whole run ends with its tracks, and not because the agents rest. */
  public void endsWithTracks() {
    completion = "followed the tracks for ";
  }

  public Summary timing(
      int threads, double readSeconds, double planSeconds, double iterateSeconds) {
    this.threads = threads;
    this.readSeconds = readSeconds;
    this.planSeconds = planSeconds;
    this.iterateSeconds = iterateSeconds;
    return this;
  }

  public static double secondsSince(long nanoTime) {
    return (System.nanoTime() - nanoTime) / 1e9;
  }

  public Outcome.Builder withTiming(Outcome.Builder outcome) {
    return outcome.timing(threads, readSeconds, planSeconds, iterateSeconds);
  }

  public List<String> lines(Outcome outcome, boolean timed) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("PoIs", pois(outcome)));
    rows.add(List.of("Agents", outcome.start().size() + ", radius " + radii(outcome)));
    details.forEach((name, value) -> rows.add(List.of(name, value)));
    rows.add(List.of("Result", ending(outcome) + ", J = " + brief(outcome.objective())));
    int[] uncovered = outcome.uncovered();
    rows.add(
        List.of(
            "Uncovered",
            uncovered.length == 0
                ? "none"
                : uncovered.length + ": " + names(outcome.finalPois(), uncovered)));
    if (timed) {
      rows.add(List.of("Time", time()));
    }
    List<String> lines = new ArrayList<>(Table.of(rows));
    lines.add("");
    lines.addAll(agents(outcome));
    return lines;
  }

  public Report.Builder report(Outcome outcome) {
    Report.Builder report = Report.builder().title(title).step(step);
    outcome.plane().ifPresent(report::plane);
    report.fact("PoIs", grouped(outcome.poiCount()));
    report.fact("Agents", grouped(outcome.start().size()));
    report.fact("Radius", radii(outcome));
    details.forEach(report::fact);
    report.fact("Uncovered", grouped(outcome.uncovered().length));
    return report.fact("Result", ending(outcome));
  }

  private static String grouped(int count) {
    return String.format(Locale.ROOT, "%,d", count);
  }

  private String pois(Outcome outcome) {
    String read =
        columns.entrySet().stream()
            .map(column -> column.getKey() + " = " + column.getValue())
            .collect(Collectors.joining(", "));
    return outcome.poiCount()
        + " from "
        + title
        + (outcome.plane().isPresent() ? ", geographic" : ", planar")
        + (outcome.pois().dimension() == 3 ? ", 3D" : "")
        + (outcome.skipped() > 0 ? ", " + outcome.skipped() + " skipped" : "")
        + (read.isEmpty() ? "" : " (" + read + ")");
  }

  private static String radii(Outcome outcome) {
    DoubleSummaryStatistics radii =
        outcome.start().stream().mapToDouble(Agent::sensingRadius).summaryStatistics();
    boolean metres = outcome.plane().isPresent();
    String largest = Numbers.radius(radii.getMax(), metres);
    return radii.getMin() == radii.getMax()
        ? largest
        : Numbers.radius(radii.getMin(), metres) + " to " + largest;
  }

  private String ending(Outcome outcome) {
    String rounds = counted(outcome.rounds(), step);
    return switch (outcome.stop()) {
      case CONVERGED -> completion + rounds;
      case ROUND_LIMIT -> "stopped at the limit of " + rounds;
      case CANCELLED -> "cancelled after " + rounds;
    };
  }

  public String time() {
    double seconds = readSeconds + planSeconds + iterateSeconds;
    return Numbers.rounded(seconds, 2, RoundingMode.HALF_EVEN)
        + " s on the "
        + CoverageIterator.kernel()
        + " kernel, "
        + counted(threads, "thread");
  }

  /** Returns the first few labels of some PoIs, with their numbers if labels repeat. */
  public static String names(PoiSet pois, int[] indices) {
    int[] listed = IntStream.of(indices).limit(LISTED_POIS).toArray();
    boolean repeat = IntStream.of(listed).mapToObj(pois::label).distinct().count() < listed.length;
    return IntStream.of(listed)
            .mapToObj(
                poi ->
                    '"' + Table.shortened(pois.label(poi)) + '"' + (repeat ? " #" + (poi + 1) : ""))
            .collect(Collectors.joining(", "))
        + (indices.length > LISTED_POIS ? " and " + (indices.length - LISTED_POIS) + " more" : "");
  }

  private static List<String> agents(Outcome outcome) {
    boolean geographic = outcome.plane().isPresent();
    double atRest = CoverageIterator.defaultEpsilon(outcome.pois(), outcome.start());
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("agent", geographic ? "longitude, latitude" : "position", "moved"));
    for (Agent agent : outcome.start().stream().limit(LISTED_AGENTS).toList()) {
      String id = Table.shortened(agent.id());
      Point end = outcome.end(agent.id()).orElse(null);
      if (end == null) {
        rows.add(List.of(id, "failed", ""));
      } else {
        double distance = end.distance(agent.position());
        String moved =
            Numbers.length(distance < atRest ? 0 : distance, 4, RoundingMode.HALF_EVEN, geographic);
        rows.add(List.of(id, position(outcome.toFile(end)), moved));
      }
    }
    List<String> lines = new ArrayList<>(Table.of(rows));
    if (outcome.start().size() > LISTED_AGENTS) {
      lines.add(
          "and " + (outcome.start().size() - LISTED_AGENTS) + " more; --json or --out lists all");
    }
    return lines;
  }

  private static String position(Point point) {
    return Arrays.stream(point.toArray())
        .mapToObj(coordinate -> Numbers.rounded(coordinate, 9, RoundingMode.HALF_EVEN))
        .collect(Collectors.joining(", "));
  }
}
