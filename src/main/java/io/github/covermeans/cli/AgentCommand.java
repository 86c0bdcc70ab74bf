package io.github.covermeans.cli;

import static io.github.covermeans.cli.options.BrokerOptions.readable;
import static io.github.covermeans.cli.options.RuleOptions.naming;

import io.github.covermeans.cli.options.BrokerOptions;
import io.github.covermeans.cli.options.OutputOptions;
import io.github.covermeans.cli.options.ReadOptions;
import io.github.covermeans.cli.options.RuleOptions;
import io.github.covermeans.cli.output.History;
import io.github.covermeans.cli.output.Summary;
import io.github.covermeans.cli.terminal.Terminal;
import io.github.covermeans.io.Outcome;
import io.github.covermeans.io.Scene;
import io.github.covermeans.io.StartFile;
import io.github.covermeans.model.Agent;
import io.github.covermeans.mqtt.AgentState;
import io.github.covermeans.mqtt.Broker;
import io.github.covermeans.mqtt.MqttAgent;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

/** Reads PoIs and the fleet's list, runs one agent of it over MQTT, and prints. */
@Command(
    name = "agent",
    header = "Runs one agent of a fleet over MQTT, until all living agents rest.",
    description = {
      "",
      "Start one process for each row of --start, in any order, with the same files and options.",
      "A user name and password come from "
          + BrokerOptions.USER
          + " and "
          + BrokerOptions.PASSWORD
          + ".",
      ""
    })
final class AgentCommand implements Callable<Integer> {
  @ParentCommand private Main main;

  @Parameters(paramLabel = "POIS", description = "Stands in for the sensor; read as by solve.")
  private String file;

  @Mixin private BrokerOptions brokerOptions;

  @Option(
      names = "--fleet",
      required = true,
      paramLabel = "NAME",
      description = "Keeps this fleet apart from others on the broker.")
  private String fleet = "";

  @Option(
      names = "--id",
      required = true,
      paramLabel = "ID",
      description = "This agent's row of --start.")
  private String id = "";

  @Option(
      names = "--start",
      required = true,
      paramLabel = "FILE",
      description = "The whole fleet: positions, and optionally id, radius and max_step.")
  private String startFile = "";

  @Option(names = "--period", paramLabel = "MS", description = "From step to step. Default: 50.")
  private int period = 50;

  @Option(
      names = "--wait",
      paramLabel = "SECONDS",
      description = "After this, an agent that has not appeared counts as dead. Default: 30.")
  private double wait = 30;

  @Mixin private RuleOptions rule;
  @Mixin private ReadOptions reading;
  @Mixin private OutputOptions output;

  @Override
  public Integer call() throws IOException {
    Terminal terminal = main.terminal();
    Broker broker = brokerOptions.broker(System.getenv());
    RuleOptions.require(!fleet.isEmpty(), "--fleet is empty; give the fleet a name");
    long began = System.nanoTime();
    Scene scene = reading.read(file);
    terminal.pass(scene.notices(), scene.warnings());
    StartFile start = reading.readStart(startFile, scene, rule.radius(scene), rule.maxStep(scene));
    terminal.pass(start.notices(), start.warnings());
    double readSeconds = Summary.secondsSince(began);
    output.check(List.of(file, startFile), scene.plane().isPresent());

    MqttAgent.Builder agent = builder(broker, scene, start.agents());
    AgentOutput view = new AgentOutput(scene, start, rule.fuzziness());
    History history = output.history(rule.fuzziness());
    view.begin(history, terminal);
    agent
        .warnings(terminal::warn)
        .listener(state -> view.show(state, history, terminal))
        // Asked late, so that Ctrl-C ends the process at once while it is still connecting.
        .cancelWhen(() -> terminal.cancellation().getAsBoolean());
    began = System.nanoTime();
    AgentState end = agent.build().run(scene.pois());

    Summary summary =
        view.summary(file, end).timing(1, readSeconds, 0, Summary.secondsSince(began));
    Outcome.Builder outcome = view.outcome(end);
    Outcome own = output.complete(outcome, history, summary).toBuilder().only(id).build();
    output.publish(terminal, own, history, summary);
    return 0;
  }

  private MqttAgent.Builder builder(Broker broker, Scene scene, List<Agent> agents) {
    MqttAgent.Builder agent =
        MqttAgent.builder(broker, readable("--fleet", fleet), agents, readable("--id", id));
    naming("--period", () -> agent.period(Duration.ofMillis(period)));
    naming("--wait", () -> agent.patience(BrokerOptions.seconds(wait)));
    naming("--fuzziness", () -> agent.fuzziness(rule.fuzziness()));
    rule.epsilon(scene).ifPresent(length -> naming("--epsilon", () -> agent.epsilon(length)));
    rule.maxRounds().ifPresent(limit -> naming("--max-rounds", () -> agent.maxRounds(limit)));
    return agent.release(rule.release());
  }
}
