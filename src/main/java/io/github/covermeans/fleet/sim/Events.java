package io.github.covermeans.fleet.sim;

import io.github.covermeans.geometry.Point;
import io.github.covermeans.model.Agent;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The failures and arrivals that a simulation has in store. Immutable. */
public final class Events {
  public static final Events NONE = new Events(List.of(), List.of());

  private record Failure(String id, int tick) {}

  private record Arrival(Agent agent, int tick) {}

  private final List<Failure> failures;
  private final List<Arrival> arrivals;

  private Events(List<Failure> failures, List<Arrival> arrivals) {
    this.failures = failures;
    this.arrivals = arrivals;
  }

  public Events withFailure(String id, int tick) {
    return new Events(plus(failures, new Failure(id, tick)), arrivals);
  }

  public Events withArrival(Agent agent, int tick) {
    return new Events(failures, plus(arrivals, new Arrival(agent, tick)));
  }

  private static <T> List<T> plus(List<T> list, T element) {
    List<T> longer = new ArrayList<>(list);
    longer.add(element);
    return longer;
  }

  /** Returns the first agents and all that will join, after checking that failures name them. */
  public List<Agent> everyone(List<Agent> first) {
    List<Agent> all = Stream.concat(first.stream(), arrivals.stream().map(Arrival::agent)).toList();
    for (Failure failure : failures) {
      if (all.stream().noneMatch(agent -> agent.id().equals(failure.id))) {
        throw new IllegalArgumentException(
            "agent \""
                + failure.id
                + "\" cannot fail, since there is none of that id; give an id of the fleet, such as \""
                + all.get(0).id()
                + "\"");
      }
    }
    return all;
  }

  /** Returns the tick of the last event, which is long past if there is none. */
  public int lastTick() {
    return IntStream.concat(
            failures.stream().mapToInt(Failure::tick), arrivals.stream().mapToInt(Arrival::tick))
        .max()
        .orElse(Integer.MIN_VALUE);
  }

  public void apply(int tick, Simulation simulation, PoiSnapshot frame) {
    for (Failure failure : failures) {
      if (failure.tick == tick) {
        simulation.fail(failure.id);
      }
    }
    for (Arrival arrival : arrivals) {
      if (arrival.tick == tick) {
        simulation.join(arrival.agent, frame);
      }
    }
  }

  public Events map(UnaryOperator<Agent> agents, UnaryOperator<Point> places) {
    return new Events(
        failures, arrivals.stream().map(a -> new Arrival(agents.apply(a.agent), a.tick)).toList());
  }
}
