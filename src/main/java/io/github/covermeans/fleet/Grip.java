package io.github.covermeans.fleet;

import io.github.covermeans.geometry.EnclosingBall;
import io.github.covermeans.geometry.Point;
import io.github.covermeans.model.Agent;
import io.github.covermeans.model.Poi;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Keeps PoIs that stand still from slipping away through a robot's errors.
 *
 * <p>A taut tether puts its PoI exactly on the rim, so the least error takes it out of range. The
 * step is then reckoned from a point on the way back, where all that was held is in range again.
 */
final class Grip {
  /** A PoI of the same label is the same one, if its position wavers by less than this of ρ. */
  private static final double WAVER = 0.25;

  /**
   * Where a step is reckoned from, and with which PoIs.
   *
   * @param pinned whether no point has them all in range, so that it is best to stay at this one
   */
  record Footing(Agent self, List<Poi> pois, boolean pinned) {}

  private final double epsilon;
  private Footing last;
  private Agent atTarget;

  /** An agent that stayed is taken to be still there, while it is within ε of there. */
  Grip(Agent agent, double epsilon) {
    this.epsilon = epsilon;
    last = new Footing(agent, List.of(), false);
    atTarget = agent;
  }

  /** The footing of an agent that remembers nothing. */
  static Footing plain(Agent self, List<Poi> reported) {
    List<Poi> inRange = new ArrayList<>(reported.size());
    for (Poi poi : reported) {
      if (self.senses(poi.position())) {
        inRange.add(poi);
      }
    }
    return new Footing(self, inRange, false);
  }

  void remember(Footing footing, Point target) {
    last = footing;
    atTarget = footing.self.withPosition(target);
  }

  /** Tells whether a robot is as near a point as its errors let it be. */
  boolean isAt(Agent robot, Point point) {
    return robot.position().distance(point) <= epsilon;
  }

  Footing footing(Agent robot, List<Poi> reported) {
    Footing plain = plain(robot, reported);
    boolean allInRange = plain.pois.size() == reported.size();
    if (last.pois.isEmpty() || (allInRange && robot.equals(atTarget))) {
      return plain;
    }
    List<Point> slipped = slippedFrom(robot);
    boolean stays = last.self.equals(atTarget) && isAt(robot, atTarget.position());
    return allInRange && slipped.isEmpty() && !stays
        ? plain
        : regained(robot, reported, slipped, stays);
  }

  /** Returns the PoIs that the last step kept, as it saw them, and that are now out of range. */
  private List<Point> slippedFrom(Agent robot) {
    List<Point> slipped = new ArrayList<>();
    for (Poi poi : last.pois) {
      if (!robot.senses(poi.position()) && atTarget.senses(poi.position())) {
        slipped.add(poi.position());
      }
    }
    return slipped;
  }

  /** The haven keeps all that was held: the last target or, if PoIs wavered, their middle. */
  private Footing regained(Agent robot, List<Poi> reported, List<Point> slipped, boolean stays) {
    Predicate<Poi> known = heldByLabel();
    List<Poi> held =
        reported.stream()
            .filter(poi -> known.test(poi) || isInRangeOfBoth(robot, poi.position()))
            .toList();
    List<Point> needed = Stream.concat(slipped.stream(), positions(held)).toList();
    Predicate<Point> keepsAll = at -> needed.stream().allMatch(robot.withPosition(at)::senses);

    Point haven = atTarget.position();
    if (!keepsAll.test(haven)) {
      haven = EnclosingBall.of(needed).centre();
      if (!keepsAll.test(haven)) {
        return new Footing(robot.withPosition(haven), held, true);
      }
    }
    Point from =
        stays && haven.equals(atTarget.position())
            ? haven
            : Steps.lastWhere(keepsAll, haven, robot.position());
    Footing footing = plain(robot.withPosition(from), reported);
    // The sensor may not show these from where the robot is. Weightless, none pulls twice.
    List<Point> shown = slipped.isEmpty() ? List.of() : positions(held).toList();
    slipped.stream()
        .filter(position -> !shown.contains(position))
        .forEach(position -> footing.pois.add(Poi.of("", position, 0)));
    return footing;
  }

  private boolean isInRangeOfBoth(Agent robot, Point position) {
    return robot.senses(position) && atTarget.senses(position);
  }

  /** A label that two held PoIs share tells nothing. */
  private Predicate<Poi> heldByLabel() {
    Map<String, Optional<Point>> positions = new HashMap<>();
    for (Poi poi : last.pois) {
      if (last.pinned || atTarget.senses(poi.position())) {
        positions.merge(poi.label(), Optional.of(poi.position()), (one, other) -> Optional.empty());
      }
    }
    return poi ->
        positions
            .getOrDefault(poi.label(), Optional.empty())
            .filter(before -> before.isWithin(WAVER * atTarget.sensingRadius(), poi.position()))
            .isPresent();
  }

  private static Stream<Point> positions(List<Poi> pois) {
    return pois.stream().map(Poi::position);
  }
}
