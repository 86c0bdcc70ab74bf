package io.github.covermeans.geometry;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Projects exactly: add the most violated ball to the active ones, solve those few in closed form,
 * and repeat. Each step moves the point farther from the target, so no active set comes back.
 */
final class ActiveSetProjector implements Projector {
  static final Projector INSTANCE = new ActiveSetProjector();

  /** If no face comes this near (in radii) to satisfying its few balls, they have no interior. */
  private static final double DISJOINT = 1e-12;

  /** Only rounding could make the steps cycle, and then the point is right to rounding already. */
  private static final int MAX_STEPS = 200;

  private ActiveSetProjector() {}

  @Override
  public Optional<Projection> project(Point target, List<Point> centres, double radius) {
    UnitBalls problem = new UnitBalls(target, centres, radius);
    Face face = Face.interior(problem);
    for (int step = 0; step < MAX_STEPS; step++) {
      int violated = mostViolated(problem, face.point);
      if (violated < 0) {
        break;
      }
      face = adding(problem, face.balls, violated, target.dimension());
      if (face == null) {
        return Optional.empty();
      }
    }
    double[] multipliers = new double[centres.size()];
    for (int k = 0; k < face.balls.length; k++) {
      multipliers[face.balls[k]] += face.multipliers[k];
    }
    return Optional.of(problem.projection(face.point, multipliers));
  }

  private static int mostViolated(UnitBalls problem, Offset point) {
    int worst = -1;
    double worstSquared = 1 + 2 * UnitBalls.ROUNDING;
    for (int ball = 0; ball < problem.centres.length; ball++) {
      Offset away = point.minus(problem.centres[ball]);
      if (away.dot(away) > worstSquared) {
        worst = ball;
        worstSquared = away.dot(away);
      }
    }
    return worst;
  }

  /** The new ball is active for certain; each subset of the old ones is tried beside it. */
  private static @Nullable Face adding(UnitBalls problem, int[] active, int added, int dimension) {
    Face best = null;
    double bestExcess = DISJOINT;
    for (int subset = 0; subset < 1 << active.length && bestExcess > UnitBalls.ROUNDING; subset++) {
      Face face =
          Integer.bitCount(subset) < dimension
              ? Face.of(problem, chosen(active, subset, added))
              : null;
      double excess = face == null ? DISJOINT : greatestExcess(problem, face.point, active);
      if (excess < bestExcess) {
        best = face;
        bestExcess = excess;
      }
    }
    return best;
  }

  private static int[] chosen(int[] active, int subset, int added) {
    int[] balls = new int[Integer.bitCount(subset) + 1];
    balls[0] = added;
    int count = 1;
    for (int k = 0; k < active.length; k++) {
      if ((subset >> k & 1) == 1) {
        balls[count++] = active[k];
      }
    }
    return balls;
  }

  private static double greatestExcess(UnitBalls problem, Offset point, int[] balls) {
    double greatest = 0;
    for (int ball : balls) {
      greatest = Math.max(greatest, problem.excess(point, ball));
    }
    return greatest;
  }
}
