package io.github.covermeans.fleet.motion;

import io.github.covermeans.fleet.protocol.Broadcast;
import io.github.covermeans.fleet.protocol.FailureRecovery;
import io.github.covermeans.geometry.Point;
import io.github.covermeans.model.Agent;
import io.github.covermeans.model.Poi;
import io.github.covermeans.model.PoiSet;
import io.github.covermeans.solver.AssignmentSolver;
import io.github.covermeans.solver.CoverageIterator;
import io.github.covermeans.solver.Memberships;
import io.github.covermeans.solver.Move;
import io.github.covermeans.solver.RefinementSolver;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The paper's round on one agent's scene: the PoIs that it senses, itself and its neighbours. */
public final class Steering {
  private static final RefinementSolver REFINEMENT = RefinementSolver.builder().build();

  /** The agent's own index in its scene. */
  private static final int SELF = 0;

  private final AssignmentSolver assignment;
  private final OptionalDouble epsilon;

  /** Null while PoIs stand still. */
  private final @Nullable MovingPoiSteering moving;

  public Steering(
      Agent agent,
      AssignmentSolver assignment,
      OptionalDouble epsilon,
      double poiStep,
      boolean release) {
    this.assignment = assignment;
    this.epsilon = epsilon;
    moving = poiStep > 0 ? new MovingPoiSteering(agent, poiStep, release) : null;
  }

  /** Returns within what distance of its target the agent can promise to hold a PoI. */
  public double reach(Agent self) {
    return moving == null ? self.sensingRadius() : moving.reach();
  }

  /** A step in which the agent only greets its neighbours. */
  public Motion start(Agent self, List<Poi> pois) {
    if (moving != null) {
      moving.start(self.position(), pois);
    }
    return new Motion(self.position(), false, 0, List.of());
  }

  /**
   * Any later step: toward the centroid, unless the agent is on its way to replace another.
   *
   * @param released accepts the PoIs that need not be kept
   */
  public Motion steer(
      Agent self,
      List<Poi> pois,
      List<Broadcast> neighbours,
      FailureRecovery recovery,
      Predicate<Point> released) {
    PoiSet scene = sceneOf(self, pois);
    double least = epsilon.orElse(CoverageIterator.defaultEpsilon(scene, List.of(self)));
    Point place = recovery.destination();
    if (moving != null) {
      moving.standIn(recovery.post());
      Optional<Point> goal =
          place != null ? Optional.of(place) : assign(scene, self, neighbours).centroid(SELF);
      return moving.steer(self, pois, neighbours, goal, released, least);
    }
    IntPredicate keeps = poi -> poi < pois.size() && !released.test(pois.get(poi).position());
    Move move =
        place != null
            ? REFINEMENT.solve(scene, self, place, keeps)
            : REFINEMENT.solve(assign(scene, self, neighbours), SELF, keeps);
    if (move.isShorterThan(least)) {
      return Motion.restAt(self.position());
    }
    double whole = self.position().distance(move.target());
    return new Motion(
        move.agent().position(), false, whole > 0 ? move.distance() / whole : 0, List.of());
  }

  /** A set cannot be empty, so a PoI that neither pulls nor tethers stands in for none. */
  private static PoiSet sceneOf(Agent self, List<Poi> pois) {
    PoiSet.Builder scene = PoiSet.builder();
    for (Poi poi : pois) {
      scene.add(poi.position(), poi.weight());
    }
    return (pois.isEmpty() ? scene.add(self.position(), 0) : scene).build();
  }

  private Memberships assign(PoiSet scene, Agent self, List<Broadcast> neighbours) {
    List<Agent> agents = new ArrayList<>(neighbours.size() + 1);
    agents.add(self);
    neighbours.forEach(message -> agents.add(message.sender()));
    return assignment.solve(scene, agents);
  }
}
