package io.github.covermeans.plan.cover;

import io.github.covermeans.geometry.EnclosingBall;
import io.github.covermeans.geometry.Point;
import io.github.covermeans.geometry.region.Ball;
import io.github.covermeans.plan.budget.StepBudget;
import io.github.covermeans.plan.spatial.Direction;
import io.github.covermeans.plan.spatial.IntList;
import io.github.covermeans.plan.spatial.KdTree;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Finds the best ball with a given point, the pivot, on its rim, and the best ball to give up for
 * it.
 *
 * <p>The centres of such balls form a circle about the pivot, and each point within 2ρ is covered
 * along one arc of it. One sweep of those arcs finds the greatest sum of the value gained from
 * uncovered points and the value taken over from the ball given up, less that ball's loss. In space
 * the centres form a sphere, of which two great circles are swept.
 */
final class RimSweep implements SwapFinder {

  /** The share of ρ by which a sweep is generous or strict: far above its rounding. */
  private static final double MARGIN = 1e-9;

  /** What a sweep costs before it looks at any point. */
  private static final int OVERHEAD = 16;

  private final CoverState cover;
  private final KdTree tree;
  private final StepBudget budget;
  private final IntList near = new IntList();
  private final IntList members = new IntList();
  private final Arcs arcs = new Arcs();
  private final IntList pointOfArc = new IntList();

  /**
   * The balls that may be given up. Account 0 is the uncovered points'; account i + 1 is rival i's.
   */
  private final IntList rivals = new IntList();

  private final IntList accountOfArc = new IntList();
  private long[] valueOfArc = new long[16];
  private int[] accountOfBall = new int[0];
  private long[] accounts = new long[0];

  private int pivot;
  private int bestAngle;
  private int bestRival;
  private long bestGain;

  RimSweep(CoverState cover, StepBudget budget) {
    this.cover = cover;
    this.budget = budget;
    tree = cover.demand.tree;
  }

  @Override
  public Swap best(int pivot, double radius, int fallback, IntPredicate mayGo) {
    this.pivot = pivot;
    Point position = cover.demand.position(pivot);
    tree.within(position, 2 * radius * (1 + MARGIN), near);
    // Generous first, because on gridded data the best ball often fits exactly.
    Direction heading = search(radius * (1 + MARGIN), fallback, mayGo);
    Ball ball = ballToward(heading, position, radius);
    if (!coversAllIntended(ball)) {
      ball = snugBall(position, radius);
    }
    if (ball == null) {
      ball = ballToward(search(radius * (1 - MARGIN), fallback, mayGo), position, radius);
    }
    return swap(tree.senses(ball, pivot) ? ball : ball.at(position));
  }

  private Direction search(double radius, int fallback, IntPredicate mayGo) {
    if (cover.demand.dimension == 2) {
      Direction first = Direction.random(budget.random, 2);
      return sweep(first, first.left(), radius, fallback, mayGo);
    }
    // A plane through two neighbours suits points that lie on a surface or along a line.
    Direction first = towardNeighbour(radius);
    Direction normal = normalTo(first, towardNeighbour(radius));
    Direction heading = sweep(first, normal.cross(first), radius, fallback, mayGo);
    long gain = bestGain;
    Direction tilted = sweep(heading, normal, radius, fallback, mayGo);
    return bestGain >= gain ? tilted : sweep(first, normal.cross(first), radius, fallback, mayGo);
  }

  private Direction towardNeighbour(double radius) {
    int point = near.get(budget.random.nextInt(near.size()));
    double dx = (tree.x[point] - tree.x[pivot]) / radius;
    double dy = (tree.y[point] - tree.y[pivot]) / radius;
    double dz = (tree.z[point] - tree.z[pivot]) / radius;
    return KdTree.squaredLength(dx, dy, dz) > MARGIN
        ? Direction.of(dx, dy, dz)
        : Direction.random(budget.random, 3);
  }

  private Direction normalTo(Direction first, Direction second) {
    while (first.isAlmostParallelTo(second)) {
      second = Direction.random(budget.random, 3);
    }
    return first.cross(second);
  }

  private Direction sweep(
      Direction first, Direction second, double radius, int fallback, IntPredicate mayGo) {
    budget.spend(OVERHEAD + tree.depth() + near.size());
    openAccounts(fallback);
    double scale = 1 / radius;
    for (int i = 0; i < near.size(); i++) {
      int point = near.get(i);
      int depth = cover.depths[point];
      if (depth > cover.demand.need(point)) {
        continue;
      }
      long gain = cover.gain(point, depth);
      if (gain != 0) {
        addArc(point, 0, gain, first, second, scale);
      }
      // In place of a ball that senses the point now, the new one finds a depth of one less.
      long extra = cover.gain(point, depth - 1) - gain;
      for (int rank = 0; rank < depth && extra != 0; rank++) {
        int account = accountOf(cover.holder(point, rank), mayGo);
        if (account > 0) {
          addArc(point, account, extra, first, second, scale);
        }
      }
    }
    findPeak();
    return Arcs.direction(bestAngle, first, second);
  }

  private void addArc(
      int point, int account, long value, Direction first, Direction second, double scale) {
    double dx = (tree.x[point] - tree.x[pivot]) * scale;
    double dy = (tree.y[point] - tree.y[pivot]) * scale;
    double dz = (tree.z[point] - tree.z[pivot]) * scale;
    // With the centre c on the unit circle, |c − d|² ≤ 1 means c·d ≥ |d|²/2.
    double threshold = KdTree.squaredLength(dx, dy, dz) / 2;
    int arc = arcs.count();
    boolean hasArc = arcs.add(first.dot(dx, dy, dz), second.dot(dx, dy, dz), threshold);
    if (hasArc) {
      if (arc == valueOfArc.length) {
        valueOfArc = Arrays.copyOf(valueOfArc, 2 * arc);
      }
      valueOfArc[arc] = value;
      pointOfArc.add(point);
      accountOfArc.add(account);
    }
    if (hasArc ? arcs.wraps(arc) : threshold == 0) {
      accounts[account] += value;
    }
  }

  private void openAccounts(int fallback) {
    for (int rival = 0; rival < rivals.size(); rival++) {
      if (rivals.get(rival) != Swap.NONE) {
        accountOfBall[rivals.get(rival)] = 0;
      }
    }
    if (accountOfBall.length <= cover.size()) {
      accountOfBall = new int[2 * cover.size() + 1];
      accounts = new long[accountOfBall.length + 2];
    }
    rivals.clear();
    arcs.clear(near.size() * cover.demand.greatestNeed());
    pointOfArc.clear();
    accountOfArc.clear();
    accounts[0] = 0;
    enrol(fallback);
  }

  private void enrol(int ball) {
    rivals.add(ball);
    accounts[rivals.size()] = ball == Swap.NONE ? 0 : -cover.loss(ball);
    if (ball != Swap.NONE) {
      accountOfBall[ball] = rivals.size();
    }
  }

  /** Returns a ball's account, or 0 if it may not be given up. */
  private int accountOf(int owner, IntPredicate mayGo) {
    if (accountOfBall[owner] == 0 && mayGo.test(owner)) {
      enrol(owner);
    }
    return accountOfBall[owner];
  }

  /** The sum peaks only where an arc has just opened and the next event closes one. */
  private void findPeak() {
    bestGain = Long.MIN_VALUE;
    long[] events = arcs.sweep();
    int length = 2 * arcs.count();
    if (length == 0) {
      consider(0, 0);
    }
    for (int i = 0; i < length; i++) {
      int arc = Arcs.arcOf(events[i]);
      long value = valueOfArc[arc];
      boolean opens = Arcs.opens(events[i]);
      accounts[accountOfArc.get(arc)] += opens ? value : -value;
      long next = events[i + 1 < length ? i + 1 : 0];
      if (opens && !Arcs.opens(next)) {
        consider(Arcs.angleOf(events[i]), Arcs.angleOf(next));
      }
    }
  }

  private void consider(int from, int to) {
    for (int rival = 0; rival < rivals.size(); rival++) {
      long gain = accounts[0] + accounts[rival + 1];
      if (gain > bestGain) {
        bestGain = gain;
        bestRival = rival;
        bestAngle = (from + ((to - from) & (Arcs.TURN - 1)) / 2) & (Arcs.TURN - 1);
      }
    }
  }

  private Ball ballToward(Direction heading, Point from, double radius) {
    double rounding = Math.ulp(Math.abs(from.x()) + Math.abs(from.y()) + Math.abs(from.z()));
    double reach = Math.max(0, radius * (1 - MARGIN) - 2 * rounding);
    Point centre =
        cover.demand.clamped(
            from.x() + reach * heading.x(),
            from.y() + reach * heading.y(),
            from.z() + reach * heading.z());
    return new Ball(centre, radius);
  }

  private boolean isIntended(int arc) {
    int account = accountOfArc.get(arc);
    return (account == 0 || account == bestRival + 1) && arcs.contains(arc, bestAngle);
  }

  private boolean coversAllIntended(Ball ball) {
    for (int arc = 0; arc < arcs.count(); arc++) {
      if (isIntended(arc) && !tree.senses(ball, pointOfArc.get(arc))) {
        return false;
      }
    }
    return true;
  }

  /** Returns a ball on the smallest one around the intended points, if that is small enough. */
  private @Nullable Ball snugBall(Point position, double radius) {
    List<Point> intended = new ArrayList<>(List.of(position));
    for (int arc = 0; arc < arcs.count(); arc++) {
      if (isIntended(arc)) {
        intended.add(cover.demand.position(pointOfArc.get(arc)));
      }
    }
    budget.spend(OVERHEAD + intended.size());
    EnclosingBall snug = EnclosingBall.of(intended);
    return snug.radius() <= radius ? new Ball(snug.centre(), radius) : null;
  }

  /** Counts by the sensing rule, whatever the sweep expected. */
  private Swap swap(Ball ball) {
    members.clear();
    for (int i = 0; i < near.size(); i++) {
      if (tree.senses(ball, near.get(i))) {
        members.add(near.get(i));
      }
    }
    return cover.swap(ball, members.toArray(), rivals.get(bestRival));
  }
}
