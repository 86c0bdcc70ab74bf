package io.github.covermeans.plan;

import java.util.List;
import java.util.Optional;

/** Covers all the sites with a given number of balls, of as small a radius as it can find. */
final class SmallestRadius {
  /** By which share of the radius the first attempt tries to go below the best. */
  private static final double FIRST_STRIDE = 0.04;

  /** Below this stride an attempt gets all the steps that are left. */
  private static final double LAST_STRIDE = 1e-3;

  private static final double PATIENCE = 0.12;

  private final Sites sites;
  private final int count;
  private final Stage stage;

  private SmallestRadius(Sites sites, int count, Stage stage) {
    this.sites = sites;
    this.count = count;
    this.stage = stage;
  }

  /** Returns {@code count} balls of one radius. There must be more sites than that. */
  static List<Ball> cover(Sites sites, int count, Stage stage) {
    return new SmallestRadius(sites, count, stage).search();
  }

  private List<Ball> search() {
    List<Ball> best = tightened(List.of());
    if (count == 1) {
      return best;
    }
    best = smaller(best, onLattice(radiusOf(best)));
    CoverSearch search = new CoverSearch(sites, best, stage);
    double stride = FIRST_STRIDE;
    while (stage.goesOn() && radiusOf(best) > Question.LEAST_RADIUS) {
      stage.found("radius " + Wording.roundedUp(radiusOf(best)));
      boolean isLast = stride < LAST_STRIDE;
      double target = radiusOf(best) * (1 - (isLast ? 1e-7 : stride));
      Optional<List<Ball>> found =
          search.attempt(
              Ball.withRadius(best, target), count, isLast ? 1 : stage.fraction() + PATIENCE);
      best = smaller(best, tightened(search.last()));
      stride = found.isPresent() ? stride : stride / 3;
    }
    return best;
  }

  /** Bisects for the least radius at which a lattice needs no more balls than there are. */
  private List<Ball> onLattice(double enough) {
    List<Ball> best = List.of();
    if (Lattice.suits(sites, count)) {
      Sites sample = sites.coarsened(64L * count);
      double tooSmall = enough / 2;
      for (int round = 0; round < 9 && stage.isBefore(0.3); round++) {
        double radius = (tooSmall + enough) / 2;
        List<Ball> balls = Lattice.cover(sites, sample, radius, stage);
        if (balls.size() <= count) {
          best = balls;
          enough = radius;
        } else {
          tooSmall = radius;
        }
      }
    }
    return best.isEmpty() ? best : tightened(best);
  }

  /** Fills up the balls, then centres each on its nearest sites for as long as that pays. */
  private List<Ball> tightened(List<Ball> start) {
    List<Ball> best =
        recentred(start.size() < count ? new Traversal(sites, start).extendTo(count) : start);
    for (double deadline = stage.fraction() + 0.02; stage.isBefore(deadline); ) {
      List<Ball> next = recentred(best);
      if (radiusOf(next) >= radiusOf(best)) {
        break;
      }
      best = next;
    }
    return best;
  }

  private List<Ball> recentred(List<Ball> balls) {
    List<Ball> enclosed =
        new Clusters(sites, Ball.withRadius(balls, Double.POSITIVE_INFINITY), stage)
            .enclosed(stage);
    double radius =
        enclosed.stream().mapToDouble(Ball::radius).reduce(Question.LEAST_RADIUS, Math::max);
    return Ball.withRadius(enclosed, radius);
  }

  private static List<Ball> smaller(List<Ball> best, List<Ball> other) {
    return !other.isEmpty() && radiusOf(other) < radiusOf(best) ? other : best;
  }

  static double radiusOf(List<Ball> balls) {
    return balls.get(0).radius();
  }
}
