package io.github.covermeans.io.result;

import io.github.covermeans.geo.LocalPlane;
import io.github.covermeans.geometry.Point;
import io.github.covermeans.model.Agent;
import io.github.covermeans.model.PoiSet;
import io.github.covermeans.solver.Memberships;
import io.github.covermeans.solver.Stop;
import io.github.covermeans.solver.history.RunHistory;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * All that the result files hold. An outcome's builder fills it in, and the outcome keeps a copy
 * that nothing changes. A field is only ever replaced, so a shallow copy is enough.
 */
public final class ResultData implements Cloneable {
  /** What may differ between two runs on one input. */
  public record Timing(
      int threads, double readSeconds, double planSeconds, double iterateSeconds) {}

  public final PoiSet pois;

  /** Every agent that took part, where it started or joined. */
  public List<Agent> fleet;

  /** By id, where the agents ended that have not failed. */
  public Map<String, Point> ends = Map.of();

  public Map<String, Point> origins = Map.of();
  public Map<String, Number> figures = Map.of();
  public PoiSet finalPois;
  public int[] uncovered = {};
  public int poiCount;
  public int skipped;
  public int rounds;
  public double radius;
  public double fuzziness = 2;
  public double objective;
  public Stop stop = Stop.CONVERGED;
  public @Nullable LocalPlane plane;
  public @Nullable Memberships memberships;
  public @Nullable RunHistory history;
  public @Nullable Timing timing;

  /** Starts from agents that have not moved. */
  public ResultData(PoiSet pois, List<Agent> start) {
    this.pois = pois;
    fleet = List.copyOf(start);
    ends = positions(start);
    finalPois = pois;
    poiCount = pois.size();
    radius = start.stream().mapToDouble(Agent::sensingRadius).max().orElse(0);
  }

  /** Returns the agents' positions by id. */
  public static Map<String, Point> positions(List<Agent> agents) {
    Map<String, Point> positions = new LinkedHashMap<>();
    agents.forEach(agent -> positions.put(agent.id(), agent.position()));
    return positions;
  }

  /** Returns a position as files hold it: on the Earth if the scene is geographic. */
  public Point toFile(Point position) {
    return plane == null ? position : plane.toEarth(position);
  }

  /** Returns the agents that have not failed, where they ended. */
  public List<Agent> living() {
    return fleet.stream()
        .filter(agent -> ends.containsKey(agent.id()))
        .map(agent -> agent.withPosition(Objects.requireNonNull(ends.get(agent.id()))))
        .toList();
  }

  @Override
  public ResultData clone() {
    try {
      return (ResultData) super.clone();
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }
}
