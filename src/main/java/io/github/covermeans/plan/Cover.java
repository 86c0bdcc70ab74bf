package io.github.covermeans.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * Balls over sites that have values, with what a local search asks of them kept up to date: which
 * sites are uncovered, and each ball's <em>loss</em>, the value that it alone covers.
 */
final class Cover {
  /** How many balls are compared for the least loss, so that a step's cost has a bound. */
  private static final int WINDOW = 64;

  final Sites sites;
  final long[] values;

  /** For each site, how many balls cover it. */
  final int[] depths;

  /** For each site, the exclusive or of those balls' indices: at depth 1, its owner. */
  final int[] owners;

  private final Stage stage;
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

  Cover(Sites sites, long[] values, List<Ball> balls, Stage stage) {
    this.sites = sites;
    this.values = values;
    this.stage = stage;
    depths = new int[sites.size()];
    owners = new int[sites.size()];
    placeInUncovered = new int[sites.size()];
    for (int site = 0; site < sites.size(); site++) {
      markUncovered(site);
    }
    balls.forEach(this::add);
  }

  int size() {
    return placed.size();
  }

  Ball ball(int index) {
    return placed.get(index).ball;
  }

  List<Ball> balls() {
    stage.spend(size() / 8);
    return placed.stream().map(each -> each.ball).toList();
  }

  long loss(int index) {
    return placed.get(index).loss;
  }

  long coveredValue() {
    return coveredValue;
  }

  boolean isComplete() {
    return uncovered.size() == 0;
  }

  int randomUncovered() {
    return uncovered.get(stage.random.nextInt(uncovered.size()));
  }

  /** Returns a site that a ball covers; if it covers none, any site. */
  int randomMember(int index) {
    int[] members = placed.get(index).members;
    return members.length == 0
        ? stage.random.nextInt(sites.size())
        : members[stage.random.nextInt(members.length)];
  }

  /** Adds 1 to the value of an uncovered site. */
  void raise(int site) {
    values[site]++;
  }

  /** Returns a ball of least loss among those that {@code rule} lets go, or −1 if it saw none. */
  int cheapest(IntPredicate rule) {
    int cheapest = -1;
    int index = stage.random.nextInt(size());
    for (int seen = Math.min(WINDOW, size()); seen > 0; seen--) {
      if ((cheapest < 0 || loss(index) < loss(cheapest)) && rule.test(index)) {
        cheapest = index;
      }
      index = index + 1 < size() ? index + 1 : 0;
    }
    return cheapest;
  }

  void add(Ball ball) {
    add(ball, membersOf(ball));
  }

  private void add(Ball ball, int[] members) {
    placed.add(new Placed(ball, members));
    lower(size() - 1);
  }

  void replace(int index, Ball ball) {
    replace(index, ball, membersOf(ball));
  }

  void apply(RimSweep.Swap swap) {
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
  void shrinkTo(int count) {
    while (size() > count) {
      remove(cheapest(index -> true));
    }
  }

  /** Removes a ball, and gives its index to the last one. */
  void remove(int index) {
    Placed last = placed.get(size() - 1);
    replace(index, last.ball, last.members);
    lift(size() - 1);
    placed.remove(size() - 1);
  }

  private int[] membersOf(Ball ball) {
    IntList found = new IntList();
    sites.tree.within(ball.centre(), ball.radius(), found);
    stage.spend(sites.tree.depth() + found.size() / 4);
    return found.toArray();
  }

  private void lower(int index) {
    Placed ball = placed.get(index);
    for (int site : ball.members) {
      if (depths[site] == 0) {
        int place = placeInUncovered[site];
        placeInUncovered[uncovered.replaceByLast(place)] = place;
        ball.loss += values[site];
        coveredValue += values[site];
      } else if (depths[site] == 1) {
        placed.get(owners[site]).loss -= values[site];
      }
      depths[site]++;
      owners[site] ^= index;
    }
  }

  private void lift(int index) {
    for (int site : placed.get(index).members) {
      depths[site]--;
      owners[site] ^= index;
      if (depths[site] == 0) {
        markUncovered(site);
        coveredValue -= values[site];
      } else if (depths[site] == 1) {
        placed.get(owners[site]).loss += values[site];
      }
    }
  }

  private void markUncovered(int site) {
    placeInUncovered[site] = uncovered.size();
    uncovered.add(site);
  }
}
