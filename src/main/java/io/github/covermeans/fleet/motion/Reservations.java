package io.github.covermeans.fleet.motion;

import io.github.covermeans.fleet.protocol.Broadcast;
import io.github.covermeans.fleet.protocol.Neighbours;
import io.github.covermeans.fleet.protocol.Offer;
import io.github.covermeans.fleet.protocol.Reservation;
import io.github.covermeans.fleet.protocol.Timeout;
import io.github.covermeans.fleet.protocol.WireFormat;
import io.github.covermeans.geometry.HalfSpace;
import io.github.covermeans.geometry.Point;
import io.github.covermeans.geometry.region.Approach;
import io.github.covermeans.model.Agent;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Collision avoidance over a radio that loses and delays messages, by reserving each way before
 * taking it.
 *
 * <p>An agent announces a straight way. It sets out once every near neighbour has sent a receipt
 * for that, and goes only as far as keeps it apart from the ways in their latest messages. Of two
 * ways, the author of the later one has then read of the earlier, so no two come too near, at any
 * speeds. A lost message only makes an agent wait. New ways lie in the agent's buffered Voronoi
 * cell, so that two seldom conflict.
 */
public final class Reservations {
  /**
   * Of the gap at which two agents first hear each other, the share that each may close within the
   * silence timeout. Neighbours beyond twice that share need not answer: they may leave the range.
   */
  private static final double CLOSING_SHARE = 0.375;

  /**
   * How many steps one way may take. Longer ways wait less often, but follow the goal less well.
   */
  private static final int STEPS_PER_WAY = 16;

  /** The share of the separation that a detour leaves between two agents. */
  private static final double PASSING_ROOM = 1.1;

  /** Keeps rounding out of the separation, as a share of it. */
  private static final double ROUNDING = 1e-9;

  private record Obstacle(Reservation way, boolean silent, boolean stands) {}

  private final long session;
  private final double separation;
  private final double closing;
  private final Map<String, Obstacle> silent = new LinkedHashMap<>();
  private final Set<Long> answered = new HashSet<>();
  private List<Obstacle> obstacles = List.of();
  private List<Broadcast> neighbours = List.of();
  private boolean cutOff;
  private @Nullable Point end;
  private long announcedAt;

  public Reservations(long session, double separation, double radioRange) {
    this.session = session;
    this.separation = separation;
    closing = CLOSING_SHARE * (radioRange - separation);
  }

  /**
   * Takes in a step's news. A neighbour that fell silent may be alive, so it stays an obstacle.
   *
   * @param heardAny whether any new message came in this step
   */
  public void update(
      Point position, List<Broadcast> known, List<Broadcast> fallenSilent, boolean heardAny) {
    for (Broadcast last : fallenSilent) {
      silent.put(last.sender().id(), new Obstacle(wayOf(last), true, true));
      cutOff |= mustAnswer(last, position);
      if (silent.size() > Neighbours.MAX_SESSIONS) {
        silent.remove(silent.keySet().iterator().next());
      }
    }
    cutOff &= !heardAny;
    neighbours = known;
    obstacles = new ArrayList<>();
    for (Broadcast message : known) {
      silent.remove(message.sender().id());
      Reservation way = wayOf(message);
      obstacles.add(new Obstacle(way, false, message.isAtRest()));
      if (Offer.Receipt.numberFor(session, way.receipts()) >= announcedAt) {
        answered.add(message.session());
      }
    }
    obstacles.addAll(silent.values());
  }

  /** One that keeps no separation is avoided where it was last heard, which is all that can be. */
  private static Reservation wayOf(Broadcast message) {
    Reservation way = message.reservation();
    return way != null
        ? way
        : new Reservation(0, message.position(), message.position(), List.of());
  }

  private boolean mustAnswer(Broadcast neighbour, Point position) {
    Reservation way = neighbour.reservation();
    return way != null && way.distance(position) <= distanceToKeep(way) + 2 * closing;
  }

  private double distanceToKeep(Reservation other) {
    return Math.max(separation, other.separation()) * (1 + ROUNDING);
  }

  /** Drops a silent agent that is known to be gone. */
  public void forget(String id) {
    cutOff &= silent.remove(id) == null;
  }

  /**
   * Tells whether a near neighbour fell silent and nobody has been heard since. The agent's own
   * radio may have failed, and then the others count on it to stay.
   */
  public boolean isCutOff() {
    return cutOff;
  }

  /** Returns the agent, slow enough to be heard before it reaches one that is now out of range. */
  public Agent slowed(Agent agent, Timeout silence) {
    double share = Math.min(1, silence.lastInterval() / (double) silence.length());
    return agent.withMaxStep(share == 0 ? 0 : Math.min(agent.maxStep(), closing * share));
  }

  /** Returns the agent with the length of a whole way for its step limit. */
  public Agent forWholeWay(Agent agent) {
    return agent.withMaxStep(Math.min(closing, STEPS_PER_WAY * agent.maxStep()));
  }

  /** Returns the sides of the agent's cell. A neighbour that may move keeps half of the gap. */
  public List<HalfSpace> sides(Point position) {
    List<HalfSpace> sides = new ArrayList<>(obstacles.size());
    for (Obstacle other : obstacles) {
      Point nearest = other.way.nearestTo(position);
      if (!nearest.equals(position)) {
        double gap = position.distance(nearest) - distanceToKeep(other.way) * (1 + ROUNDING);
        sides.add(
            Approach.awayFrom(nearest, position)
                .shrunk(-Math.max(0, other.silent ? gap : gap / 2)));
      }
    }
    return sides;
  }

  /** Tells whether a straight way keeps apart. Agents that are too near may only draw apart. */
  public boolean isClear(Point from, Point to) {
    for (Obstacle other : obstacles) {
      double now = other.silent ? other.way.distance(from) : other.way.from().distance(from);
      double least = Math.min(distanceToKeep(other.way), now * (1 - ROUNDING * 1e-4));
      if (other.way.distance(from, to) < least) {
        return false;
      }
    }
    return true;
  }

  /** Tells whether a way passes everyone with room to spare, as far as its goal allows that. */
  public boolean passes(Point from, Point to, Point goal) {
    for (Obstacle other : obstacles) {
      double atEnds = Math.min(other.way.distance(from), other.way.distance(goal));
      double wanted = Math.min(PASSING_ROOM * distanceToKeep(other.way), 0.999 * atEnds);
      if (other.way.distance(from, to) < wanted) {
        return false;
      }
    }
    return true;
  }

  /** Tells whether an agent that rests or is silent is within so many separations of a place. */
  public boolean isOccupied(Point place, double separations) {
    return obstacles.stream()
        .anyMatch(
            other ->
                other.stands
                    && other.way.distance(place)
                        < separations * distanceToKeep(other.way) * (1 + 4 * ROUNDING));
  }

  /**
   * Returns this step's target: on along the reserved way, or else along a new one to {@code
   * wanted}, or the agent's own position while it waits for receipts.
   *
   * @param allowed tells whether a target keeps all that the agent must keep now
   */
  public Point advance(Agent self, Point wanted, Predicate<Point> allowed, long step) {
    Point position = self.position();
    List<Broadcast> near = neighbours.stream().filter(n -> mustAnswer(n, position)).toList();
    Point goal = end == null || near.isEmpty() ? position : clearPart(position, end);
    if (position.isWithin(separation * ROUNDING, goal)
        || !allowed.test(Segments.farthestWithin(self, position, goal))) {
      goal = clearPart(position, wanted);
      announcedAt = step;
      answered.clear();
    }
    end = goal;
    return near.stream().allMatch(neighbour -> answered.contains(neighbour.session()))
        ? Segments.farthestWithin(self, position, goal)
        : position;
  }

  private Point clearPart(Point from, Point to) {
    return Segments.lastWhere(point -> isClear(from, point), from, to);
  }

  /** Gives up the reserved way. */
  public void stop() {
    end = null;
  }

  /** Returns what to say in this step. A way is over once its end has been the target. */
  public Reservation announce(Point position, Point target, long step) {
    List<Offer.Receipt> receipts = new ArrayList<>();
    for (Broadcast neighbour : neighbours) {
      Reservation way = wayOf(neighbour);
      if (!way.from().equals(way.to())) {
        receipts.add(new Offer.Receipt(neighbour.session(), neighbour.number()));
      }
    }
    if (receipts.size() > WireFormat.MAX_RECEIPTS) {
      Collections.shuffle(receipts, new Random(step));
      receipts = receipts.subList(0, WireFormat.MAX_RECEIPTS);
    }
    Reservation own = new Reservation(separation, position, end == null ? position : end, receipts);
    if (target.equals(end)) {
      end = null;
    }
    return own;
  }
}
