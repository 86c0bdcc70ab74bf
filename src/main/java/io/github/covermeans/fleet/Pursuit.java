package io.github.covermeans.fleet;

import io.github.covermeans.geometry.Point;
import io.github.covermeans.model.Agent;
import io.github.covermeans.model.Poi;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Steers among PoIs that move at most v a step.
 *
 * <p>A PoI within ρ − v of the target is still sensed at the next step, and is <em>held</em>. Held
 * PoIs come first at that step, so a scene that drifts as a whole can always be followed. When it
 * proves impossible to keep them, the PoIs are taken for passing traffic, and the agent works from
 * its post by a {@link Forecast} until things have been calm for a while.
 */
final class Pursuit {
  /** After this many steps in which all that was held could be kept, traffic is over. */
  static final int CALM_STEPS = 100;

  /** PoIs are taken on at ρ − 1.05 v: what is left to ρ − v absorbs rounding in their positions. */
  private static final double CAUTION = 1.05;

  private final double poiStep;
  private final boolean release;

  private Point post = Point.of(0, 0);
  private Map<String, Point> lastSeen = Map.of();
  private Set<String> held = Set.of();
  private int trafficSteps;

  Pursuit(double poiStep, boolean release) {
    this.poiStep = poiStep;
    this.release = release;
  }

  double reach(Agent self) {
    return Math.max(0, self.sensingRadius() - CAUTION * poiStep);
  }

  void start(Agent self, List<Poi> pois) {
    post = self.position();
    remember(self, pois, self.position(), Set.of());
  }

  void movePost(Point place) {
    post = place;
  }

  /** Without a goal the agent returns to its post, where PoIs were once to be found. */
  Course steer(
      Agent self,
      List<Poi> pois,
      List<Message> neighbours,
      Optional<Point> goal,
      Predicate<Point> released,
      double epsilon) {
    List<Poi> tethers = pois.stream().filter(poi -> !released.test(poi.position())).toList();
    List<Point> promised = new ArrayList<>();
    List<Poi> others = new ArrayList<>();
    for (Poi poi : tethers) {
      if (held.contains(poi.label())) {
        promised.add(poi.position());
      } else {
        others.add(poi);
      }
    }
    double safe = self.sensingRadius() - poiStep;
    Optional<Point> escort =
        isBeyondFollowing(self, pois)
            ? Optional.empty()
            : new Escort(self, goal.orElse(post), reach(self), safe).target(promised, others);
    trafficSteps = escort.isEmpty() ? CALM_STEPS : Math.max(0, trafficSteps - 1);
    Point wanted =
        trafficSteps == 0
            ? escort.orElseThrow()
            : forecast(self, pois, release ? neighbours : List.of()).bestTarget(post);

    // Resting must not eat into the margin, so it is for agents that have all their tethers safe.
    boolean rests =
        self.position().distance(wanted) < epsilon
            && beyond(safe, self.position(), tethers).equals(beyond(safe, wanted, tethers));
    Point target = rests ? self.position() : wanted;
    Set<String> kept = new HashSet<>();
    for (Poi poi : tethers) {
      if (target.isWithin(Math.max(0, safe), poi.position()) && held.contains(poi.label())) {
        kept.add(poi.label());
      }
    }
    remember(self, pois, target, kept);
    return new Course(target, rests, rests ? 0 : 1, beyond(safe, target, tethers));
  }

  /** PoIs that cross half the radius in a step, or far exceed their stated pace, outrun tethers. */
  private boolean isBeyondFollowing(Agent self, List<Poi> pois) {
    return poiStep > self.sensingRadius() / 2
        || pois.stream().anyMatch(poi -> !before(poi).isWithin(2 * poiStep, poi.position()));
  }

  private Forecast forecast(Agent self, List<Poi> pois, List<Message> neighbours) {
    Forecast forecast = new Forecast(self, neighbours);
    pois.forEach(poi -> forecast.add(poi, before(poi)));
    return forecast;
  }

  private Point before(Poi poi) {
    return lastSeen.getOrDefault(poi.label(), poi.position());
  }

  private static List<Poi> beyond(double radius, Point centre, List<Poi> pois) {
    return pois.stream().filter(poi -> centre.distance(poi.position()) > radius).toList();
  }

  private void remember(Agent self, List<Poi> pois, Point target, Set<String> kept) {
    lastSeen = new HashMap<>();
    held = new HashSet<>(kept);
    for (Poi poi : pois) {
      lastSeen.put(poi.label(), poi.position());
      if (target.isWithin(reach(self), poi.position())) {
        held.add(poi.label());
      }
    }
  }
}
