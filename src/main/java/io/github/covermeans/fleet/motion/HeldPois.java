package io.github.covermeans.fleet.motion;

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
public final class HeldPois {
  /** A PoI of the same label is the same one, if its position wavers by less than this of ρ. */
  private static final double WAVER = 0.25;

  /**
   * Where a step is reckoned from, and with which PoIs.
   *
   * @param pinned whether no point has them all in range, so that it is best to stay at this one
   */
  public record LocalScene(Agent self, List<Poi> pois, boolean pinned) {}

  private final double epsilon;
  private LocalScene last;
  private Agent atTarget;

  /** An agent that stayed is taken to be still there, while it is within ε of there. */
  public HeldPois(Agent agent, double epsilon) {
    this.epsilon = epsilon;
    last = new LocalScene(agent, List.of(), false);
    atTarget = agent;
  }

  /** The scene of an agent that remembers nothing. */
  public static LocalScene plain(Agent self, List<Poi> reported) {
    List<Poi> inRange = new ArrayList<>(reported.size());
    for (Poi poi : reported) {
      if (self.senses(poi.position())) {
        inRange.add(poi);
      }
    }
    return new LocalScene(self, inRange, false);
  }

  public void remember(LocalScene scene, Point target) {
    last = scene;
    atTarget = scene.self.withPosition(target);
  }

  /** Tells whether a robot is as near a point as its errors let it be. */
  public boolean isAt(Agent robot, Point point) {
    return robot.position().distance(point) <= epsilon;
  }

  public LocalScene scene(Agent robot, List<Poi> reported) {
    LocalScene plain = plain(robot, reported);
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
  private LocalScene regained(Agent robot, List<Poi> reported, List<Point> slipped, boolean stays) {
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
        return new LocalScene(robot.withPosition(haven), held, true);
      }
    }
    Point from =
        stays && haven.equals(atTarget.position())
            ? haven
            : Segments.lastWhere(keepsAll, haven, robot.position());
    LocalScene scene = plain(robot.withPosition(from), reported);
    // The sensor may not show these from where the robot is. Weightless, none pulls twice.
    List<Point> shown = slipped.isEmpty() ? List.of() : positions(held).toList();
    slipped.stream()
        .filter(position -> !shown.contains(position))
        .forEach(position -> scene.pois.add(Poi.of("", position, 0)));
    return scene;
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
