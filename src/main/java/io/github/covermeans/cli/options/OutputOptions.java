package io.github.covermeans.cli.options;

import io.github.covermeans.cli.output.History;
import io.github.covermeans.cli.output.Summary;
import io.github.covermeans.cli.terminal.Terminal;
import io.github.covermeans.io.Outcome;
import io.github.covermeans.io.OutputFolder;
import io.github.covermeans.io.ResultFiles;
import io.github.covermeans.io.Trace;
import io.github.covermeans.report.Recording;
import io.github.covermeans.report.Report;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where results go: call {@link #check} before the work, and {@link #publish} after it. */
public final class OutputOptions {
  private static final String AGENTS = "agents.csv";
  private static final String MEMBERSHIPS = "memberships.csv";
  private static final String RESULT = "result.json";
  private static final String COVERAGE = "coverage.geojson";
  private static final String REPORT = "report.html";

  @Option(names = "--json", description = "Print one JSON object in place of the summary.")
  private boolean json;

  @Option(names = "--trace", description = "Add every round's positions and J to the JSON.")
  private boolean trace;

  @Option(
      names = "--no-timing",
      description = "Leave out what may differ between two runs of one command.")
  private boolean noTiming;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Write the agents, the memberships, the JSON and an HTML report to a folder.")
  private @Nullable String out;

  private List<Path> inputs = List.of();
  private @Nullable OutputFolder folder;

  /** Refuses an unusable {@code --out}, or one that would replace one of these files. */
  public void check(List<String> files, boolean geographic) throws IOException {
    if (out != null) {
      RuleOptions.require(!out.isBlank(), "--out is empty; name a folder, or . for this one");
      inputs = files.stream().map(file -> Path.of(file.equals("-") ? "/dev/stdin" : file)).toList();
      folder = OutputFolder.of(Path.of(out), inputs);
      folder.check(List.of(AGENTS, MEMBERSHIPS, RESULT, REPORT));
      folder.check(geographic ? List.of(COVERAGE) : List.of());
    }
  }

  /** Returns an empty history, which keeps only what these options ask for. */
  public History history(double fuzziness) {
    return new History(
        trace && hasJson() ? Trace.empty() : null,
        out != null ? Recording.withFuzziness(fuzziness) : null);
  }

  private boolean hasJson() {
    return json || out != null;
  }

  public boolean showsTiming() {
    return !noTiming;
  }

  /** Prints the JSON or the usual summary, and writes the files with a report of one map. */
  public void publish(Terminal terminal, Outcome.Builder builder, History history, Summary summary)
      throws IOException {
    publish(terminal, complete(builder, history, summary), history, summary);
  }

  public void publish(Terminal terminal, Outcome outcome, History history, Summary summary)
      throws IOException {
    publish(
        terminal,
        outcome,
        summary.lines(outcome, showsTiming()),
        () -> summary.report(outcome).map("J", Objects.requireNonNull(history.recording())));
  }

  /** Adds the history and the timing, if they were asked for. */
  public Outcome complete(Outcome.Builder builder, History history, Summary summary) {
    if (history.trace() != null) {
      builder.trace(history.trace());
    }
    return (noTiming ? builder : summary.withTiming(builder)).build();
  }

  /** Prints first, so that a full disk does not cost the result. */
  public void publish(
      Terminal terminal, Outcome outcome, List<String> summary, Supplier<Report.Builder> report)
      throws IOException {
    if (trace && !hasJson()) {
      terminal.notice("--trace adds the history to the JSON; give --json or --out to see it");
    }
    if (json) {
      ResultFiles.writeJson(outcome, terminal.json());
    } else {
      summary.forEach(terminal::print);
    }
    if (folder != null) {
      Report.Builder page = report.get();
      terminal.remarks().forEach(remark -> page.note(withoutFolders(remark)));
      Map<String, OutputFolder.Content> files = files(outcome, page.build());
      try {
        folder.write(files);
      } catch (IOException e) {
        throw new IOException(
            "cannot write results to "
                + out
                + ": "
                + e.getMessage()
                + "; free some space there, or choose another folder",
            e);
      }
      if (!json) {
        terminal.print("Wrote " + String.join(", ", files.keySet()) + " to " + out);
      }
    }
  }

  /** A report is for passing on, so it does not tell where its inputs lie. */
  private String withoutFolders(String remark) {
    String text = remark;
    for (Path input : inputs) {
      text = text.replace(input.toString(), String.valueOf(input.getFileName()));
    }
    return text;
  }

  private static Map<String, OutputFolder.Content> files(Outcome outcome, Report report) {
    Map<String, OutputFolder.Content> files = new LinkedHashMap<>();
    files.put(AGENTS, writer -> ResultFiles.writeAgents(outcome, writer));
    files.put(MEMBERSHIPS, writer -> ResultFiles.writeMemberships(outcome, writer));
    files.put(RESULT, writer -> ResultFiles.writeJson(outcome, writer));
    if (outcome.plane().isPresent()) {
      files.put(COVERAGE, writer -> ResultFiles.writeGeoJson(outcome, writer));
    }
    files.put(REPORT, report::write);
    return files;
  }
}
