package io.github.covermeans.cli;

import io.github.covermeans.cli.options.SceneOptions;
import io.github.covermeans.cli.options.Setup;
import io.github.covermeans.cli.output.History;
import io.github.covermeans.cli.output.Numbers;
import io.github.covermeans.cli.output.Summary;
import io.github.covermeans.cli.terminal.Terminal;
import io.github.covermeans.io.Outcome;
import io.github.covermeans.io.Scene;
import io.github.covermeans.io.StartFile;
import io.github.covermeans.model.Agent;
import io.github.covermeans.mqtt.AgentState;
import io.github.covermeans.mqtt.Drop;
import io.github.covermeans.solver.AssignmentSolver;
import io.github.covermeans.solver.Memberships;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/** What {@code agent} shows: its own way, and J and the coverage of the whole living fleet. */
final class AgentOutput {
  private final Scene scene;
  private final List<Agent> start;
  private final Map<String, Agent> given;
  private final AssignmentSolver assignment;

  AgentOutput(Scene scene, StartFile start, double fuzziness) {
    this.scene = scene;
    this.start = start.agents();
    given = start.given().stream().collect(Collectors.toMap(Agent::id, agent -> agent));
    assignment = AssignmentSolver.builder().fuzziness(fuzziness).allowUncovered(true).build();
  }

  void begin(History history, Terminal terminal) {
    Memberships memberships = assignment.solve(scene.pois(), start);
    history.add(memberships);
    int[] uncovered = uncovered(memberships);
    if (uncovered.length > 0) {
      terminal.warn(
          "the start leaves "
              + Numbers.counted(uncovered.length, "PoI")
              + " out of every agent's reach ("
              + Summary.names(scene.pois(), uncovered)
              + "); solve --deploy finds a start that covers all");
    }
  }

  void show(AgentState state, History history, Terminal terminal) {
    if (history.isWanted()) {
      history.add(assignment.solve(scene.pois(), state.fleet()));
    }
    terminal.progress().show("moving", () -> "round " + state.rounds());
  }

  Outcome.Builder outcome(AgentState end) {
    Memberships memberships = assignment.solve(scene.pois(), end.fleet());
    Outcome.Builder outcome =
        Outcome.builder(scene.pois(), List.of(asGiven(end.agent())))
            .skipped(scene.skipped())
            .memberships(memberships)
            .uncovered(scene.pois(), uncovered(memberships))
            .rounds(end.rounds(), end.stop().orElseThrow())
            .figure("livingAgents", end.fleet().size())
            .figure("messages", end.messages());
    for (Drop reason : Drop.values()) {
      outcome.figure(name(reason) + "Messages", end.dropped(reason));
    }
    scene.plane().ifPresent(outcome::plane);
    return outcome;
  }

  Summary summary(String file, AgentState end) {
    String dropped =
        Arrays.stream(Drop.values())
            .filter(reason -> end.dropped(reason) > 0)
            .map(reason -> ", " + end.dropped(reason) + " " + name(reason))
            .collect(Collectors.joining());
    return new Summary(SceneOptions.title(file), scene.columns())
        .detail("Fleet", end.fleet().size() + " of " + start.size() + " alive")
        .detail(
            "Messages",
            end.messages()
                + " sent"
                + (dropped.isEmpty() ? "" : "; dropped" + dropped.substring(1)));
  }

  private static String name(Drop reason) {
    return reason.name().toLowerCase(Locale.ROOT);
  }

  private Agent asGiven(Agent agent) {
    return Objects.requireNonNull(given.get(agent.id()));
  }

  private int[] uncovered(Memberships memberships) {
    return Setup.uncovered(scene, memberships, given.values());
  }
}
