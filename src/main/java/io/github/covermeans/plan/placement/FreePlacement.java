package io.github.covermeans.plan.placement;

import io.github.covermeans.geometry.region.Ball;
import io.github.covermeans.plan.bounds.LowerBounds;
import io.github.covermeans.plan.budget.Effort;
import io.github.covermeans.plan.budget.StepBudget;
import io.github.covermeans.plan.cover.FreePlaces;
import io.github.covermeans.plan.cover.MaxCoverageSearch;
import io.github.covermeans.plan.cover.PCenterSearch;
import io.github.covermeans.plan.cover.Places;
import io.github.covermeans.plan.cover.SetCoverSearch;
import io.github.covermeans.plan.kmeans.KMeansSearch;
import io.github.covermeans.plan.problem.Goal;
import io.github.covermeans.plan.problem.Problem;
import io.github.covermeans.plan.problem.Solution;
import io.github.covermeans.plan.spatial.DemandPoints;
import io.github.covermeans.plan.spatial.KdTree;
import io.github.covermeans.plan.spatial.Order;
import io.github.covermeans.support.Arguments;
import java.util.Arrays;
import java.util.List;

/** Answers a goal with agents that may stand anywhere in the free space. */
public final class FreePlacement {
  /** The share of a full search that is spent on a cover that another search only starts from. */
  static final double ROUGH = 0.2;

  private static final String FEWEST = "fewest agents";

  final Problem problem;
  final Places places = new FreePlaces();
  private final DemandPoints all;
  private final DemandPoints open;
  private final List<Ball> fixed;
  private final double scale;
  private final Effort effort;

  private FreePlacement(Problem problem) {
    this.problem = problem;
    all = problem.all();
    open = problem.open();
    fixed = problem.fixedBalls();
    scale = problem.rules().scale();
    effort = problem.effort();
  }

  /**
   * Returns the best solution found, or throws {@link Infeasible}. It ignores sites and capacities.
   */
  public static Solution solve(Problem problem, Goal goal) {
    FreePlacement placement = new FreePlacement(problem);
    if (goal instanceof Goal.Fewest fewest) {
      return fewest.share() < 1
          ? placement.fewestAgents(fewest.radius(), fewest.share())
          : placement.fewestAgents(fewest.radius());
    }
    if (goal instanceof Goal.SmallestRadius smallest) {
      return placement.smallestRadius(smallest.count());
    }
    if (goal instanceof Goal.BestPlaces best) {
      double[] radii = new double[best.count()];
      Arrays.fill(radii, best.radius());
      return new FleetPlacement(placement, radii, best.radius()).place(best.partial());
    }
    if (goal instanceof Goal.Deploy deploy) {
      return placement.deploy(problem.rules().ballsOf(deploy.agents()), deploy.partial());
    }
    return Solution.of(problem.rules().ballsOf(((Goal.Stay) goal).agents()));
  }

  private Solution deploy(List<Ball> fleet, boolean partial) {
    double[] radii = fleet.stream().mapToDouble(Ball::radius).toArray();
    double spareRadius = fixed.stream().mapToDouble(Ball::radius).max().orElse(0);
    Solution placed = new FleetPlacement(this, radii, spareRadius).place(partial);
    int[] agents = Order.ascending(radii.length, agent -> radii[agent]);
    int[] balls = Order.ascending(radii.length, ball -> placed.balls().get(ball).radius());
    int[] order = new int[radii.length];
    for (int rank = 0; rank < order.length; rank++) {
      order[agents[rank]] = balls[rank];
    }
    return placed.reordered(order, fixed.size());
  }

  /** No fewer movable balls of this radius cover all, by the true distances. */
  int agentsBound(double radius) {
    return LowerBounds.onAgents(surelyOpen().withNeed(1), radius * scale, effort);
  }

  private DemandPoints surelyOpen() {
    return scale == 1
        ? open
        : all.outside(fixed.stream().map(b -> new Ball(b.centre(), b.radius() * scale)).toList());
  }

  private Solution fewestAgents(double radius) {
    int bound = agentsBound(radius);
    List<Ball> cover = fewestBalls(radius, bound, 1);
    return answer(KMeansSearch.settled(all, fixed, cover, effort), bound);
  }

  private Solution fewestAgents(double radius, double share) {
    double wanted = wantedOf(open, share);
    if (wanted <= 0 && !fixed.isEmpty()) {
      return answer(List.of(), 0);
    }
    DemandPoints sure = surelyOpen();
    double surelyWanted = wantedOf(sure, share);
    int bound =
        surelyWanted <= 0 && !fixed.isEmpty()
            ? 0
            : LowerBounds.onAgents(sure.withNeed(1), radius * scale, surelyWanted, effort);
    List<Ball> cover =
        fewestBalls(radius, LowerBounds.onAgents(open.withNeed(1), radius, effort), ROUGH);
    StepBudget budget = effort.stage("fewest agents for the share", open, 1 - ROUGH);
    List<Ball> enough =
        MaxCoverageSearch.fewest(open, places, cover, wanted, Math.max(1, bound), budget);
    return answer(KMeansSearch.settled(all, fixed, enough, effort), bound);
  }

  /** The weight still to cover, if all but these points are covered already. */
  private double wantedOf(DemandPoints demand, double share) {
    double total = all.totalWeight();
    // In doubles, 7% of 100 is a little more than 7.
    return share * total * (1 - 1e-12) - (total - demand.totalWeight());
  }

  /** There must be a ball to place, unless no point is open. */
  private Solution smallestRadius(int count) {
    List<Ball> cover = tightestBalls(count);
    double radius = cover.isEmpty() ? resolution() : PCenterSearch.radiusOf(cover);
    double bound = LowerBounds.onRadius(surelyOpen().withNeed(1), count, radius, effort) / scale;
    return Solution.of(KMeansSearch.of(all, fixed, cover, count, radius, effort))
        .withRadiusBound(bound);
  }

  List<Ball> fewestBalls(double radius, int enough, double share) {
    return SetCoverSearch.cover(open, places, radius, enough, effort.stage(FEWEST, open, share));
  }

  /** Returns at most {@code count} balls that cover the open points. */
  List<Ball> tightestBalls(int count) {
    if (count < open.size()) {
      return PCenterSearch.cover(open, places, count, effort.stage("smallest radius", open, 1));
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

  Solution answer(List<Ball> balls, int movableBound) {
    return Solution.of(balls).withAgentsBound(movableBound + fixed.size());
  }
}
