package io.github.covermeans.io;

import io.github.covermeans.model.Agent;
import io.github.covermeans.solver.history.RunHistory;
import java.util.List;

/**
 * J and every agent's position, at the start and after each round: the {@code history} of a
 * result's JSON. It takes 8 bytes a coordinate. Not thread-safe.
 */
public final class Trace {
  final RunHistory history = RunHistory.complete();

  private Trace() {}

  /** Returns a trace with no entry. */
  public static Trace empty() {
    return new Trace();
  }

  /** Adds an entry. An earlier agent that it leaves out has failed, and a new one has joined. */
  public void add(double objective, List<Agent> agents) {
    history.add(objective, agents, List.of());
  }
}
