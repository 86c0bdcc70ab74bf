package io.github.covermeans.fleet.motion;

import io.github.covermeans.geometry.EnclosingBall;
import io.github.covermeans.geometry.Point;
import io.github.covermeans.geometry.Projection;
import io.github.covermeans.geometry.Projector;
import io.github.covermeans.model.Agent;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * The refinement for moving PoIs. Its tethers are shorter than the sensing radius, so the agent's
 * own position may break them, and there may be no point that serves all.
 */
final class MovingPoiTethers {
  /** Aims this far inside {@code reach}, so that a tether at the rim counts as within it. */
  private static final double INSIDE = 1 - 1e-6;

  private final Agent self;
  private final Point goal;
  private final double reach;
  private final double safe;
  private final Predicate<Point> released;

  /** New tethers have the length {@code reach}; held ones may stretch to {@code safe}. */
  MovingPoiTethers(Agent self, Point goal, double reach, double safe, Predicate<Point> released) {
    this.self = self;
    this.goal = goal;
    this.reach = reach;
    this.safe = safe;
    this.released = released;
  }

  /**
   * Returns a point near the goal that keeps all held PoIs and, heaviest first, each other one that
   * still fits; or nothing if the held ones cannot be kept. Released PoIs do not count.
   */
  Optional<Point> target(List<Sighting> sightings) {
    Optional<Point> servingAll = serving(sightings);
    if (servingAll.isPresent()) {
      return servingAll;
    }
    List<Sighting> held = new ArrayList<>();
    List<Sighting> others = new ArrayList<>();
    sightings.forEach(sighting -> (sighting.held() ? held : others).add(sighting));
    return serving(held).map(start -> extend(start, held, others)).or(() -> centreOf(held));
  }

  private Point extend(Point start, List<Sighting> kept, List<Sighting> others) {
    others.sort(
        Comparator.comparingDouble((Sighting other) -> -other.poi().weight())
            .thenComparingDouble(other -> other.position().squaredDistance(start)));
    Point target = start;
    for (Sighting other : others) {
      kept.add(other);
      if (breaks(target, other)) {
        Optional<Point> wider = serving(kept);
        if (wider.isPresent()) {
          target = wider.get();
        } else {
          kept.remove(kept.size() - 1);
        }
      }
    }
    return target;
  }

  /** Under a step limit: to the nearest point that serves them, then on toward the best one. */
  private Optional<Point> serving(List<Sighting> tethers) {
    Optional<Point> best = project(goal, tethers);
    if (best.isEmpty() || isInStep(best.get())) {
      return best;
    }
    return project(self.position(), tethers)
        .filter(this::isInStep)
        .map(nearest -> Segments.farthestWithin(self, nearest, best.get()));
  }

  /** Adds tethers only as they are found broken, so that few are tested for release. */
  private Optional<Point> project(Point point, List<Sighting> tethers) {
    List<Point> inTheWay = new ArrayList<>();
    Point projected = point;
    for (int known = -1; known < inTheWay.size(); ) {
      known = inTheWay.size();
      for (Sighting tether : tethers) {
        if (breaks(projected, tether) && !inTheWay.contains(tether.position())) {
          inTheWay.add(tether.position());
          Optional<Projection> next =
              Projector.activeSet().project(point, inTheWay, reach * INSIDE);
          if (next.isEmpty()) {
            return Optional.empty();
          }
          projected = next.get().point();
        }
      }
    }
    return Optional.of(projected);
  }

  private boolean breaks(Point target, Sighting tether) {
    return !target.isWithin(reach, tether.position()) && !released.test(tether.position());
  }

  private Optional<Point> centreOf(List<Sighting> held) {
    EnclosingBall ball =
        EnclosingBall.of(held.stream().map(Sighting::position).filter(released.negate()).toList());
    return Optional.of(ball.centre()).filter(centre -> ball.radius() <= safe && isInStep(centre));
  }

  private boolean isInStep(Point point) {
    return self.position().distance(point) <= self.maxStep();
  }
}
