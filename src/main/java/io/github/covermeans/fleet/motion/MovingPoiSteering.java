package io.github.covermeans.fleet.motion;

import io.github.covermeans.fleet.protocol.Broadcast;
import io.github.covermeans.geometry.Point;
import io.github.covermeans.model.Agent;
import io.github.covermeans.model.Poi;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Steers among PoIs that move at most v a step.
 *
 * <p>A PoI within ρ − v of the target is still sensed at the next step, and is <em>held</em>. Held
 * PoIs come first at that step, so a scene that drifts as a whole can always be followed. When it
 * proves impossible to keep them, the PoIs are taken for passing traffic, and the agent works from
 * its post by a {@link Forecast} until things have been calm for a while.
 */
final class MovingPoiSteering {
  /** After this many steps in which all that was held could be kept, traffic is over. */
  static final int CALM_STEPS = 100;

  /** PoIs are taken on at ρ − 1.05 v: what is left to ρ − v absorbs rounding in their positions. */
  private static final double CAUTION = 1.05;

  private final double poiStep;
  private final boolean release;
  private final double reach;
  private final double safe;

  private final Map<String, Sighting> lastSeen = new HashMap<>();
  private Point lastTarget;
  private Point home;
  private @Nullable Point lostAgentsPost;
  private int trafficSteps;

  MovingPoiSteering(Agent agent, double poiStep, boolean release) {
    this.poiStep = poiStep;
    this.release = release;
    reach = Math.max(0, agent.sensingRadius() - CAUTION * poiStep);
    safe = Math.max(0, agent.sensingRadius() - poiStep);
    lastTarget = agent.position();
    home = agent.position();
  }

  /** Returns within what distance of its target the agent takes a PoI on. */
  double reach() {
    return reach;
  }

  void start(Point position, List<Poi> pois) {
    home = position;
    look(pois);
    lastTarget = position;
  }

  /** Makes the post that of a lost agent; null makes it the agent's own start again. */
  void standIn(@Nullable Point place) {
    lostAgentsPost = place;
  }

  /** Without a goal the agent returns to its post, where PoIs were once to be found. */
  Motion steer(
      Agent self,
      List<Poi> pois,
      List<Broadcast> neighbours,
      Optional<Point> goal,
      Predicate<Point> released,
      double epsilon) {
    Point post = lostAgentsPost != null ? lostAgentsPost : home;
    List<Sighting> sightings = look(pois);
    Optional<Point> tethered =
        outrunTethers(self, sightings)
            ? Optional.empty()
            : new MovingPoiTethers(self, goal.orElse(post), reach, safe, released)
                .target(sightings);
    trafficSteps = tethered.isEmpty() ? CALM_STEPS : Math.max(0, trafficSteps - 1);
    Point wanted =
        trafficSteps == 0
            ? Segments.lastWhere(
                keepingStill(sightings, self, released), self.position(), tethered.orElseThrow())
            : new Forecast(self, sightings, release ? neighbours : List.of()).bestTarget(post);

    // A move that the step limit cuts short is no sign of rest.
    double least = self.maxStep() > 0 ? Math.min(epsilon, self.maxStep() / 2) : epsilon;
    // However short the move, it is made if it brings a PoI to safety.
    List<Poi> atRisk = atRisk(wanted, pois, released);
    boolean rests =
        self.position().distance(wanted) < least
            && atRisk.equals(atRisk(self.position(), pois, released));
    lastTarget = rests ? self.position() : wanted;
    return new Motion(lastTarget, rests, rests ? 0 : 1, atRisk);
  }

  /**
   * A PoI that stands still needs no slack, so the agent can always keep it, if only by staying.
   */
  private static Predicate<Point> keepingStill(
      List<Sighting> sightings, Agent self, Predicate<Point> released) {
    List<Point> still =
        sightings.stream().filter(Sighting::standsStill).map(Sighting::position).toList();
    return target ->
        still.stream()
            .allMatch(poi -> target.isWithin(self.sensingRadius(), poi) || released.test(poi));
  }

  /** Matches the PoIs by label with those of the last step. */
  private List<Sighting> look(List<Poi> pois) {
    List<Sighting> sightings = new ArrayList<>(pois.size());
    for (Poi poi : pois) {
      sightings.add(lastSeen.compute(poi.label(), (label, last) -> next(poi, last)));
    }
    if (lastSeen.size() > sightings.size()) {
      lastSeen.clear();
      sightings.forEach(sighting -> lastSeen.put(sighting.poi().label(), sighting));
    }
    return sightings;
  }

  private Sighting next(Poi poi, @Nullable Sighting last) {
    if (last == null) {
      return new Sighting(poi, poi.position(), false, false);
    }
    boolean held = lastTarget.isWithin(last.held() ? safe : reach, last.position());
    return new Sighting(poi, last.position(), held, last.position().equals(poi.position()));
  }

  /**
   * Tethers are no use on PoIs that cross half the radius in a step, or are seen to be faster than
   * the agent, or much faster than stated.
   */
  private boolean outrunTethers(Agent self, List<Sighting> sightings) {
    double fastest = Math.min(2 * poiStep, self.maxStep());
    for (Sighting sighting : sightings) {
      if (!sighting.before().isWithin(fastest, sighting.position())) {
        return true;
      }
    }
    return poiStep > safe;
  }

  private List<Poi> atRisk(Point target, List<Poi> pois, Predicate<Point> released) {
    List<Poi> atRisk = new ArrayList<>();
    for (Poi poi : pois) {
      if (!target.isWithin(safe, poi.position()) && !released.test(poi.position())) {
        atRisk.add(poi);
      }
    }
    return atRisk;
  }
}
