package io.github.covermeans.plan.placement;

import io.github.covermeans.geometry.region.Ball;
import io.github.covermeans.plan.budget.Effort;
import io.github.covermeans.plan.budget.StepBudget;
import io.github.covermeans.plan.cover.MaxCoverageSearch;
import io.github.covermeans.plan.cover.PCenterSearch;
import io.github.covermeans.plan.cover.Places;
import io.github.covermeans.plan.cover.WeightingSearch;
import io.github.covermeans.plan.kmeans.Clusters;
import io.github.covermeans.plan.kmeans.KMeansSearch;
import io.github.covermeans.plan.problem.Infeasible;
import io.github.covermeans.plan.problem.Problem;
import io.github.covermeans.plan.problem.Solution;
import io.github.covermeans.plan.spatial.FarthestFirstTraversal;
import io.github.covermeans.plan.spatial.Order;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Finds the best places for balls whose number and radii are given.
 *
 * <p>It starts from the places that would be best with no limit on the radius, and repairs their
 * cover. Failing that, it runs the very searches for the fewest agents and the smallest radius, and
 * takes either's cover if it fits. So what a failure says would do, does.
 */
final class FleetPlacement {
  private final FreePlacement placement;
  private final Problem problem;
  private final Places places;
  private final Effort effort;

  /** In ascending order. */
  private final double[] radii;

  private final int count;
  private final double least;
  private final double greatest;

  /** No fewer balls of the greatest radius cover the open points. */
  private final int bound;

  /** With no ball to place, {@code spareRadius} is that of the agents which a failure suggests. */
  FleetPlacement(FreePlacement placement, double[] radii, double spareRadius) {
    this.placement = placement;
    this.radii = Arrays.stream(radii).sorted().toArray();
    problem = placement.problem;
    places = placement.places;
    effort = problem.effort();
    count = radii.length;
    least = count == 0 ? spareRadius : this.radii[0];
    greatest = count == 0 ? spareRadius : this.radii[count - 1];
    bound = placement.agentsBound(greatest);
  }

  Solution place(boolean partial) {
    return placement.answer(balls(partial), bound);
  }

  private List<Ball> balls(boolean partial) {
    if (count == 0 && (problem.open().size() == 0 || partial)) {
      return List.of();
    }
    boolean possible = count >= bound;
    Optional<List<Ball>> repaired = possible ? repairedIdeal() : Optional.empty();
    if (repaired.isPresent()) {
      return least == greatest ? spread(repaired.get()) : settled(repaired.get());
    }
    return searched(partial, possible);
  }

  private List<Ball> searched(boolean partial, boolean possible) {
    List<Ball> fewest =
        placement.fewestBalls(
            least, Math.max(count, bound), partial && !possible ? FreePlacement.ROUGH : 1);
    if (fewest.size() <= count) {
      return spread(fewest);
    }
    List<Ball> tightest =
        count > 0 && (possible || !partial) ? placement.tightestBalls(count) : List.of();
    if (!tightest.isEmpty() && PCenterSearch.radiusOf(tightest) <= least) {
      return spread(Ball.withRadius(tightest, least));
    }
    if (!partial) {
      throw failure(fewest, tightest);
    }
    StepBudget budget = effort.stage("most weight", problem.open(), 1 - FreePlacement.ROUGH);
    List<Ball> start =
        fitted(MaxCoverageSearch.heaviest(problem.open(), places, fewest, count, budget));
    return settled(MaxCoverageSearch.cover(problem.open(), places, start, budget));
  }

  private Optional<List<Ball>> repairedIdeal() {
    List<Ball> ideal =
        fitted(KMeansSearch.ideal(problem.all(), problem.fixedBalls(), count, effort));
    if (problem.open().areCoveredBy(ideal)) {
      return Optional.of(ideal);
    }
    // No other search can make use of unequal radii, so for them this one is a full search.
    StepBudget budget =
        effort.stage("a cover", problem.open(), least == greatest ? FreePlacement.ROUGH / 2 : 1);
    return new WeightingSearch(problem.open(), places, ideal, budget).attempt(ideal, count, 1);
  }

  /** Takes a cover with the least radius, and adds the spare balls. */
  private List<Ball> spread(List<Ball> cover) {
    List<Ball> all =
        KMeansSearch.of(problem.all(), problem.fixedBalls(), cover, count, least, effort);
    return least == greatest ? all : settled(fitted(all));
  }

  private List<Ball> settled(List<Ball> balls) {
    return KMeansSearch.settled(problem.all(), problem.fixedBalls(), balls, effort);
  }

  /** Deals out the radii, the largest to the ball whose nearest points reach farthest. */
  private List<Ball> fitted(List<Ball> balls) {
    if (least == greatest) {
      return Ball.withRadius(balls, least);
    }
    StepBudget budget = effort.stage("a cover", problem.open(), 0);
    List<Ball> unlimited = Ball.withRadius(balls, Double.POSITIVE_INFINITY);
    List<Ball> enclosed = new Clusters(problem.open(), unlimited, budget).enclosed(budget);
    List<Ball> fitted = new ArrayList<>();
    for (int ball : Order.ascending(count, each -> enclosed.get(each).radius())) {
      fitted.add(new Ball(balls.get(ball).centre(), radii[fitted.size()]));
    }
    return fitted;
  }

  private Infeasible failure(List<Ball> fewest, List<Ball> tightest) {
    double radius = count > 0 ? PCenterSearch.radiusOf(tightest) : reachOfFixed();
    return Infeasible.tooFew(problem, radii, bound, fewest.size(), radius);
  }

  private double reachOfFixed() {
    double squared = new FarthestFirstTraversal(problem.open(), problem.fixedBalls()).squaredGap();
    double reach = Math.sqrt(squared);
    return reach * reach >= squared ? reach : Math.nextUp(reach);
  }
}
