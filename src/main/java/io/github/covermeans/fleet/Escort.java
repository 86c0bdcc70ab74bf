package io.github.covermeans.fleet;

import io.github.covermeans.geometry.EnclosingBall;
import io.github.covermeans.geometry.Point;
import io.github.covermeans.geometry.Projection;
import io.github.covermeans.geometry.Projector;
import io.github.covermeans.model.Agent;
import io.github.covermeans.model.Poi;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * The refinement for moving PoIs. Its tethers are shorter than the sensing radius, so the agent's
 * own position may break them, and there may be no point that serves all.
 */
final class Escort {
  /** Aims this far inside {@code reach}, so that a tether at the rim counts as within it. */
  private static final double INSIDE = 1 - 1e-6;

  private final Agent self;
  private final Point goal;
  private final double reach;
  private final double safe;

  /** New tethers have the length {@code reach}; promised ones may stretch to {@code safe}. */
  Escort(Agent self, Point goal, double reach, double safe) {
    this.self = self;
    this.goal = goal;
    this.reach = reach;
    this.safe = safe;
  }

  /**
   * Returns a point near the goal that keeps all promised PoIs and, heaviest first, each other one
   * that still fits; or nothing if the promised ones cannot be kept.
   */
  Optional<Point> target(List<Point> promised, List<Poi> others) {
    List<Point> tethers = new ArrayList<>(promised);
    others.forEach(poi -> tethers.add(poi.position()));
    Optional<Point> servingAll = serving(tethers);
    if (servingAll.isPresent()) {
      return servingAll;
    }
    Optional<Point> servingPromised = serving(promised);
    return servingPromised.isEmpty()
        ? centreOf(promised)
        : Optional.of(extend(servingPromised.get(), promised, others));
  }

  private Point extend(Point start, List<Point> promised, List<Poi> others) {
    List<Poi> queue = new ArrayList<>(others);
    queue.sort(
        Comparator.comparingDouble((Poi poi) -> -poi.weight())
            .thenComparingDouble(poi -> poi.position().squaredDistance(start)));
    List<Point> tethers = new ArrayList<>(promised);
    Point target = start;
    for (Poi poi : queue) {
      tethers.add(poi.position());
      if (!target.isWithin(reach, poi.position())) {
        Optional<Point> wider = serving(tethers);
        if (wider.isPresent()) {
          target = wider.get();
        } else {
          tethers.remove(tethers.size() - 1);
        }
      }
    }
    return target;
  }

  /** Under a step limit: to the nearest point that serves them, then on toward the best one. */
  private Optional<Point> serving(List<Point> tethers) {
    Optional<Point> best = project(goal, tethers);
    if (best.isEmpty() || isInStep(best.get())) {
      return best;
    }
    return project(self.position(), tethers)
        .filter(this::isInStep)
        .map(nearest -> Steps.farthestWithin(self, nearest, best.get()));
  }

  private Optional<Point> project(Point point, List<Point> tethers) {
    return tethers.isEmpty() || Double.isInfinite(reach)
        ? Optional.of(point)
        : Projector.activeSet().project(point, tethers, reach * INSIDE).map(Projection::point);
  }

  private Optional<Point> centreOf(List<Point> promised) {
    EnclosingBall ball = EnclosingBall.of(promised);
    return Optional.of(ball.centre()).filter(centre -> ball.radius() <= safe && isInStep(centre));
  }

  private boolean isInStep(Point point) {
    return self.position().distance(point) <= self.maxStep();
  }
}
