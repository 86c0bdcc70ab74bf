package io.github.covermeans.solver;

import io.github.covermeans.model.Agent;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * A run of a {@link CoverageIterator} that its caller takes a round at a time.
 *
 * <p>{@link #next()} costs one round. With release, {@link #hasNext()} may try up to ten rounds
 * ahead. It keeps one number for each past round. Not thread-safe.
 */
public final class CoverageRun implements Iterator<Round> {
  private final CoverageIterator iterator;
  private final double epsilon;
  private final List<Agent> start;

  /** The start counts as round 0, with no moves. */
  private Round last;

  private double[] objectives = new double[16];
  private @Nullable Stop stop;

  /** Once {@link #hasNext()} has said yes, a cancellation waits for the round after. */
  private boolean promised;

  // With release a run has three phases: the paper's rule, the search, and the paper's rule again.
  private boolean releaseIsToCome;
  private @Nullable ReleaseSearch search;
  private Queue<Round> found = new ArrayDeque<>();

  CoverageRun(CoverageIterator iterator, Memberships start, double epsilon) {
    this.iterator = iterator;
    this.epsilon = epsilon;
    this.start = start.agents();
    last = new Round(0, List.of(), start);
    objectives[0] = start.objective();
    releaseIsToCome = iterator.releases();
  }

  /** Returns whether another round is due. */
  @Override
  public boolean hasNext() {
    if (stop == null && search != null && found.isEmpty()) {
      found = search.nextImprovement(last);
      search = found.isEmpty() ? null : search;
    }
    if (stop == null && last.number() >= iterator.maxRounds()) {
      stop = Stop.ROUND_LIMIT;
    } else if (stop == null && !promised && iterator.isCancelled()) {
      stop = Stop.CANCELLED;
    }
    promised = stop == null;
    return promised;
  }

  /**
   * Runs the next round, and tells the listener.
   *
   * @throws NoSuchElementException if the run has ended
   */
  @Override
  public Round next() {
    if (!hasNext()) {
      throw new NoSuchElementException("the run has ended (" + stop + "); take its result()");
    }
    promised = false;
    last = found.isEmpty() ? paperRound() : found.remove();
    if (last.number() == objectives.length) {
      objectives = Arrays.copyOf(objectives, 2 * objectives.length);
    }
    objectives[last.number()] = last.objective();
    iterator.announce(last);
    return last;
  }

  private Round paperRound() {
    Round round = iterator.roundAfter(last, false);
    if (releaseIsToCome) {
      // An ε of 0 forbids stopping early, but must not keep release from starting.
      double rest =
          epsilon > 0 ? epsilon : CoverageIterator.defaultEpsilon(last.memberships().pois(), start);
      if (round.movedLessThan(rest)) {
        releaseIsToCome = false;
        search = new ReleaseSearch(iterator, round.memberships());
      }
    } else if (round.movedLessThan(epsilon)) {
      stop = Stop.CONVERGED;
    }
    return round;
  }

  /** Returns the run so far. If it has not ended, the result's stop is {@link Stop#CANCELLED}. */
  public CoverageResult result() {
    Stop unfinished = last.number() >= iterator.maxRounds() ? Stop.ROUND_LIMIT : Stop.CANCELLED;
    return new CoverageResult(
        start,
        last.memberships(),
        last.moves(),
        Arrays.copyOf(objectives, last.number() + 1),
        stop != null ? stop : unfinished);
  }
}
