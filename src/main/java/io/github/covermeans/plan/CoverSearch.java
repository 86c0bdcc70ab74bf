package io.github.covermeans.plan;

import io.github.covermeans.geometry.Point;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Moves a given number of balls until they cover every site.
 *
 * <p>A move takes an uncovered site, and makes the best swap for a ball that covers it, even at a
 * loss. Then one uncovered site's penalty rises, so sites that are hard to cover come to outweigh
 * the rest, and the search cannot settle. Penalties carry over from one attempt to the next.
 *
 * <p>Few sites decide a cover, so moves see only a <em>core</em> of them. Whenever the core is
 * covered, the sites that are missed by most join it.
 */
final class CoverSearch {
  /** With up to this many sites a ball, a core would save nothing, and all are in it. */
  private static final int SPARSE = 10;

  /** How many missed sites join the core for each ball. */
  private static final int ADMITTED = 2;

  /**
   * A new ball stays for at least one move and at most this many, or it would be undone at once.
   */
  private static final int TENURE = 2;

  private final Sites sites;
  private final Stage stage;

  /** For each site, its penalty: 0 unless it is in the core. */
  private final long[] penalties;

  private final IntList coreSites = new IntList();
  private Sites core;
  private List<Ball> last = List.of();

  CoverSearch(Sites sites, List<Ball> start, Stage stage) {
    this.sites = sites;
    this.stage = stage;
    penalties = new long[sites.size()];
    if (sites.size() <= (long) SPARSE * start.size()) {
      Arrays.stream(sites.all()).forEach(this::admit);
    } else {
      admitOutliers(sites.all(), start, 2 * sites.dimension);
    }
    core = sites.subset(coreSites.toArray());
  }

  /** Returns a cover by {@code count} of the balls, if one is found before the deadline. */
  Optional<List<Ball>> attempt(List<Ball> start, int count, double deadline) {
    last = start;
    while (stage.isBefore(deadline) && coverCore(count, deadline)) {
      if (core.size() == sites.size()) {
        return Optional.of(last);
      }
      last = centred(last);
      int[] missed = sites.tree.outside(last);
      stage.spend((long) (8 * Math.sqrt((double) sites.size() * count)) + 16L * count);
      if (missed.length == 0) {
        return Optional.of(last);
      }
      admitOutliers(missed, last, ADMITTED);
      core = sites.subset(coreSites.toArray());
      stage.spend(3L * core.size());
    }
    return Optional.empty();
  }

  /** Where the latest attempt left the balls. */
  List<Ball> last() {
    return last;
  }

  private boolean coverCore(int count, double deadline) {
    long[] values = new long[core.size()];
    Arrays.setAll(values, site -> penalties[coreSites.get(core.tree.source[site])]);
    Cover cover = new Cover(core, values, last, stage);
    cover.shrinkTo(count);
    Mover mover = new Mover(cover, stage);
    long[] freeFrom = new long[cover.size()];
    for (long move = 0; !cover.isComplete() && stage.isBefore(deadline); move++) {
      long now = move;
      RimSweep.Swap swap = mover.best(cover.randomUncovered(), ball -> freeFrom[ball] <= now);
      cover.apply(swap);
      freeFrom[swap.replaced()] = move + 2 + stage.random.nextInt(TENURE);
      if (!cover.isComplete()) {
        cover.raise(cover.randomUncovered());
      }
    }
    for (int site = 0; site < values.length; site++) {
      penalties[coreSites.get(core.tree.source[site])] = values[site];
    }
    last = cover.balls();
    return cover.isComplete();
  }

  /** A move leaves its site on the rim. In the middle of its own, a ball misses fewer others. */
  private List<Ball> centred(List<Ball> balls) {
    List<Ball> centred = new ArrayList<>(balls);
    List<Ball> enclosed = new Clusters(core, balls, stage).enclosed(stage);
    for (int ball = 0; ball < balls.size(); ball++) {
      if (enclosed.get(ball).radius() <= balls.get(ball).radius()) {
        centred.set(ball, balls.get(ball).at(enclosed.get(ball).centre()));
      }
    }
    return centred;
  }

  /** For each ball, admits a few of the candidates nearest to it: far from it and each other. */
  private void admitOutliers(int[] candidates, List<Ball> balls, int perBall) {
    Sites pool = candidates.length == sites.size() ? sites : sites.subset(candidates);
    Clusters clusters = new Clusters(pool, Ball.withRadius(balls, Double.POSITIVE_INFINITY), stage);
    for (int ball = 0; ball < balls.size(); ball++) {
      int[] members = clusters.members(ball);
      double[] gaps = new double[members.length];
      Arrays.fill(gaps, Double.POSITIVE_INFINITY);
      Point from = balls.get(ball).centre();
      for (int picked = 0; picked < Math.min(perBall, members.length); picked++) {
        int farthest = 0;
        for (int i = 0; i < members.length; i++) {
          gaps[i] = Math.min(gaps[i], pool.tree.squaredDistance(members[i], from));
          farthest = gaps[i] > gaps[farthest] ? i : farthest;
        }
        int site = members[farthest];
        admit(pool.size() == sites.size() ? site : candidates[pool.tree.source[site]]);
        from = pool.position(site);
      }
    }
  }

  private void admit(int site) {
    if (penalties[site] == 0) {
      penalties[site] = 1;
      coreSites.add(site);
    }
  }
}
