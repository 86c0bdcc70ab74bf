package io.github.covermeans.plan.bounds;

import io.github.covermeans.geometry.EnclosingBall;
import io.github.covermeans.geometry.Point;
import io.github.covermeans.geometry.region.Ball;
import io.github.covermeans.model.PoiSet;
import io.github.covermeans.plan.bounds.SimpleBounds.UpTo;
import io.github.covermeans.plan.budget.Effort;
import io.github.covermeans.plan.budget.StepBudget;
import io.github.covermeans.plan.problem.Problem;
import io.github.covermeans.plan.problem.Proof;
import io.github.covermeans.plan.spatial.DemandPoints;
import io.github.covermeans.plan.spatial.FarthestFirstTraversal;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Lower bounds for the set cover, partial cover and p-center problems, each with its {@link Proof}.
 *
 * <p>They allow for fixed agents, depth, sites, the free space and the stretch. The separation can
 * only make a problem harder, and is left out. Radii are planned ones, and counts leave out the
 * fixed agents. Each bound takes at most a fixed share of a full search's steps.
 */
public final class LowerBounds {
  private static final String STAGE = "lower bound";
  private static final double SHARE = 0.3;

  /** How many radii are tried. */
  private static final int PROBES = 8;

  /** The first radius tried is this much below the known one, so as to prove that the smallest. */
  private static final double JUST_BELOW = 1 - 5e-7;

  private final Problem problem;
  private final double scale;

  private final DemandPoints points;

  private final List<Point> sites;
  private final Centres centres;

  public LowerBounds(Problem problem) {
    this.problem = problem;
    scale = problem.rules().scale();
    List<Ball> stretched =
        problem.fixedBalls().stream().map(b -> new Ball(b.centre(), b.radius() * scale)).toList();
    points = scale == 1 ? problem.open() : problem.all().outside(stretched);
    sites = problem.sites().map(this::allowed).orElse(List.of());
    centres =
        problem.sites().isPresent()
            ? new SiteCentres(sites)
            : new FreeCentres(points.dimension, problem.rules().space());
  }

  private List<Point> allowed(PoiSet given) {
    return IntStream.range(0, given.size())
        .mapToObj(given::position)
        .filter(problem.rules().space()::allows)
        .toList();
  }

  /** Returns the points that the fixed agents leave short, whatever the true distances. */
  public DemandPoints surelyOpen() {
    return points;
  }

  /** Bounds the balls of this radius that cover a share of the weight; 1 is every PoI. */
  public Proof onAgents(double radius, double share) {
    double spare = share < 1 ? problem.all().totalWeight() - wanted(share) : -1;
    return onAgents(
        new Requirement(points, spare),
        radius,
        Integer.MAX_VALUE,
        problem.effort().stage(STAGE, points, SHARE));
  }

  /**
   * Bounds the balls that cover some of the {@link #surelyOpen} points, and stops at a number that
   * is known to do. Thread-safe.
   */
  public Proof onGroup(DemandPoints group, double radius, int enough, StepBudget budget) {
    return onAgents(new Requirement(group, -1), radius, enough, budget);
  }

  private Proof onAgents(Requirement requirement, double radius, int enough, StepBudget budget) {
    DemandPoints demand = requirement.points();
    double stretched = radius * scale;
    Weights best = requirement.judge(SimpleBounds.packing(demand, stretched));
    if (demand.size() < 2 || best.required() >= enough || !(stretched < Point.MAX_COORDINATE)) {
      return proof(demand, best, radius);
    }
    if (requirement.isPartial()) {
      StepBudget more = problem.effort().stage(STAGE, demand, SHARE / 3);
      best = best.orBetter(requirement.judge(DensityBound.weights(demand, stretched, more)));
    } else if (best.required() == 1) {
      UpTo rim = SimpleBounds.enclosingRim(demand);
      best = rim.radius() > stretched ? requirement.judge(rim.values()) : best;
    }
    ColumnGeneration search = new ColumnGeneration(requirement, centres, budget);
    best = search.solve(stretched, best, bound -> Math.min(enough - 1, Math.ceil(bound)), 1);
    return proof(demand, best, radius);
  }

  /** Bounds the agents of at most this capacity that serve a share of the weight. */
  public Proof onAgentsOfCapacity(double capacity, double share) {
    DemandPoints all = problem.all();
    double unit = problem.pois().totalWeight() > 0 ? Weights.SAFETY / capacity : 0;
    double byFixed = problem.fixed().stream().mapToDouble(problem.capacities()::of).sum();
    double left = Math.max(0, wanted(share) - byFixed);
    double[] weights = Arrays.stream(all.all()).mapToDouble(i -> all.weight(i) * unit).toArray();
    return Proof.of(
        Arrays.stream(all.all()).map(all::firstPoi).toArray(),
        weights,
        left * unit,
        Double.POSITIVE_INFINITY,
        true);
  }

  /** In doubles, 7% of 100 is a little more than 7. */
  private double wanted(double share) {
    return share * problem.all().totalWeight() * (1 - 1e-12);
  }

  /**
   * Bounds the radius with which {@code count} balls cover every PoI, given one that does. The
   * proof shows that more are needed at its radius, unless that is 0.
   */
  public Proof onRadius(int count, double enough) {
    Requirement requirement = new Requirement(points, -1);
    UpTo best = new UpTo(0, new double[points.size()]);
    for (UpTo simple : simpleRadii(count)) {
      boolean proves = requirement.judge(simple.values()).required() > count;
      best = proves && simple.radius() > best.radius() ? simple : best;
    }
    if (points.size() > 0 && enough < Point.MAX_COORDINATE) {
      best = raised(requirement, count, best, enough * JUST_BELOW);
    }
    return proof(points, requirement.judge(best.values()), best.radius() / scale);
  }

  private List<UpTo> simpleRadii(int count) {
    if (points.size() == 0) {
      return List.of();
    }
    UpTo none = new UpTo(0, new double[points.size()]);
    int leastNeed = Arrays.stream(points.all()).map(points::need).min().orElseThrow();
    int apart = Math.min(points.size(), count / leastNeed + 1);
    return List.of(
        apart < 2 ? none : SimpleBounds.farthestFirst(points, apart),
        apart == 2 ? SimpleBounds.enclosingRim(points) : none,
        sites.isEmpty() ? none : SimpleBounds.farthestFrom(points, sites, count + 1));
  }

  /** Tries radii between a proven one and a higher one. Balls needed go as ρ^−dimension. */
  private UpTo raised(Requirement requirement, int count, UpTo start, double highest) {
    StepBudget budget = problem.effort().stage(STAGE, points, SHARE);
    ColumnGeneration search = new ColumnGeneration(requirement, centres, budget);
    Weights none = new Weights(new double[points.size()], 0);
    UpTo best = start;
    double unproven = highest;
    double radius = highest;
    for (int probe = 0; probe < PROBES && best.radius() < unproven && budget.goesOn(); probe++) {
      double deadline = budget.fraction() + 0.4 * (1 - budget.fraction());
      Weights found = search.solve(radius, none, bound -> count, deadline);
      if (found.required() > count) {
        best = new UpTo(radius, found.values());
      } else {
        unproven = radius;
      }
      double guess = radius * StrictMath.pow(found.required() / count, 1.0 / points.dimension);
      double hair = 0.02 * (unproven - best.radius());
      boolean isNew = guess > best.radius() + hair && guess < unproven - hair;
      radius = isNew ? guess : (best.radius() + unproven) / 2;
    }
    return best;
  }

  private static Proof proof(DemandPoints demand, Weights weights, double radius) {
    int[] support = Requirement.support(weights.values());
    return Proof.of(
        Arrays.stream(support).map(demand::firstPoi).toArray(),
        Arrays.stream(support).mapToDouble(point -> weights.values()[point]).toArray(),
        weights.required(),
        radius,
        false);
  }

  /** No fewer balls cover all the points. */
  public static int onAgents(DemandPoints demand, double radius, Effort effort) {
    if (demand.size() == 0 || radius >= demand.diagonal()) {
      return Math.min(1, demand.size());
    }
    int apart = packing(demand, radius, effort).length;
    return apart == 1 && radiusOfOne(demand) > radius ? 2 : apart;
  }

  /** No fewer balls cover {@code wanted} of the weight. */
  public static int onAgents(DemandPoints demand, double radius, double wanted, Effort effort) {
    double spare = demand.totalWeight() - wanted;
    double[] weights =
        Arrays.stream(packing(demand, radius, effort))
            .mapToDouble(demand::weight)
            .sorted()
            .toArray();
    int leftOut = 0;
    for (double sum = 0; leftOut < weights.length; leftOut++) {
      sum += weights[leftOut];
      if (sum > spare) {
        break;
      }
    }
    int crowded =
        (int)
            Math.ceil(
                new Requirement(demand, spare)
                    .judge(DensityBound.weights(demand, radius, effort.stage(STAGE, demand, 0.1)))
                    .required());
    return Math.max(Math.max(1, crowded), weights.length - leftOut);
  }

  /** With no smaller radius do {@code count} balls cover all the points; {@code enough} does. */
  public static double onRadius(DemandPoints demand, int count, double enough, Effort effort) {
    if (count >= demand.size()) {
      return 0;
    }
    if (count == 1) {
      return radiusOfOne(demand);
    }
    FarthestFirstTraversal traversal = new FarthestFirstTraversal(demand, List.of());
    traversal.extendTo(count);
    double tooSmall = Math.sqrt(traversal.squaredGap()) / 2 * (1 - PackingBound.ROUNDING);
    double unproven = enough;
    StepBudget budget = effort.stage(STAGE, demand, 0.1);
    for (int round = 1; round <= 8 && budget.goesOn(); round++) {
      double radius = (tooSmall + unproven) / 2;
      if (PackingBound.of(demand, radius, count + 1, budget, (double) round / 8).length > count) {
        tooSmall = radius;
      } else {
        unproven = radius;
      }
    }
    return tooSmall;
  }

  private static int[] packing(DemandPoints demand, double radius, Effort effort) {
    return PackingBound.of(demand, radius, demand.size(), effort.stage(STAGE, demand, 0.05), 1);
  }

  /** The enclosing ball's radius, less all that rounding its centre may have added. */
  private static double radiusOfOne(DemandPoints demand) {
    EnclosingBall ball = EnclosingBall.of(demand.positions(demand.all()));
    double rounding = Arrays.stream(ball.centre().toArray()).map(Math::ulp).max().orElseThrow();
    return Math.max(0, ball.radius() * (1 - 1e-9) - 2 * rounding);
  }
}
