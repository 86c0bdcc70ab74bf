package io.github.covermeans.solver;

import io.github.covermeans.geometry.Point;
import io.github.covermeans.geometry.Projection;
import io.github.covermeans.geometry.Projector;
import io.github.covermeans.kernel.RimSearch;
import io.github.covermeans.kernel.RimSearch.Tether;
import io.github.covermeans.kernel.TileAccess;
import io.github.covermeans.model.Agent;
import io.github.covermeans.model.PoiSet;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;

/**
 * The PoIs that one agent must go on sensing, and the move that they allow it.
 *
 * <p>This class keeps the library's promise. A position leaves it only if it is the agent's own, or
 * {@link #lostAt} has found that the sensing rule holds there for every tether. No error in a
 * projector can therefore lose a PoI.
 */
final class Tethers {
  private final Agent agent;
  private final Point current;
  private final IntPredicate keeps;
  private final RimSearch rim;

  /** The tethers found in the way so far. Few of the others matter, so they are never listed. */
  private final List<Tether> inTheWay = new ArrayList<>();

  /** The tethers are the PoIs that the agent senses and {@code keeps} accepts. */
  Tethers(PoiSet pois, Agent agent, IntPredicate keeps) {
    this.agent = agent;
    this.current = agent.position();
    this.keeps = keeps;
    this.rim = new RimSearch(TileAccess.tilesOf(pois), current, agent.sensingRadius(), keeps);
  }

  /**
   * Projects the goal onto the tethers that it breaks, until the projection breaks no other.
   *
   * @param suspects PoIs to try first. Those that held the agent a round ago mostly still do, and
   *     if they hold it where it is, no other need be looked at.
   */
  Move moveToward(Point goal, double mass, Projector projector, List<Tether> suspects) {
    Point target = goal;
    Certificate certificate = Certificate.UNCONSTRAINED;
    for (List<Tether> lost = firstLost(goal, suspects); !lost.isEmpty(); lost = lostAt(target)) {
      inTheWay.addAll(lost);
      Optional<Projection> projection = project(goal, projector);
      if (projection.isEmpty()) {
        return Move.pinned(agent);
      }
      Point projected = projection.get().point();
      target = isWorthMovingTo(projected, goal) ? lastSensingAll(projected) : current;
      certificate = Certificate.of(inTheWay, projection.get(), mass);
    }
    return Move.of(agent, stepToward(target), target, certificate);
  }

  private List<Tether> firstLost(Point goal, List<Tether> suspects) {
    List<Tether> stillTethers = new ArrayList<>(suspects.size());
    boolean anyLost = false;
    for (Tether suspect : suspects) {
      if (agent.senses(suspect.position()) && keeps.test(suspect.poi())) {
        stillTethers.add(suspect);
        anyLost |= !goal.isWithin(agent.sensingRadius(), suspect.position());
      }
    }
    return anyLost ? stillTethers : lostAt(goal);
  }

  private List<Tether> lostAt(Point candidate) {
    return agent.sensingRadius() == Double.POSITIVE_INFINITY || candidate.equals(current)
        ? List.of()
        : rim.lostAt(candidate);
  }

  private Optional<Projection> project(Point goal, Projector projector) {
    List<Point> centres = new ArrayList<>(inTheWay.size());
    for (Tether tether : inTheWay) {
      centres.add(tether.position());
    }
    double radius = agent.sensingRadius() - inset();
    return radius > 0 ? projector.project(goal, centres, radius) : Optional.empty();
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
    for (Tether tether : inTheWay) {
      if (!candidate.isWithin(agent.sensingRadius(), tether.position())) {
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
}
