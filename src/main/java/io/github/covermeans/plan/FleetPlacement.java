package io.github.covermeans.plan;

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
  private final Task task;
  private final Effort effort;

  /** In ascending order. */
  private final double[] radii;

  private final int count;
  private final double least;
  private final double greatest;

  /** No fewer balls of the greatest radius cover the open sites. */
  private final int bound;

  /** With no ball to place, {@code spareRadius} is that of the agents which a failure suggests. */
  FleetPlacement(Task task, double[] radii, double spareRadius) {
    this.task = task;
    this.radii = Arrays.stream(radii).sorted().toArray();
    effort = task.effort();
    count = radii.length;
    least = count == 0 ? spareRadius : this.radii[0];
    greatest = count == 0 ? spareRadius : this.radii[count - 1];
    bound = task.agentsBound(greatest);
  }

  Task.Answer place(boolean partial) {
    return task.answer(balls(partial), bound);
  }

  private List<Ball> balls(boolean partial) {
    if (count == 0 && (task.open().size() == 0 || partial)) {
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
        task.fewestBalls(least, Math.max(count, bound), partial && !possible ? Task.ROUGH : 1);
    if (fewest.size() <= count) {
      return spread(fewest);
    }
    List<Ball> tightest =
        count > 0 && (possible || !partial) ? task.tightestBalls(count) : List.of();
    if (!tightest.isEmpty() && SmallestRadius.radiusOf(tightest) <= least) {
      return spread(Ball.withRadius(tightest, least));
    }
    if (!partial) {
      throw failure(fewest, tightest);
    }
    Stage stage = effort.stage("most weight", task.open(), 1 - Task.ROUGH);
    List<Ball> start = fitted(MostWeight.heaviest(task.open(), fewest, count, stage));
    return settled(MostWeight.cover(task.open(), start, stage));
  }

  private Optional<List<Ball>> repairedIdeal() {
    List<Ball> ideal = fitted(Spreading.ideal(task.all(), task.fixed(), count, effort));
    if (task.open().areCoveredBy(ideal)) {
      return Optional.of(ideal);
    }
    // No other search can make use of unequal radii, so for them this one is a full search.
    Stage stage = effort.stage("a cover", task.open(), least == greatest ? Task.ROUGH / 2 : 1);
    return new CoverSearch(task.open(), ideal, stage).attempt(ideal, count, 1);
  }

  /** Takes a cover with the least radius, and adds the spare balls. */
  private List<Ball> spread(List<Ball> cover) {
    List<Ball> all = Spreading.of(task.all(), task.fixed(), cover, count, least, effort);
    return least == greatest ? all : settled(fitted(all));
  }

  private List<Ball> settled(List<Ball> balls) {
    return Spreading.settled(task.all(), task.fixed(), balls, effort);
  }

  /** Deals out the radii, the largest to the ball whose nearest sites reach farthest. */
  private List<Ball> fitted(List<Ball> balls) {
    if (least == greatest) {
      return Ball.withRadius(balls, least);
    }
    Stage stage = effort.stage("a cover", task.open(), 0);
    List<Ball> unlimited = Ball.withRadius(balls, Double.POSITIVE_INFINITY);
    List<Ball> enclosed = new Clusters(task.open(), unlimited, stage).enclosed(stage);
    List<Ball> fitted = new ArrayList<>();
    for (int ball : Order.ascending(count, each -> enclosed.get(each).radius())) {
      fitted.add(new Ball(balls.get(ball).centre(), radii[fitted.size()]));
    }
    return fitted;
  }

  private NoCoverException failure(List<Ball> fewest, List<Ball> tightest) {
    int fixed = task.fixed().size();
    double radius = count > 0 ? SmallestRadius.radiusOf(tightest) : reachOfFixed();
    return new NoCoverException(
        new NoCoverException.Request(count, fixed, least, greatest),
        fixed + bound,
        fixed + fewest.size(),
        radius,
        effort.isCancelled());
  }

  private double reachOfFixed() {
    double squared = new Traversal(task.open(), task.fixed()).squaredGap();
    double reach = Math.sqrt(squared);
    return reach * reach >= squared ? reach : Math.nextUp(reach);
  }
}
