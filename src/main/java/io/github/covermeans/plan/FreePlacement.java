package io.github.covermeans.plan;

import io.github.covermeans.plan.bounds.LowerBounds;
import io.github.covermeans.plan.budget.Effort;
import io.github.covermeans.plan.budget.StepBudget;
import io.github.covermeans.plan.cover.MaxCoverageSearch;
import io.github.covermeans.plan.cover.PCenterSearch;
import io.github.covermeans.plan.cover.SetCoverSearch;
import io.github.covermeans.plan.kmeans.KMeansSearch;
import io.github.covermeans.plan.spatial.Ball;
import io.github.covermeans.plan.spatial.DemandPoints;
import io.github.covermeans.plan.spatial.KdTree;
import io.github.covermeans.support.Arguments;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;

/**
 * What fixed agents leave to plan, and the answers that need one search each.
 *
 * @param all every point, since all of them pull
 * @param open the points that no fixed agent senses
 * @param scale by how much distances may be overstated, which lower bounds must allow for
 */
record FreePlacement(
    DemandPoints all, DemandPoints open, List<Ball> fixed, double scale, Effort effort) {
  private static final String FEWEST = "fewest agents";

  /** The share of a full search that is spent on a cover that another search only starts from. */
  static final double ROUGH = 0.2;

  /** The movable balls, with the lower bound that belongs to the question. */
  record Answer(List<Ball> balls, OptionalInt agentsBound, OptionalDouble radiusBound) {}

  static FreePlacement of(DemandPoints all, List<Ball> fixed, double stretch, Effort effort) {
    return new FreePlacement(all, all.outside(fixed), fixed, 1 + stretch, effort);
  }

  /** No fewer movable balls of this radius cover all, by the true distances. */
  int agentsBound(double radius) {
    return LowerBounds.onAgents(surelyOpen(), radius * scale, effort);
  }

  private DemandPoints surelyOpen() {
    return scale == 1
        ? open
        : all.outside(fixed.stream().map(b -> new Ball(b.centre(), b.radius() * scale)).toList());
  }

  Answer fewestAgents(double radius) {
    int bound = agentsBound(radius);
    List<Ball> cover = fewestBalls(radius, bound, 1);
    return answer(KMeansSearch.settled(all, fixed, cover, effort), bound);
  }

  Answer fewestAgents(double radius, double share) {
    double wanted = wantedOf(open, share);
    if (wanted <= 0 && !fixed.isEmpty()) {
      return answer(List.of(), 0);
    }
    DemandPoints sure = surelyOpen();
    double surelyWanted = wantedOf(sure, share);
    int bound =
        surelyWanted <= 0 && !fixed.isEmpty()
            ? 0
            : LowerBounds.onAgents(sure, radius * scale, surelyWanted, effort);
    List<Ball> cover = fewestBalls(radius, LowerBounds.onAgents(open, radius, effort), ROUGH);
    StepBudget budget = effort.stage("fewest agents for the share", open, 1 - ROUGH);
    List<Ball> enough = MaxCoverageSearch.fewest(open, cover, wanted, Math.max(1, bound), budget);
    return answer(KMeansSearch.settled(all, fixed, enough, effort), bound);
  }

  /** The weight still to cover, if all but these points are covered already. */
  private double wantedOf(DemandPoints demand, double share) {
    double total = all.totalWeight();
    // In doubles, 7% of 100 is a little more than 7.
    return share * total * (1 - 1e-12) - (total - demand.totalWeight());
  }

  /** There must be a ball to place, unless no point is open. */
  Answer smallestRadius(int count) {
    List<Ball> cover = tightestBalls(count);
    double radius = cover.isEmpty() ? resolution() : PCenterSearch.radiusOf(cover);
    double bound = LowerBounds.onRadius(surelyOpen(), count, radius, effort) / scale;
    return new Answer(
        KMeansSearch.of(all, fixed, cover, count, radius, effort),
        OptionalInt.empty(),
        OptionalDouble.of(bound));
  }

  List<Ball> fewestBalls(double radius, int enough, double share) {
    return SetCoverSearch.cover(open, radius, enough, effort.stage(FEWEST, open, share));
  }

  /** Returns at most {@code count} balls that cover the open points. */
  List<Ball> tightestBalls(int count) {
    if (count < open.size()) {
      return PCenterSearch.cover(open, count, effort.stage("smallest radius", open, 1));
    }
    double radius = resolution();
    return open.positions(open.all()).stream().map(point -> new Ball(point, radius)).toList();
  }

  /** Where any radius would do, this one is given: the coordinates cannot tell a shorter length. */
  private double resolution() {
    double largest = 0;
    for (int axis = 0; axis < 3; axis++) {
      largest = Math.max(largest, -all.tree.least(KdTree.ROOT, axis));
      largest = Math.max(largest, all.tree.greatest(KdTree.ROOT, axis));
    }
    return Math.max(Arguments.MIN_RADIUS, Math.ulp(largest));
  }

  Answer answer(List<Ball> balls, int movableBound) {
    return new Answer(balls, OptionalInt.of(movableBound + fixed.size()), OptionalDouble.empty());
  }
}
