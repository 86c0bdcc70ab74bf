package io.github.covermeans.solver;

import io.github.covermeans.geometry.Point;
import io.github.covermeans.geometry.Projector;
import io.github.covermeans.kernel.FaintCentroid;
import io.github.covermeans.kernel.Fuzziness;
import io.github.covermeans.kernel.Pairs;
import io.github.covermeans.kernel.RimSearch.Tether;
import io.github.covermeans.kernel.Workers;
import io.github.covermeans.model.Agent;
import io.github.covermeans.model.PoiSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The refinement phase: the positions that minimise J for fixed memberships.
 *
 * <p>Each agent takes its centroid c = Σ w u^m p / Σ w u^m, and aims for the point nearest c from
 * which it still senses all its <em>tethers</em>: the projection of c onto the intersection of the
 * balls of radius ρ around them. It goes there in a straight line, as far as its step limit allows.
 * Every position returned passes {@link Agent#senses} for every tether, with no tolerance.
 *
 * <p>An agent costs a few passes over the PoIs near its rim. Lengths are in the unit of the
 * coordinates. Immutable and thread-safe.
 */
public final class RefinementSolver {
  private final Projector projector;
  private final int threads;

  private RefinementSolver(Builder builder) {
    projector = builder.projector;
    threads = builder.threads;
  }

  /** Returns a builder with the active-set projector and one thread. */
  public static Builder builder() {
    return new Builder();
  }

  /** Moves every agent by the paper's rule: its tethers are the PoIs with u &gt; 0. */
  public List<Move> solve(Memberships memberships) {
    return solve(memberships, false, List.of());
  }

  /**
   * Moves every agent with release: a PoI tethers only the nearest agent that senses it. Every PoI
   * stays covered, but J may rise.
   */
  public List<Move> solveWithRelease(Memberships memberships) {
    return solve(memberships, true, List.of());
  }

  /**
   * Moves one agent toward its centroid, with tethers of the caller's choice.
   *
   * @param keeps tells, by a PoI's index, whether the agent must go on sensing it; it is asked only
   *     about PoIs that the agent senses now
   */
  public Move solve(Memberships memberships, int agent, IntPredicate keeps) {
    return move(memberships, agent, keeps, List.of());
  }

  /**
   * Moves one agent toward any goal, with tethers of the caller's choice. The certificate treats
   * the goal as a centroid of mass 1.
   *
   * @param keeps as in {@link #solve(Memberships, int, IntPredicate)}
   * @throws IllegalArgumentException if the dimensions differ
   */
  public Move solve(PoiSet pois, Agent agent, Point goal, IntPredicate keeps) {
    Inputs.requireDimension(pois, agent.position());
    Inputs.requireDimension(pois, goal);
    return new Tethers(pois, agent, keeps).moveToward(goal, 1, projector, List.of());
  }

  /**
   * Moves every agent by the paper's rule for a caller's own memberships, in O(n r) time.
   *
   * @param memberships a row for each PoI, with a value from 0 to 1 for each agent
   * @param fuzziness m
   * @throws IllegalArgumentException if the table has another shape, a value is out of range or is
   *     positive where its agent does not sense its PoI, or the agents or m are unusable
   */
  public List<Move> solve(
      PoiSet pois, List<Agent> agents, double[][] memberships, double fuzziness) {
    List<Agent> fleet = Inputs.checked(pois, agents);
    Inputs.requireAdmissible(pois, fleet, memberships);
    Fuzziness.checked(fuzziness);
    return IntStream.range(0, fleet.size())
        .mapToObj(
            agent -> {
              FaintCentroid centroid = new FaintCentroid(fleet.get(agent).position());
              for (int poi = 0; poi < pois.size(); poi++) {
                centroid.add(
                    pois.position(poi),
                    Math.log(pois.weight(poi)) + fuzziness * Math.log(memberships[poi][agent]));
              }
              IntPredicate keeps = poi -> memberships[poi][agent] > 0;
              return move(
                  pois, fleet.get(agent), centroid.point(), centroid.mass(), keeps, List.of());
            })
        .toList();
  }

  /** Moves every agent. The moves of the round before, if there was one, only speed the search. */
  List<Move> solve(Memberships memberships, boolean release, List<Move> before) {
    Pairs pairs = memberships.pairs();
    Move[] moves = new Move[memberships.agents().size()];
    IntConsumer moveOne =
        agent -> {
          IntPredicate keeps =
              release
                  ? poi -> pairs.nearestAgent(poi) == agent
                  : poi -> !pairs.isTakenFrom(agent, poi);
          List<Tether> suspects = before.isEmpty() ? List.of() : before.get(agent).taut();
          moves[agent] = move(memberships, agent, keeps, suspects);
        };
    boolean hasRims = memberships.agents().get(0).sensingRadius() < Double.POSITIVE_INFINITY;
    Workers.run(moves.length, hasRims ? memberships.sweep().pairs() : 0, threads, () -> moveOne);
    return List.of(moves);
  }

  private Move move(Memberships memberships, int agent, IntPredicate keeps, List<Tether> suspects) {
    return move(
        memberships.pois(),
        memberships.agents().get(agent),
        memberships.centroid(agent),
        memberships.mass(agent),
        keeps,
        suspects);
  }

  private Move move(
      PoiSet pois,
      Agent agent,
      Optional<Point> centroid,
      double mass,
      IntPredicate keeps,
      List<Tether> suspects) {
    return centroid.isEmpty()
        ? Move.idle(agent)
        : new Tethers(pois, agent, keeps).moveToward(centroid.get(), mass, projector, suspects);
  }

  /** Collects the settings of a {@link RefinementSolver}. Not thread-safe. */
  public static final class Builder {
    private Projector projector = Projector.activeSet();
    private int threads = 1;

    private Builder() {}

    /** Sets how a centroid is projected. Coverage holds with any projector. */
    public Builder projector(Projector projector) {
      this.projector = Objects.requireNonNull(projector, "projector");
      return this;
    }

    /** Sets the most threads to use, as {@link AssignmentSolver.Builder#threads} does. */
    public Builder threads(int threads) {
      this.threads = Workers.checked(threads);
      return this;
    }

    /** Returns the solver. */
    public RefinementSolver build() {
      return new RefinementSolver(this);
    }
  }
}
