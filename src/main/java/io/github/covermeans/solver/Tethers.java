package io.github.covermeans.solver;

import io.github.covermeans.geometry.Point;
import io.github.covermeans.geometry.Projection;
import io.github.covermeans.geometry.Projector;
import io.github.covermeans.kernel.Ball;
import io.github.covermeans.kernel.RimSearch;
import io.github.covermeans.kernel.TileAccess;
import io.github.covermeans.model.Agent;
import io.github.covermeans.model.PoiSet;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntPredicate;

/**
 * The PoIs that one agent must go on sensing, and the move that they allow it.
 *
 * <p>This class keeps the library's promise. A position leaves it only if it is the agent's own, or
 * {@link #lostAt} has found that the sensing rule holds there for every tether. No error in a
 * projector can therefore lose a PoI.
 */
final class Tethers {
  private final PoiSet pois;
  private final Agent agent;
  private final Point current;
  private final IntPredicate keeps;

  /** The tethers found in the way so far. Few of the others matter, so they are never listed. */
  private final List<Integer> inTheWay = new ArrayList<>();

  private final List<Point> centres = new ArrayList<>();

  /** The tethers are the PoIs that the agent senses and {@code keeps} accepts. */
  Tethers(PoiSet pois, Agent agent, IntPredicate keeps) {
    this.pois = pois;
    this.agent = agent;
    this.current = agent.position();
    this.keeps = keeps;
  }

  /** Projects the goal onto the tethers that it breaks, until the projection breaks no other. */
  Move moveToward(Point goal, double mass, Projector projector) {
    Point target = goal;
    Optional<Projection> projection = Optional.empty();
    for (List<Integer> lost = lostAt(goal); !lost.isEmpty(); lost = lostAt(target)) {
      for (int poi : lost) {
        inTheWay.add(poi);
        centres.add(pois.position(poi));
      }
      double radius = agent.sensingRadius() - inset();
      projection = radius > 0 ? projector.project(goal, centres, radius) : Optional.empty();
      if (projection.isEmpty()) {
        return Move.pinned(agent);
      }
      Point projected = projection.get().point();
      target = isWorthMovingTo(projected, goal) ? lastSensingAll(projected) : current;
    }
    Certificate certificate =
        projection.isEmpty() ? Certificate.UNCONSTRAINED : certificate(projection.get(), mass);
    return Move.of(agent, stepToward(target), target, certificate);
  }

  private List<Integer> lostAt(Point candidate) {
    double radius = agent.sensingRadius();
    if (radius == Double.POSITIVE_INFINITY || candidate.equals(current)) {
      return List.of();
    }
    return RimSearch.lost(
        TileAccess.tilesOf(pois), Ball.of(current, radius), Ball.of(candidate, radius), keeps);
  }

  /**
   * How far inside the rim to aim, since a point on it rounds to the outside about half the time.
   * It allows for the projector's arithmetic, and for the spacing of doubles at these coordinates.
   */
  private double inset() {
    double largest =
        Math.max(Math.abs(current.x()), Math.max(Math.abs(current.y()), Math.abs(current.z())));
    return 24 * Math.ulp(agent.sensingRadius()) + 2 * Math.ulp(largest + 2 * agent.sensingRadius());
  }

  /**
   * An agent within rounding of its place stays exactly there. So does one between nearly tangent
   * rims, where aiming inside them would push it back.
   */
  private boolean isWorthMovingTo(Point projected, Point goal) {
    return projected.distance(current) > inset()
        && projected.distance(goal) < current.distance(goal) + 2 * inset();
  }

  /**
   * Falls back toward the current position, by ever larger parts of the way, should aiming fail.
   */
  private Point lastSensingAll(Point projected) {
    Point candidate = projected;
    for (double back = Math.ulp(1.0); !sensesAllInTheWay(candidate); back *= 2) {
      candidate = projected.toward(current, back);
    }
    return candidate;
  }

  private boolean sensesAllInTheWay(Point candidate) {
    for (Point centre : centres) {
      if (!candidate.isWithin(agent.sensingRadius(), centre)) {
        return false;
      }
    }
    return true;
  }

  /** The straight way stays in the convex intersection, but its rounded points must be checked. */
  private Point stepToward(Point target) {
    double distance = current.distance(target);
    if (distance <= agent.maxStep() && agent.maxStep() > 0) {
      return target;
    }
    Point farthest =
        agent.maxStep() == 0 ? current : current.toward(target, agent.maxStep() / distance);
    Point step = farthest;
    for (double back = Math.ulp(1.0); !isAllowed(step); back *= 2) {
      step = farthest.toward(current, back);
    }
    return step;
  }

  private boolean isAllowed(Point step) {
    return current.distance(step) <= agent.maxStep() && lostAt(step).isEmpty();
  }

  /** λ = û γ. */
  private Certificate certificate(Projection projection, double mass) {
    SortedMap<Integer, Double> multipliers = new TreeMap<>();
    for (int ball = 0; ball < inTheWay.size(); ball++) {
      if (projection.multiplier(ball) > 0) {
        multipliers.put(inTheWay.get(ball), mass * projection.multiplier(ball));
      }
    }
    return new Certificate(multipliers);
  }
}
