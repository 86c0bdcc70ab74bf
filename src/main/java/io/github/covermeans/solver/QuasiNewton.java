package io.github.covermeans.solver;

import io.github.covermeans.geometry.Point;
import io.github.covermeans.support.LimitedMemoryBfgs;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;

/**
 * Longer steps than the paper's, by {@link LimitedMemoryBfgs}.
 *
 * <p>The gradient of J at an agent is 2û(x − c), so the paper's round is a projected gradient step
 * scaled by 1/2û, and crawls along valleys. Here that scaling is only the first guess at the
 * inverse Hessian, which the last few rounds correct. The gradient is taken from the projected
 * centroid, so it has no part along which an agent is held back. Not thread-safe.
 */
final class QuasiNewton {
  private static final int AXES = 3;

  private final LimitedMemoryBfgs method = new LimitedMemoryBfgs();

  /**
   * Returns where each agent should aim, given the paper's next moves; empty in the first round.
   */
  Optional<IntFunction<Optional<Point>>> goals(Memberships memberships, List<Move> moves) {
    double[] position = new double[AXES * moves.size()];
    double[] gradient = new double[position.length];
    double[] mass = new double[position.length];
    for (int agent = 0; agent < moves.size(); agent++) {
      Move move = moves.get(agent);
      double[] from = move.from().toArray();
      double[] to = move.agent().maxStep() > 0 ? move.target().toArray() : from;
      for (int axis = 0, k = AXES * agent; axis < from.length; axis++, k++) {
        position[k] = from[axis];
        mass[k] = memberships.mass(agent);
        gradient[k] = mass[k] * (from[axis] - to[axis]);
      }
    }
    method.observe(position, gradient);
    return method
        .step(mass)
        .map(step -> agent -> Optional.of(after(moves.get(agent).from(), AXES * agent, step)));
  }

  private static Point after(Point from, int k, double[] step) {
    return from.plus(step[k], step[k + 1], step[k + 2]);
  }
}
