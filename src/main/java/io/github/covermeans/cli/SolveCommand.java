package io.github.covermeans.cli;

import io.github.covermeans.cli.options.OutputOptions;
import io.github.covermeans.cli.options.SceneOptions;
import io.github.covermeans.cli.options.Setup;
import io.github.covermeans.cli.output.History;
import io.github.covermeans.cli.output.Numbers;
import io.github.covermeans.cli.output.Summary;
import io.github.covermeans.cli.terminal.Terminal;
import io.github.covermeans.io.Outcome;
import io.github.covermeans.io.Scene;
import io.github.covermeans.plan.Plan;
import io.github.covermeans.solver.AssignmentSolver;
import io.github.covermeans.solver.CoverageIterator;
import io.github.covermeans.solver.CoverageResult;
import io.github.covermeans.solver.Round;
import io.github.covermeans.solver.Stop;
import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.ParentCommand;

/** Reads PoIs, reads or plans a start, iterates, and prints. */
@Command(
    name = "solve",
    header = "Finds where agents go, how few will do, or how small a radius.",
    description = {
      "",
      "  --radius R --start FILE    Where do these agents go? With --deploy, from anywhere.",
      "  --radius R                 How few agents cover everything, and where?",
      "  --radius R --cover 95      How few cover 95%% of the weight?",
      "  --agents N                 How small a radius lets N agents cover everything?",
      "  --radius R --agents N      The best places for N. With --partial, they may be too few.",
      "  --radius inf --agents N    Standard fuzzy C-means.",
      ""
    })
final class SolveCommand implements Callable<Integer> {
  @ParentCommand private Main main;
  @Mixin private SceneOptions options;
  @Mixin private OutputOptions output;

  @Override
  public Integer call() throws IOException {
    Terminal terminal = main.terminal();
    options.check();
    long began = System.nanoTime();
    Scene scene = options.read(terminal);
    double readSeconds = Summary.secondsSince(began);
    output.check(options.inputs(), scene.plane().isPresent());
    Setup setup = options.start(scene, terminal, true);

    History history = output.history(options.rule.fuzziness());
    began = System.nanoTime();
    Plan plan = iterate(setup, history, terminal);
    double iterateSeconds = Summary.secondsSince(began);

    CoverageResult result = plan.result();
    Stop stop = plan.isCancelled() ? Stop.CANCELLED : result.stop();
    Outcome.Builder outcome = setup.outcome(result.memberships()).rounds(result.rounds(), stop);
    Summary summary =
        setup
            .summary()
            .timing(options.rule.threads(), readSeconds, setup.planSeconds(), iterateSeconds);
    if (options.question.allowsGaps()) {
      double share = scene.pois().weightShareWithout(outcome.build().uncovered());
      outcome.figure("coveredWeightShare", share);
      summary.detail("Covered", Numbers.percent(share) + " of the weight");
    }
    output.publish(terminal, outcome, history, summary);
    return 0;
  }

  private Plan iterate(Setup setup, History history, Terminal terminal) {
    if (history.isWanted()) {
      AssignmentSolver assignment =
          AssignmentSolver.builder()
              .fuzziness(options.rule.fuzziness())
              .allowUncovered(true)
              .build();
      history.add(assignment.solve(setup.scene().pois(), setup.start().agents()));
    }
    CoverageIterator iterator =
        options
            .rule
            .iterator(setup.scene())
            .listener(round -> onRound(round, history, terminal))
            .cancelWhen(terminal.cancellation())
            .build();
    return options.question.planner().iterator(iterator).build().refine(setup.start());
  }

  private static void onRound(Round round, History history, Terminal terminal) {
    history.add(round.memberships());
    terminal
        .progress()
        .show(
            "refining",
            () -> "round " + round.number() + ", J = " + Numbers.brief(round.objective()));
  }
}
