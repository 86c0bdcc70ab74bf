package io.github.covermeans.mqtt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.github.covermeans.model.Agent;
import io.github.covermeans.solver.Stop;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.UnaryOperator;

/** Runs the agents of a town on threads, and collects their warnings and their moves. */
final class AgentThreads implements AutoCloseable {
  static final double EPSILON = 1e-2;

  final Town town;
  final Queue<String> warnings = new ConcurrentLinkedQueue<>();
  final Queue<Agent> moves = new ConcurrentLinkedQueue<>();
  private final ExecutorService threads = Executors.newCachedThreadPool();

  AgentThreads(Town town) {
    this.town = town;
  }

  Future<AgentState> start(
      Broker broker, String fleet, String id, UnaryOperator<MqttAgent.Builder> rule) {
    MqttAgent.Builder agent =
        MqttAgent.builder(broker, fleet, town.start(), id)
            .period(Duration.ofMillis(20))
            .patience(Await.PATIENCE)
            .epsilon(EPSILON)
            .listener(state -> moves.add(state.agent()))
            .warnings(warnings::add);
    return threads.submit(() -> rule.apply(agent).build().run(town.pois()));
  }

  List<Future<AgentState>> startAll(
      Broker broker, String fleet, UnaryOperator<MqttAgent.Builder> rule) {
    return town.start().stream().map(agent -> start(broker, fleet, agent.id(), rule)).toList();
  }

  /** Asserts that the runs come to rest, and returns where. */
  static List<Agent> ends(List<Future<AgentState>> runs) throws Exception {
    List<Agent> ends = new ArrayList<>();
    for (Future<AgentState> run : runs) {
      assertThat(run.get().stop()).contains(Stop.CONVERGED);
      ends.add(run.get().agent());
    }
    return ends;
  }

  /** Asserts that a run ends with an IOException, and returns its message. */
  static String failure(Future<AgentState> run) {
    Throwable cause = assertThrows(ExecutionException.class, run::get).getCause();
    assertThat(cause).isInstanceOf(IOException.class);
    return cause.getMessage();
  }

  @Override
  public void close() {
    threads.shutdownNow();
  }
}
