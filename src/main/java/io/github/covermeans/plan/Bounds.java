package io.github.covermeans.plan;

import io.github.covermeans.geometry.EnclosingBall;
import java.util.Arrays;
import java.util.List;

/** Proven lower bounds on the answers. */
final class Bounds {
  private static final String STAGE = "lower bound";
  private static final double SHARE = 0.05;
  private static final int BISECTIONS = 8;

  private Bounds() {}

  /** No fewer balls cover all the sites. */
  static int onAgents(Sites sites, double radius, Effort effort) {
    if (sites.size() == 0 || radius >= sites.diagonal()) {
      return Math.min(1, sites.size());
    }
    int apart = packing(sites, radius, effort).length;
    return apart == 1 && radiusOfOne(sites) > radius ? 2 : apart;
  }

  /** No fewer balls cover {@code wanted} of the weight. */
  static int onAgents(Sites sites, double radius, double wanted, Effort effort) {
    double spare = sites.totalWeight() - wanted;
    double[] weights =
        Arrays.stream(packing(sites, radius, effort)).mapToDouble(sites::weight).sorted().toArray();
    int leftOut = 0;
    for (double sum = 0; leftOut < weights.length; leftOut++) {
      sum += weights[leftOut];
      if (sum > spare) {
        break;
      }
    }
    int crowded = Crowding.bound(sites, radius, wanted, effort.stage(STAGE, sites, 2 * SHARE));
    return Math.max(Math.max(1, crowded), weights.length - leftOut);
  }

  /** With no smaller radius do {@code count} balls cover all the sites; {@code enough} does. */
  static double onRadius(Sites sites, int count, double enough, Effort effort) {
    if (count >= sites.size()) {
      return 0;
    }
    if (count == 1) {
      return radiusOfOne(sites);
    }
    Traversal traversal = new Traversal(sites, List.of());
    traversal.extendTo(count);
    double tooSmall = Math.sqrt(traversal.squaredGap()) / 2 * (1 - Packing.ROUNDING);
    double unproven = enough;
    Stage stage = effort.stage(STAGE, sites, 2 * SHARE);
    for (int round = 1; round <= BISECTIONS && stage.goesOn(); round++) {
      double radius = (tooSmall + unproven) / 2;
      if (Packing.of(sites, radius, count + 1, stage, (double) round / BISECTIONS).length > count) {
        tooSmall = radius;
      } else {
        unproven = radius;
      }
    }
    return tooSmall;
  }

  private static int[] packing(Sites sites, double radius, Effort effort) {
    return Packing.of(sites, radius, sites.size(), effort.stage(STAGE, sites, SHARE), 1);
  }

  /** The enclosing ball's radius, less all that rounding its centre may have added. */
  private static double radiusOfOne(Sites sites) {
    EnclosingBall ball = EnclosingBall.of(sites.positions(sites.all()));
    double rounding = Arrays.stream(ball.centre().toArray()).map(Math::ulp).max().orElseThrow();
    return Math.max(0, ball.radius() * (1 - 1e-9) - 2 * rounding);
  }
}
