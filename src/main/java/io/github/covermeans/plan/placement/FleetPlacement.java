package io.github.covermeans.plan.placement;

import io.github.covermeans.geometry.region.Ball;
import io.github.covermeans.plan.budget.Effort;
import io.github.covermeans.plan.budget.StepBudget;
import io.github.covermeans.plan.cover.FreePlaces;
import io.github.covermeans.plan.cover.MaxCoverageSearch;
import io.github.covermeans.plan.cover.PCenterSearch;
import io.github.covermeans.plan.cover.WeightingSearch;
import io.github.covermeans.plan.kmeans.KMeansSearch;
import io.github.covermeans.plan.problem.Infeasible;
import io.github.covermeans.plan.problem.Problem;
import io.github.covermeans.plan.problem.Proof;
import io.github.covermeans.plan.problem.Solution;
import io.github.covermeans.plan.spatial.Clusters;
import io.github.covermeans.plan.spatial.DemandPoints;
import io.github.covermeans.plan.spatial.KdTree;
import io.github.covermeans.plan.spatial.Order;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Finds the best places for balls whose number and radii are given.
 *
 * <p>It starts from the places that would be best with no limit on the radius, and repairs their
 * cover. Failing that, it runs the very searches for the fewest agents and the smallest radius, and
 * takes either's cover if it fits. So what a failure says would do, does.
 */
final class FleetPlacement {
  /** The share of a bound's steps that is spent before it is known to matter. */
  private static final double BRIEF = 0.15;

  private final FreePlacement placement;
  private final Problem problem;
  private final DemandPoints open;
  private final FreePlaces places;
  private final Effort effort;

  /** In ascending order. */
  private final double[] radii;

  private final int count;
  private final double least;
  private final double greatest;

  /** No fewer balls of the greatest radius cover the open points. */
  private Proof bound;

  /** With no ball to place, {@code spareRadius} is that of the agents which a failure suggests. */
  FleetPlacement(FreePlacement placement, double[] radii, double spareRadius) {
    this.placement = placement;
    this.radii = Arrays.stream(radii).sorted().toArray();
    problem = placement.problem;
    open = placement.open;
    places = placement.places;
    effort = problem.effort();
    count = radii.length;
    least = count == 0 ? spareRadius : this.radii[0];
    greatest = count == 0 ? spareRadius : this.radii[count - 1];
    bound = placement.agentsBound(greatest, BRIEF);
  }

  Solution place(boolean partial) {
    return Solution.of(balls(partial)).withProof(bound);
  }

  private List<Ball> balls(boolean partial) {
    if (count == 0 && (open.size() == 0 || partial)) {
      return List.of();
    }
    Optional<List<Ball>> repaired = isPossible() ? repairedIdeal() : Optional.empty();
    if (repaired.isPresent()) {
      return least == greatest ? spread(repaired.get()) : settled(repaired.get());
    }
    if (isPossible() || !partial) {
      bound = placement.agentsBound(greatest, 1);
    }
    return searched(partial, isPossible());
  }

  private boolean isPossible() {
    return count >= Math.max(bound.agents(), open.size() == 0 ? 0 : placement.depth());
  }

  private List<Ball> searched(boolean partial, boolean possible) {
    List<Ball> fewest =
        placement.fewestBalls(
            least, Math.max(count, bound.agents()), partial && !possible ? FreePlacement.ROUGH : 1);
    boolean isCover = open.areCoveredBy(fewest);
    if (isCover && fewest.size() <= count) {
      return spread(fewest);
    }
    List<Ball> tightest =
        count > 0 && (possible || !partial) ? placement.tightestBalls(count) : List.of();
    if (!tightest.isEmpty() && PCenterSearch.radiusOf(tightest) <= least) {
      return spread(Ball.withRadius(tightest, least));
    }
    if (!partial) {
      double radius =
          count == 0
              ? reachOfFixed()
              : tightest.isEmpty() ? Double.NaN : PCenterSearch.radiusOf(tightest);
      throw Infeasible.tooFew(
          problem, "every PoI", radii, bound.agents(), isCover ? fewest.size() : -1, radius);
    }
    return settled(mostWeight(fewest));
  }

  /** Solves the maximal covering problem, starting from the best balls of a cover. */
  private List<Ball> mostWeight(List<Ball> cover) {
    StepBudget budget = effort.stage("most weight", open, 1 - FreePlacement.ROUGH);
    int depth = placement.depth();
    List<Ball> start;
    if (depth > 1 && count >= depth) {
      double[] fewer =
          IntStream.range(0, count / depth)
              .mapToDouble(i -> radii[count % depth + i * depth])
              .toArray();
      FreePlacement shallow = placement.shallow();
      start = places.repeated(new FleetPlacement(shallow, fewer, least).balls(true), depth);
    } else {
      start = MaxCoverageSearch.heaviest(open, places, cover, count, budget);
    }
    start = start.size() < count ? places.extended(open, start, count, budget) : start;
    if (start.size() < count) {
      throw Infeasible.noRoom(problem, count, start.size());
    }
    return MaxCoverageSearch.cover(open, places, fitted(start), budget);
  }

  private Optional<List<Ball>> repairedIdeal() {
    List<Ball> ideal = fitted(KMeansSearch.ideal(problem, count));
    if (open.areCoveredBy(ideal)) {
      return Optional.of(ideal);
    }
    // No other search can make use of unequal radii, so for them this one is a full search.
    StepBudget budget =
        effort.stage("a cover", open, least == greatest ? FreePlacement.ROUGH / 2 : 1);
    return new WeightingSearch(open, places, ideal, budget).attempt(ideal, count, 1);
  }

  /** Takes a cover with the least radius, and adds the spare balls. */
  private List<Ball> spread(List<Ball> cover) {
    List<Ball> all = KMeansSearch.spread(problem, cover, count, least);
    return least == greatest ? all : settled(fitted(all));
  }

  private List<Ball> settled(List<Ball> balls) {
    return KMeansSearch.settled(problem, balls);
  }

  /** Deals out the radii, the largest to the ball whose nearest points reach farthest. */
  private List<Ball> fitted(List<Ball> balls) {
    if (least == greatest) {
      return Ball.withRadius(balls, least);
    }
    StepBudget budget = effort.stage("a cover", open, 0);
    List<Ball> unlimited = Ball.withRadius(balls, Double.POSITIVE_INFINITY);
    List<Ball> enclosed = new Clusters(open, unlimited, budget).enclosed(budget);
    List<Ball> fitted = new ArrayList<>();
    for (int ball : Order.ascending(count, each -> enclosed.get(each).radius())) {
      fitted.add(new Ball(balls.get(ball).centre(), radii[fitted.size()]));
    }
    return fitted;
  }

  /**
   * Returns the radius with which the fixed balls alone would cover all, or NaN if they are too
   * few.
   */
  private double reachOfFixed() {
    List<Ball> fixed = Ball.withRadius(problem.fixedBalls(), Double.POSITIVE_INFINITY);
    if (fixed.size() < problem.depth()) {
      return Double.NaN;
    }
    DemandPoints demand = problem.open().withNeed(problem.depth());
    Clusters clusters = new Clusters(demand, fixed, effort.stage("a cover", demand, 0));
    return KdTree.radiusReaching(
        Arrays.stream(demand.all())
            .mapToDouble(
                point ->
                    demand.tree.squaredDistance(
                        point, fixed.get(clusters.nearestExcept(point, -1)).centre()))
            .max()
            .orElseThrow());
  }
}
