package io.github.covermeans.plan;

import java.util.Arrays;
import java.util.List;

/**
 * Covers part of the weight: the most for some balls, or a given amount with the fewest.
 *
 * <p>Both anneal. A move is the best swap around a random site, and one that loses weight is taken
 * with a chance that falls as the budget runs out. Very many sites are first searched through
 * stand-ins.
 */
final class MostWeight {
  /** The temperatures at which annealing starts and ends, as shares of a ball's mean weight. */
  private static final double HOT = 0.1;

  private static final double COLD = 0.005;

  private static final int STAND_INS_PER_BALL = 256;
  private static final double SHARE_ON_STAND_INS = 0.7;

  private final Sites sites;
  private final Stage stage;

  /** Values are whole numbers, so that sums do not drift. This is a power of two, and exact. */
  private final int scale;

  private final long[] values;

  private MostWeight(Sites sites, Stage stage) {
    this.sites = sites;
    this.stage = stage;
    double total = sites.totalWeight();
    scale = 60 - Math.getExponent(total);
    values = new long[sites.size()];
    // A weightless site is worth the least amount, so it is covered where that costs nothing.
    Arrays.setAll(values, site -> Math.max(1, (long) Math.scalb(sites.weight(site), scale)));
  }

  /** Keeps the best {@code count} of the balls. */
  static List<Ball> heaviest(Sites sites, List<Ball> balls, int count, Stage stage) {
    Cover cover = new MostWeight(sites, stage).coverBy(balls);
    cover.shrinkTo(count);
    return cover.balls();
  }

  /** Moves the balls to cover the most weight. */
  static List<Ball> cover(Sites sites, List<Ball> start, Stage stage) {
    MostWeight search = new MostWeight(sites, stage);
    Sites standIns = standIns(sites, start.size());
    if (standIns.size() == sites.size()) {
      return search.anneal(start, Long.MAX_VALUE, HOT, 1);
    }
    List<Ball> rough =
        new MostWeight(standIns, stage).anneal(start, Long.MAX_VALUE, HOT, SHARE_ON_STAND_INS);
    return search.anneal(rough, Long.MAX_VALUE, 0, 1);
  }

  /** Returns few balls that cover a weight, starting from some that cover every site. */
  static List<Ball> fewest(Sites sites, List<Ball> all, double weight, int bound, Stage stage) {
    MostWeight search = new MostWeight(sites, stage);
    List<Ball> best = search.pruned(all, weight);
    Sites standIns = standIns(sites, best.size());
    if (standIns.size() == sites.size()) {
      return search.descend(best, weight, bound, HOT, 1);
    }
    List<Ball> rough =
        new MostWeight(standIns, stage).descend(best, weight, bound, HOT, SHARE_ON_STAND_INS);
    List<Ball> checked = search.toppedUp(rough, weight);
    return search.descend(checked.size() <= best.size() ? checked : best, weight, bound, 0, 1);
  }

  private static Sites standIns(Sites sites, int balls) {
    long limit = Math.max(4096, (long) STAND_INS_PER_BALL * balls);
    return sites.size() > 4 * limit ? sites.coarsened(limit) : sites;
  }

  private Cover coverBy(List<Ball> balls) {
    return new Cover(sites, values, balls, stage);
  }

  private long valueOf(double weight) {
    return (long) Math.ceil(Math.scalb(weight, scale));
  }

  /** Drops the balls of least loss for as long as the rest cover a weight. */
  private List<Ball> pruned(List<Ball> balls, double weight) {
    Cover cover = coverBy(balls);
    while (cover.size() > 1) {
      int cheapest = cover.cheapest(ball -> true);
      if (cover.coveredValue() - cover.loss(cheapest) < valueOf(weight)) {
        break;
      }
      cover.remove(cheapest);
    }
    return cover.balls();
  }

  private List<Ball> toppedUp(List<Ball> balls, double weight) {
    Cover cover = coverBy(balls);
    RimSweep sweep = new RimSweep(cover, stage);
    while (cover.coveredValue() < valueOf(weight) && !cover.isComplete()) {
      RimSweep.Swap swap =
          sweep.best(heavyUncovered(cover), cover.ball(0).radius(), RimSweep.NONE, ball -> false);
      cover.apply(swap);
    }
    return cover.balls();
  }

  /** Tries for fewer balls again and again, each time annealing for longer if it fails. */
  private List<Ball> descend(
      List<Ball> start, double weight, int bound, double heat, double deadline) {
    List<Ball> best = start;
    List<Ball> current = start;
    double span = 0.01;
    while (best.size() > bound && stage.isBefore(deadline)) {
      stage.found(Wording.agents(best.size()));
      int count = best.size() - Math.max(1, best.size() / 200);
      double end = stage.fraction() + 3 * span < deadline ? stage.fraction() + span : deadline;
      current = anneal(heaviest(sites, current, count, stage), valueOf(weight), heat, end);
      List<Ball> enough = pruned(toppedUp(current, weight), weight);
      if (enough.size() < best.size()) {
        best = enough;
        current = enough;
      } else {
        span *= 2;
      }
    }
    return best;
  }

  /** Returns the best balls seen until they cover {@code enough} or the deadline comes. */
  private List<Ball> anneal(List<Ball> start, long enough, double heat, double deadline) {
    Cover cover = coverBy(start);
    Mover mover = new Mover(cover, stage);
    List<Ball> best = start;
    long most = cover.coveredValue();
    double begun = stage.fraction();
    while (most < enough && !cover.isComplete() && stage.isBefore(deadline)) {
      double progress = (stage.fraction() - begun) / (deadline - begun);
      double temperature = heat * StrictMath.pow(COLD / HOT, progress) * most / cover.size();
      double leastGain = temperature * StrictMath.log(1 - stage.random.nextDouble());
      int kind = stage.random.nextInt(4);
      if (kind == 0 && mover.radiiDiffer()) {
        exchangeTwo(cover, mover, leastGain);
      } else {
        int pivot = kind == 1 ? stage.random.nextInt(sites.size()) : heavyUncovered(cover);
        RimSweep.Swap swap = mover.best(pivot, ball -> true);
        if (swap.gain() >= leastGain) {
          cover.apply(swap);
        }
      }
      if (cover.coveredValue() > most) {
        most = cover.coveredValue();
        best = cover.balls();
      }
    }
    return best;
  }

  /** Two balls trade places. One at a time they never would, as the first move loses too much. */
  private void exchangeTwo(Cover cover, Mover mover, double leastGain) {
    int first = stage.random.nextInt(cover.size());
    int second = (first + 1 + stage.random.nextInt(cover.size() - 1)) % cover.size();
    Ball one = cover.ball(first);
    Ball other = cover.ball(second);
    long before = cover.coveredValue();
    int firstPivot = cover.randomMember(second);
    int secondPivot = cover.randomMember(first);
    cover.replace(second, other.at(one.centre()));
    cover.apply(mover.moving(first, firstPivot, ball -> false));
    cover.apply(mover.moving(second, secondPivot, ball -> false));
    if (cover.coveredValue() - before < leastGain) {
      cover.replace(first, one);
      cover.replace(second, other);
    }
  }

  private int heavyUncovered(Cover cover) {
    int first = cover.randomUncovered();
    int second = cover.randomUncovered();
    return values[second] > values[first] ? second : first;
  }
}
