package io.github.covermeans.fleet.motion;

import io.github.covermeans.fleet.protocol.Broadcast;
import io.github.covermeans.geometry.Point;
import io.github.covermeans.model.Agent;
import java.util.ArrayList;
import java.util.List;

/**
 * Chooses a target when not every PoI can be kept: the one expected to cover the most weight at the
 * next step, if each PoI repeats its last move.
 */
final class Forecast {
  /** A forecast is taken to err by up to this share of the sensing radius. */
  private static final double ERROR = 0.2;

  /** Candidates lie on a lattice with this many points from the centre to the rim: some 200. */
  private static final int PLANE_LATTICE = 8;

  private static final int SPACE_LATTICE = 4;

  /** Among many PoIs the covered weight is smooth, so a coarser lattice keeps a step short. */
  private static final double POIS_FOR_FULL_LATTICE = 100;

  private record Expected(Point position, double weight) {}

  private final Agent self;
  private final List<Expected> expected = new ArrayList<>();

  /** A PoI is left to any of {@code neighbours} that senses it and is nearer to where it heads. */
  Forecast(Agent self, List<Sighting> sightings, List<Broadcast> neighbours) {
    this.self = self;
    for (Sighting sighting : sightings) {
      Point next = sighting.before().toward(sighting.position(), 2);
      boolean isOwn = true;
      for (Broadcast other : neighbours) {
        isOwn &= !takesOver(other, sighting.position(), next);
      }
      if (isOwn) {
        expected.add(new Expected(next, sighting.poi().weight()));
      }
    }
  }

  private boolean takesOver(Broadcast neighbour, Point now, Point next) {
    return neighbour.accepts()
        && neighbour.sender().senses(now)
        && neighbour.position().squaredDistance(next) < self.position().squaredDistance(next);
  }

  /** Of equally good candidates, returns the one nearest the post. */
  Point bestTarget(Point post) {
    Point best = Segments.farthestWithin(self, self.position(), post);
    double bestWeight = weightCoveredFrom(best);
    for (Point candidate : candidates()) {
      double weight = weightCoveredFrom(candidate);
      if (weight > bestWeight
          || (weight == bestWeight && candidate.distance(post) < best.distance(post))) {
        best = candidate;
        bestWeight = weight;
      }
    }
    return best;
  }

  private List<Point> candidates() {
    Point centre = self.position();
    double range = Math.min(self.maxStep(), self.sensingRadius());
    if (expected.isEmpty() || Double.isInfinite(range)) {
      return List.of();
    }
    int finest = centre.dimension() == 2 ? PLANE_LATTICE : SPACE_LATTICE;
    int side =
        (int) Math.max(2, finest * Math.min(1, Math.sqrt(POIS_FOR_FULL_LATTICE / expected.size())));
    int height = centre.dimension() == 2 ? 0 : side;
    double spacing = range / side;
    List<Point> candidates = new ArrayList<>();
    for (int x = -side; x <= side; x++) {
      for (int y = -side; y <= side; y++) {
        for (int z = -height; z <= height; z++) {
          if (x * x + y * y + z * z <= side * side) {
            Point candidate = centre.plus(x * spacing, y * spacing, z * spacing);
            candidates.add(Segments.farthestWithin(self, centre, candidate));
          }
        }
      }
    }
    return candidates;
  }

  private double weightCoveredFrom(Point candidate) {
    double sum = 0;
    double certain = (1 - 1.01 * ERROR) * self.sensingRadius();
    for (Expected poi : expected) {
      double squared = candidate.squaredDistance(poi.position);
      if (squared < certain * certain) {
        sum += poi.weight;
      } else {
        double chance = 0.5 + (1 - Math.sqrt(squared) / self.sensingRadius()) / (2 * ERROR);
        sum += chance <= 0 ? 0 : chance >= 1 ? poi.weight : poi.weight * chance;
      }
    }
    return sum;
  }
}
