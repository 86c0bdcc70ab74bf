package io.github.covermeans.plan.cover;

import io.github.covermeans.plan.budget.StepBudget;
import io.github.covermeans.plan.spatial.Ball;
import io.github.covermeans.plan.spatial.DemandPoints;
import io.github.covermeans.plan.spatial.IntList;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * Balls over points that have values, with what a local search asks of them kept up to date: which
 * points are uncovered, and each ball's <em>loss</em>, the value that it alone covers.
 */
public final class CoverState {
  /** How many balls are compared for the least loss, so that a step's cost has a bound. */
  private static final int WINDOW = 64;

  public final DemandPoints demand;
  public final long[] values;

  /** For each point, how many balls cover it. */
  public final int[] depths;

  /** For each point, the exclusive or of those balls' indices: at depth 1, its owner. */
  public final int[] owners;

  private final StepBudget budget;
  private final List<Placed> placed = new ArrayList<>();
  private final IntList uncovered = new IntList();
  private final int[] placeInUncovered;
  private long coveredValue;

  private static final class Placed {
    final Ball ball;
    final int[] members;
    long loss;

    Placed(Ball ball, int[] members) {
      this.ball = ball;
      this.members = members;
    }
  }

  public CoverState(DemandPoints demand, long[] values, List<Ball> balls, StepBudget budget) {
    this.demand = demand;
    this.values = values;
    this.budget = budget;
    depths = new int[demand.size()];
    owners = new int[demand.size()];
    placeInUncovered = new int[demand.size()];
    for (int point = 0; point < demand.size(); point++) {
      markUncovered(point);
    }
    balls.forEach(this::add);
  }

  public int size() {
    return placed.size();
  }

  public Ball ball(int index) {
    return placed.get(index).ball;
  }

  public List<Ball> balls() {
    budget.spend(size() / 8);
    return placed.stream().map(each -> each.ball).toList();
  }

  public long loss(int index) {
    return placed.get(index).loss;
  }

  public long coveredValue() {
    return coveredValue;
  }

  public boolean isComplete() {
    return uncovered.size() == 0;
  }

  public int randomUncovered() {
    return uncovered.get(budget.random.nextInt(uncovered.size()));
  }

  /** Returns a point that a ball covers; if it covers none, any point. */
  public int randomMember(int index) {
    int[] members = placed.get(index).members;
    return members.length == 0
        ? budget.random.nextInt(demand.size())
        : members[budget.random.nextInt(members.length)];
  }

  /** Adds 1 to the value of an uncovered point. */
  public void raise(int point) {
    values[point]++;
  }

  /** Returns a ball of least loss among those that {@code rule} lets go, or −1 if it saw none. */
  public int cheapest(IntPredicate rule) {
    int cheapest = -1;
    int index = budget.random.nextInt(size());
    for (int seen = Math.min(WINDOW, size()); seen > 0; seen--) {
      if ((cheapest < 0 || loss(index) < loss(cheapest)) && rule.test(index)) {
        cheapest = index;
      }
      index = index + 1 < size() ? index + 1 : 0;
    }
    return cheapest;
  }

  public void add(Ball ball) {
    add(ball, membersOf(ball));
  }

  private void add(Ball ball, int[] members) {
    placed.add(new Placed(ball, members));
    lower(size() - 1);
  }

  public void replace(int index, Ball ball) {
    replace(index, ball, membersOf(ball));
  }

  public void apply(RimSweep.Swap swap) {
    if (swap.replaced() == RimSweep.NONE) {
      add(swap.ball(), swap.members());
    } else {
      replace(swap.replaced(), swap.ball(), swap.members());
    }
  }

  private void replace(int index, Ball ball, int[] members) {
    lift(index);
    placed.set(index, new Placed(ball, members));
    lower(index);
  }

  /** Drops the balls of least loss, one at a time, until {@code count} are left. */
  public void shrinkTo(int count) {
    while (size() > count) {
      remove(cheapest(index -> true));
    }
  }

  /** Removes a ball, and gives its index to the last one. */
  public void remove(int index) {
    Placed last = placed.get(size() - 1);
    replace(index, last.ball, last.members);
    lift(size() - 1);
    placed.remove(size() - 1);
  }

  private int[] membersOf(Ball ball) {
    IntList found = new IntList();
    demand.tree.within(ball.centre(), ball.radius(), found);
    budget.spend(demand.tree.depth() + found.size() / 4);
    return found.toArray();
  }

  private void lower(int index) {
    Placed ball = placed.get(index);
    for (int point : ball.members) {
      if (depths[point] == 0) {
        int place = placeInUncovered[point];
        placeInUncovered[uncovered.replaceByLast(place)] = place;
        ball.loss += values[point];
        coveredValue += values[point];
      } else if (depths[point] == 1) {
        placed.get(owners[point]).loss -= values[point];
      }
      depths[point]++;
      owners[point] ^= index;
    }
  }

  private void lift(int index) {
    for (int point : placed.get(index).members) {
      depths[point]--;
      owners[point] ^= index;
      if (depths[point] == 0) {
        markUncovered(point);
        coveredValue -= values[point];
      } else if (depths[point] == 1) {
        placed.get(owners[point]).loss += values[point];
      }
    }
  }

  private void markUncovered(int point) {
    placeInUncovered[point] = uncovered.size();
    uncovered.add(point);
  }
}
