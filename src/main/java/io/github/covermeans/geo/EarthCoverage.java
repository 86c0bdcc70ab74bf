package io.github.covermeans.geo;

import io.github.covermeans.geometry.Point;
import io.github.covermeans.geometry.Projection;
import io.github.covermeans.geometry.Projector;
import io.github.covermeans.model.Agent;
import io.github.covermeans.model.PoiSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Coverage by true WGS84 distance, for PoIs and agents that lie in a {@link LocalPlane}. The agents
 * passed in have their true radii, in metres, with no margin taken.
 *
 * <p>Immutable and thread-safe. A call takes time linear in the sensed PoI–agent pairs, and solves
 * geodesics only for PoIs that the plane leaves in doubt.
 */
public final class EarthCoverage {
  /** The part of the margin that a start may use up; the rest still absorbs rounding. */
  private static final double SPARE = 0.75 * LocalPlane.MARGIN;

  private final LocalPlane plane;
  private final PoiSet pois;

  private EarthCoverage(LocalPlane plane, PoiSet pois) {
    this.plane = plane;
    this.pois = pois;
  }

  /** Returns the coverage of PoIs whose positions are points of this plane. */
  public static EarthCoverage of(LocalPlane plane, PoiSet pois) {
    return new EarthCoverage(plane, pois);
  }

  /** Returns the indices of the PoIs that no agent senses on the Earth, in ascending order. */
  public int[] uncovered(List<Agent> agents) {
    int[] watchers = watchers(inPlane(agents));
    for (Agent agent : agents) {
      Arrays.stream(reached(agent, poi -> watchers[poi] == 0)).forEach(poi -> watchers[poi]++);
    }
    return IntStream.range(0, watchers.length).filter(poi -> watchers[poi] == 0).toArray();
  }

  /** Returns the indices of the PoIs that an agent senses on the Earth, in ascending order. */
  public int[] sensedBy(Agent agent) {
    BitSet sensed = new BitSet();
    Arrays.stream(pois.sensedBy(inPlane(List.of(agent)).get(0))).forEach(sensed::set);
    Arrays.stream(reached(agent, poi -> !sensed.get(poi))).forEach(sensed::set);
    return sensed.stream().toArray();
  }

  /**
   * Returns the least true radius, margin included, with which agents at these positions cover
   * every PoI. Takes O(n·r) time.
   */
  public double sufficientRadius(List<Agent> agents) {
    List<Point> places = agents.stream().map(agent -> plane.toEarth(agent.position())).toList();
    double radius = 0;
    for (int poi = 0; poi < pois.size(); poi++) {
      Point position = pois.position(poi);
      double known = radius;
      if (agents.stream().noneMatch(agent -> agent.position().isWithin(known, position))) {
        Point place = plane.toEarth(position);
        double nearest =
            places.stream()
                .mapToDouble(other -> LocalPlane.between(place, other))
                .min()
                .orElse(Double.POSITIVE_INFINITY);
        radius = Math.max(radius, nearest);
      }
    }
    return LocalPlane.trueRadius(radius);
  }

  /**
   * Returns the agents to hand to a solver, in the same order: they sense in the plane every PoI
   * that the given ones sense on the Earth, and no round can then lose one.
   *
   * <p>Most just give up the margin. One that reaches a PoI on the Earth but not in the plane gets
   * the first of these that works: it keeps part of the margin; it shifts to the nearest point from
   * which it reaches all that it alone covers (only if it has no step limit); it is fixed in place,
   * with its radius widened by the stretch.
   */
  public List<Agent> admit(List<Agent> agents) {
    List<Agent> admitted = new ArrayList<>(inPlane(agents));
    int[] watchers = watchers(admitted);
    BitSet overstated = new BitSet();
    for (int i = 0; i < agents.size(); i++) {
      Agent given = agents.get(i);
      int[] missed = reached(given, poi -> watchers[poi] == 0);
      if (missed.length == 0) {
        continue;
      }
      int[] sensed = pois.sensedBy(admitted.get(i));
      Agent widened = admitted.get(i).withSensingRadius(radiusFor(given.position(), missed));
      double limit = given.sensingRadius() - LocalPlane.MARGIN + SPARE;
      IntStream own =
          IntStream.concat(
              Arrays.stream(missed), Arrays.stream(sensed).filter(poi -> watchers[poi] == 1));
      Agent agent =
          widened.sensingRadius() <= limit
              ? widened
              : shifted(admitted.get(i), own.toArray(), limit).orElse(widened.withMaxStep(0));
      admitted.set(i, agent);
      Arrays.stream(sensed).forEach(poi -> watchers[poi]--);
      for (int poi : pois.sensedBy(agent)) {
        if (agent.sensingRadius() <= limit || reaches(given, poi)) {
          watchers[poi]++;
        } else {
          overstated.set(poi);
        }
      }
    }
    holdOverstated(agents, admitted, overstated);
    return List.copyOf(admitted);
  }

  /**
   * A widened agent seems to sense PoIs that it does not. Their true watcher could release them on
   * its word, so that one is fixed in place too.
   */
  private void holdOverstated(List<Agent> agents, List<Agent> admitted, BitSet overstated) {
    for (int i = 0; i < agents.size() && !overstated.isEmpty(); i++) {
      Agent agent = admitted.get(i);
      int[] held = reached(agents.get(i).withPosition(agent.position()), overstated::get);
      if (held.length > 0) {
        admitted.set(i, agent.withMaxStep(0));
        Arrays.stream(held).forEach(overstated::clear);
      }
    }
  }

  private Optional<Agent> shifted(Agent agent, int[] own, double limit) {
    if (Double.isFinite(agent.maxStep())) {
      return Optional.empty();
    }
    List<Point> centres = Arrays.stream(own).mapToObj(pois::position).toList();
    return Projector.activeSet()
        .project(agent.position(), centres, agent.sensingRadius())
        .map(Projection::point)
        .map(
            point ->
                agent
                    .withPosition(point)
                    .withSensingRadius(Math.max(agent.sensingRadius(), radiusFor(point, own))))
        .filter(moved -> moved.sensingRadius() <= limit);
  }

  private double radiusFor(Point position, int[] needed) {
    return Math.nextUp(
        Arrays.stream(needed)
            .mapToDouble(poi -> position.distance(pois.position(poi)))
            .max()
            .orElseThrow());
  }

  private static List<Agent> inPlane(List<Agent> agents) {
    return agents.stream()
        .map(agent -> agent.withSensingRadius(LocalPlane.planeRadius(agent.sensingRadius())))
        .toList();
  }

  /** Returns how many agents sense each PoI in the plane. */
  private int[] watchers(List<Agent> agents) {
    int[] watchers = new int[pois.size()];
    agents.forEach(agent -> Arrays.stream(pois.sensedBy(agent)).forEach(poi -> watchers[poi]++));
    return watchers;
  }

  /** Returns the PoIs, of those asked about, that an agent senses on the Earth. */
  private int[] reached(Agent agent, IntPredicate asked) {
    double radius = agent.sensingRadius() + LocalPlane.MARGIN;
    double fromOrigin = StrictMath.hypot(agent.position().x(), agent.position().y());
    Agent generous = agent.withSensingRadius(radius * LocalPlane.largestScale(fromOrigin + radius));
    return Arrays.stream(pois.sensedBy(generous))
        .filter(asked)
        .filter(poi -> reaches(agent, poi))
        .toArray();
  }

  private boolean reaches(Agent agent, int poi) {
    return plane.distance(agent.position(), pois.position(poi)) <= agent.sensingRadius();
  }
}
