package io.github.covermeans.cli;

import io.github.covermeans.cli.options.FleetOptions;
import io.github.covermeans.cli.options.OutputOptions;
import io.github.covermeans.cli.options.RuleOptions;
import io.github.covermeans.cli.options.SceneOptions;
import io.github.covermeans.cli.options.Setup;
import io.github.covermeans.cli.options.TrackOptions;
import io.github.covermeans.cli.output.History;
import io.github.covermeans.cli.output.Numbers;
import io.github.covermeans.cli.output.Summary;
import io.github.covermeans.cli.terminal.Terminal;
import io.github.covermeans.fleet.SimulationResult;
import io.github.covermeans.fleet.Simulator;
import io.github.covermeans.fleet.Tick;
import io.github.covermeans.io.Outcome;
import io.github.covermeans.io.Scene;
import io.github.covermeans.io.Tracks;
import io.github.covermeans.model.Agent;
import io.github.covermeans.model.PoiSet;
import io.github.covermeans.solver.Memberships;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

/** Reads PoIs or tracks, reads or plans a start, simulates the fleet, and prints. */
@Command(
    name = "simulate",
    header = "Runs each agent as its own controller, over a simulated radio.",
    description = {
      "",
      "The start is chosen as in solve. A round is a tick, and a gap in coverage that opens during"
          + " the run is a result, not an error.",
      ""
    })
final class SimulateCommand implements Callable<Integer> {
  @ParentCommand private Main main;
  @Mixin private SceneOptions options;
  @Mixin private FleetOptions fleet;

  @Option(names = "--tracks", description = "POIS holds moving PoIs, in columns time,id,x,y.")
  private boolean hasTracks;

  @Mixin private TrackOptions trackOptions;
  @Mixin private OutputOptions output;

  @Override
  public Integer call() throws IOException {
    Terminal terminal = main.terminal();
    options.check();
    RuleOptions.require(
        hasTracks || !trackOptions.isUsed(),
        "--time, --id, --tick and --dates describe a file of tracks; add --tracks");
    long began = System.nanoTime();
    Tracks tracks = hasTracks ? readTracks(terminal) : null;
    Scene scene = tracks != null ? tracks.scene() : options.read(terminal);
    double readSeconds = Summary.secondsSince(began);
    output.check(options.inputs(), scene.plane().isPresent());
    Simulator.Builder simulator = fleet.simulator(options.rule, scene).seed(options.question.seed);
    Setup setup = options.start(scene, terminal, !hasTracks);

    History history = output.history(options.rule.fuzziness());
    Consumer<Tick> listener = tick -> onTick(tick, scene.pois(), history, terminal);
    EarthTally earth = setup.overstatesRange() ? new EarthTally(setup) : null;
    simulator
        .listener(earth == null ? listener : listener.andThen(earth::add))
        .cancelWhen(terminal.cancellation());
    List<Agent> agents = setup.start().agents();
    began = System.nanoTime();
    SimulationResult result =
        tracks != null
            ? simulator.build().runTracks(tracks.frames(), agents)
            : simulator.build().run(scene.pois(), agents);
    double share = earth == null ? result.coveredShare() : earth.share();
    Summary summary =
        summary(setup, result, share)
            .timing(1, readSeconds, setup.planSeconds(), Summary.secondsSince(began));

    if (hasTracks) {
      summary.endsWithTracks();
    }
    result.warnings().forEach(terminal::warn);
    if (hasTracks && !options.rule.release() && share < 1) {
      terminal.notice("agents that never let go all trail the same PoIs; --release covers more");
    }
    output.publish(
        terminal, outcome(setup, tracks, result).figure("coveredShare", share), history, summary);
    return 0;
  }

  /** No start need cover every position that a PoI ever has, so gaps are allowed in planning. */
  private Tracks readTracks(Terminal terminal) {
    Tracks tracks = options.reading.readTracks(options.file, trackOptions);
    terminal.pass(tracks.scene().notices(), tracks.scene().warnings());
    options.question.partial = true;
    return tracks;
  }

  private void onTick(Tick tick, PoiSet pois, History history, Terminal terminal) {
    if (history.isWanted()) {
      double objective = tick.memberships().map(Memberships::objective).orElse(0.0);
      history.add(objective, tick.agents(), hasTracks ? tick.pois() : pois);
    }
    terminal
        .progress()
        .show(
            "simulating",
            () -> "tick " + tick.number() + ", " + tick.uncovered().length + " uncovered");
  }

  private static Summary summary(Setup setup, SimulationResult result, double share) {
    return setup
        .summary()
        .step("tick")
        .detail("Messages", result.messages() + " sent, " + result.deliveries() + " received")
        .detail("Covered", Numbers.percent(share) + " of the PoIs of all ticks");
  }

  private static Outcome.Builder outcome(
      Setup setup, @Nullable Tracks tracks, SimulationResult result) {
    Tick end = result.end();
    Optional<Memberships> memberships = end.memberships();
    Outcome.Builder outcome =
        memberships.isPresent() && tracks == null
            ? setup.outcome(memberships.get())
            : setup.outcome().end(end.agents());
    if (tracks != null) {
      memberships.ifPresent(outcome::memberships);
      outcome.poiCount(tracks.ids());
    }
    if (memberships.isEmpty() && !end.pois().isEmpty()) {
      outcome.uncovered(PoiSet.of(end.pois()), end.uncovered());
    }
    return outcome
        .rounds(end.number(), result.stop())
        .figure("messages", result.messages())
        .figure("deliveries", result.deliveries());
  }
}
