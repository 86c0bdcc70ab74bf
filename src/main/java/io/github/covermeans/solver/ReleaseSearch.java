package io.github.covermeans.solver;

import java.util.ArrayDeque;
import java.util.Queue;
import java.util.function.UnaryOperator;

/**
 * Tries release rounds ahead of a run, and hands over only those that lead to a new best.
 *
 * <p>Release may raise J and may cycle. Looking ahead, instead of going back to the best positions
 * afterwards, means that every move a caller sees is a real one: covered all the way, and within
 * the step limit.
 */
final class ReleaseSearch {
  /** The search ends when J has not fallen by this share for {@link #PATIENCE} rounds. */
  private static final double PROGRESS = 1e-4;

  private static final int PATIENCE = 10;

  private final CoverageIterator iterator;
  private final UnaryOperator<Round> releaseRound;
  private Memberships lastProgress;
  private int roundsWithoutProgress;

  ReleaseSearch(CoverageIterator iterator, UnaryOperator<Round> releaseRound, Memberships start) {
    this.releaseRound = releaseRound;
    this.iterator = iterator;
    this.lastProgress = start;
  }

  /** Returns the rounds from the best so far to a better one, or none if the search is over. */
  Queue<Round> nextImprovement(Round best) {
    Queue<Round> way = new ArrayDeque<>();
    Round reached = best;
    while (roundsWithoutProgress < PATIENCE
        && reached.number() < iterator.maxRounds()
        && !iterator.isCancelled()) {
      reached = releaseRound.apply(reached);
      way.add(reached);
      roundsWithoutProgress++;
      if (isBetter(reached.memberships(), lastProgress, PROGRESS)) {
        lastProgress = reached.memberships();
        roundsWithoutProgress = 0;
      }
      if (isBetter(reached.memberships(), best.memberships(), 0)) {
        return way;
      }
    }
    return new ArrayDeque<>();
  }

  /** Where uncovered PoIs are allowed, to gain one is worth more than any J. */
  private static boolean isBetter(Memberships candidate, Memberships best, double share) {
    return candidate.sweep().uncovered() < best.sweep().uncovered()
        || candidate.objective() < (1 - share) * best.objective();
  }
}
