package io.github.covermeans.plan.cover;

import io.github.covermeans.geometry.region.Ball;
import io.github.covermeans.plan.budget.StepBudget;
import io.github.covermeans.plan.spatial.Clusters;
import io.github.covermeans.plan.spatial.DemandPoints;
import java.util.List;
import java.util.Optional;

/**
 * Where balls may stand: anywhere in the free space, or on given sites. The searches ask only this
 * about places, so each of them serves every kind. All balls returned stand on allowed places, and
 * far enough from each other.
 */
public interface Places {
  /** Returns the places that are left when some more balls are fixed. */
  Places around(List<Ball> more);

  /** Returns the finder of moves for a state. */
  SwapFinder swapsIn(CoverState cover, StepBudget budget);

  /**
   * Returns the given balls, and more of this radius for the needs that they leave. It is quick and
   * greedy, and leaves a need unmet only where no place for it is free.
   */
  List<Ball> completed(DemandPoints demand, List<Ball> balls, double radius, StepBudget budget);

  /**
   * Returns the given balls and more, far from them, until there are {@code count} or no place is
   * free. The radii mean nothing.
   */
  List<Ball> extended(DemandPoints demand, List<Ball> balls, int count, StepBudget budget);

  /**
   * Moves each ball to where it senses its {@link Clusters cluster} with the least radius, and
   * gives it that radius, which is never more than it had.
   */
  List<Ball> recentred(DemandPoints demand, List<Ball> balls, StepBudget budget);

  /** Returns a cover by a regular pattern, if that suits about {@code count} balls. */
  Optional<List<Ball>> pattern(DemandPoints demand, int count, double radius, StepBudget budget);

  /** Returns a cover by at most so many balls in a row, if that suits. */
  Optional<List<Ball>> alongLine(DemandPoints demand, double radius, int most);
}
