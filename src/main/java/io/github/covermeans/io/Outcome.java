package io.github.covermeans.io;

import io.github.covermeans.geo.LocalPlane;
import io.github.covermeans.geometry.Point;
import io.github.covermeans.model.Agent;
import io.github.covermeans.model.PoiSet;
import io.github.covermeans.solver.CoverageResult;
import io.github.covermeans.solver.Memberships;
import io.github.covermeans.solver.Stop;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * How a run, a simulation or one agent ended: what {@link ResultFiles} writes.
 *
 * <p>Positions are the solver's; with a {@link #plane()} they are metres in it, and are written as
 * longitude and latitude. It holds nothing per PoI but the indices of the uncovered. Immutable and
 * thread-safe, once its trace is complete.
 */
public final class Outcome {
  private final PoiSet pois;
  private final List<Agent> start;
  private final Map<String, Number> figures;
  private final Map<String, Point> ends;
  private final Map<String, Point> origins;
  private final PoiSet finalPois;
  private final int[] uncovered;
  private final int poiCount;
  private final int skipped;
  private final int rounds;
  private final double radius;
  private final double fuzziness;
  private final double objective;
  private final Stop stop;
  private final @Nullable LocalPlane plane;
  private final @Nullable Memberships memberships;
  private final @Nullable Trace trace;
  private final @Nullable Timing timing;

  private Outcome(Builder builder) {
    pois = builder.pois;
    start = builder.start;
    figures = Collections.unmodifiableMap(new LinkedHashMap<>(builder.figures));
    ends = builder.ends;
    origins = builder.origins;
    finalPois = builder.finalPois;
    uncovered = builder.uncovered;
    poiCount = builder.poiCount;
    skipped = builder.skipped;
    rounds = builder.rounds;
    radius = builder.radius;
    fuzziness = builder.fuzziness;
    objective = builder.objective;
    stop = builder.stop;
    plane = builder.plane;
    memberships = builder.memberships;
    trace = builder.trace;
    timing = builder.timing;
  }

  /** Returns a builder for a run from this start, with its radii and step limits. */
  public static Builder builder(PoiSet pois, List<Agent> start) {
    return new Builder(pois, start);
  }

  /** Returns the outcome of an iteration on planar PoIs. */
  public static Outcome of(CoverageResult result) {
    return builder(result.memberships().pois(), result.start()).result(result).build();
  }

  /** Returns the PoIs. */
  public PoiSet pois() {
    return pois;
  }

  /** Returns how many PoIs there were, counting one that moves once. */
  public int poiCount() {
    return poiCount;
  }

  /** Returns the plane of a geographic scene. */
  public Optional<LocalPlane> plane() {
    return Optional.ofNullable(plane);
  }

  /** Returns how many rows of the input were skipped. */
  public int skipped() {
    return skipped;
  }

  /** Returns the agents at the start. */
  public List<Agent> start() {
    return start;
  }

  /** Returns where an agent ended, or nothing if it failed. */
  public Optional<Point> end(String id) {
    return Optional.ofNullable(ends.get(id));
  }

  /** Returns a position as files hold it: on the Earth if the scene is geographic. */
  public Point toFile(Point position) {
    return plane == null ? position : plane.toEarth(position);
  }

  /** Returns the fleet's sensing radius, which may be infinite. */
  public double radius() {
    return radius;
  }

  /** Returns the fuzziness (m). */
  public double fuzziness() {
    return fuzziness;
  }

  /** Returns the number of rounds or ticks. */
  public int rounds() {
    return rounds;
  }

  /** Returns why it ended. */
  public Stop stop() {
    return stop;
  }

  /** Returns J at the end. */
  public double objective() {
    return objective;
  }

  /** Returns the PoIs by which the end was judged: {@link #pois()}, unless they move. */
  public PoiSet finalPois() {
    return finalPois;
  }

  /** Returns the indices, among the {@link #finalPois()}, of those that were left uncovered. */
  public int[] uncovered() {
    return uncovered.clone();
  }

  /** Returns further figures, by their names in the JSON. */
  public Map<String, Number> figures() {
    return figures;
  }

  Optional<Memberships> memberships() {
    return Optional.ofNullable(memberships);
  }

  Optional<Point> origin(String id) {
    return Optional.ofNullable(origins.get(id));
  }

  Optional<Trace> trace() {
    return Optional.ofNullable(trace);
  }

  Optional<Timing> timing() {
    return Optional.ofNullable(timing);
  }

  record Timing(int threads, double readSeconds, double planSeconds, double iterateSeconds) {}

  /** Collects an outcome. By default no agent has moved. Not thread-safe. */
  public static final class Builder {
    private final PoiSet pois;
    private final List<Agent> start;
    private final Map<String, Number> figures = new LinkedHashMap<>();
    private Map<String, Point> ends;
    private Map<String, Point> origins = Map.of();
    private PoiSet finalPois;
    private int[] uncovered = {};
    private int poiCount;
    private int skipped;
    private int rounds;
    private double radius;
    private double fuzziness = 2;
    private double objective;
    private Stop stop = Stop.CONVERGED;
    private @Nullable LocalPlane plane;
    private @Nullable Memberships memberships;
    private @Nullable Trace trace;
    private @Nullable Timing timing;

    private Builder(PoiSet pois, List<Agent> start) {
      this.pois = pois;
      this.start = List.copyOf(start);
      ends = positions(start);
      finalPois = pois;
      poiCount = pois.size();
      radius = start.stream().mapToDouble(Agent::sensingRadius).max().orElse(0);
    }

    private static Map<String, Point> positions(List<Agent> agents) {
      Map<String, Point> positions = new HashMap<>();
      agents.forEach(agent -> positions.put(agent.id(), agent.position()));
      return positions;
    }

    /** Takes the end, the memberships, the rounds and the reason to stop from a result. */
    public Builder result(CoverageResult result) {
      return memberships(result.memberships()).rounds(result.rounds(), result.stop());
    }

    /** Sets the final memberships, and from them the end, m, J and the uncovered PoIs. */
    public Builder memberships(Memberships memberships) {
      this.memberships = memberships;
      return end(memberships.agents())
          .fuzziness(memberships.fuzziness())
          .objective(memberships.objective())
          .uncovered(memberships.pois(), memberships.uncovered());
    }

    /** Sets where the agents ended. One of the start that is not among them has failed. */
    public Builder end(List<Agent> living) {
      ends = positions(living);
      return this;
    }

    /** Sets where deployed agents came from. */
    public Builder origins(List<Agent> agents) {
      origins = positions(agents);
      return this;
    }

    /** Sets the number of rounds or ticks, and why there were no more. */
    public Builder rounds(int rounds, Stop stop) {
      this.rounds = rounds;
      this.stop = stop;
      return this;
    }

    /** Sets J at the end. */
    public Builder objective(double objective) {
      this.objective = objective;
      return this;
    }

    /** Sets the fuzziness (m); 2 by default. */
    public Builder fuzziness(double fuzziness) {
      this.fuzziness = fuzziness;
      return this;
    }

    /** Sets the fleet's sensing radius; by default the largest at the start. */
    public Builder radius(double radius) {
      this.radius = radius;
      return this;
    }

    /** Sets the PoIs that were uncovered at the end, by their indices in a set. */
    public Builder uncovered(PoiSet among, int[] indices) {
      finalPois = among;
      uncovered = indices.clone();
      return this;
    }

    /** Sets how many PoIs there were, where the set holds several positions of each. */
    public Builder poiCount(int poiCount) {
      this.poiCount = poiCount;
      return this;
    }

    /** Sets how many rows of the input were skipped. */
    public Builder skipped(int skipped) {
      this.skipped = skipped;
      return this;
    }

    /** Says that positions are metres in this plane. */
    public Builder plane(LocalPlane plane) {
      this.plane = plane;
      return this;
    }

    /** Adds a figure to the JSON, such as a simulation's {@code messages}. */
    public Builder figure(String name, Number value) {
      figures.put(name, value);
      return this;
    }

    /** Adds {@code history} to the JSON. */
    public Builder trace(Trace trace) {
      this.trace = trace;
      return this;
    }

    /** Adds {@code run} to the JSON: all that may differ between two runs on one input. */
    public Builder timing(
        int threads, double readSeconds, double planSeconds, double iterateSeconds) {
      timing = new Timing(threads, readSeconds, planSeconds, iterateSeconds);
      return this;
    }

    /** Returns the outcome. */
    public Outcome build() {
      return new Outcome(this);
    }
  }
}
