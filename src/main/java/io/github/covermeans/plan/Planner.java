package io.github.covermeans.plan;

import io.github.covermeans.model.PoiSet;
import io.github.covermeans.plan.budget.Effort;
import io.github.covermeans.solver.CoverageIterator;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/**
 * Answers a {@link Question} about some PoIs: searches for a start, then refines it.
 *
 * <pre>{@code
 * Plan plan = Planner.builder().build().plan(pois, Question.fewestAgents(250));
 * }</pre>
 *
 * <p>The problems are NP-hard and the searches are local, so an answer comes with a proven lower
 * bound. Work is budgeted in steps, never in time: the same PoIs, question, seed and effort give
 * the same start on any machine and either kernel. At effort 1 a search takes a second or two for a
 * thousand PoIs, and grows as the cube root of their number. It runs on the calling thread, in
 * memory linear in the PoIs.
 *
 * <p>Immutable, and thread-safe if its listener, its cancellation and its iterator's are.
 */
public final class Planner {
  /** The seed of a planner that was given none. */
  public static final long DEFAULT_SEED = 1;

  private final long seed;
  private final double effort;
  private final Consumer<? super Progress> listener;
  private final BooleanSupplier cancelWhen;
  private final CoverageIterator iterator;

  private Planner(Builder builder) {
    seed = builder.seed;
    effort = builder.effort;
    listener = builder.listener;
    cancelWhen = builder.cancelWhen;
    iterator = builder.iterator;
  }

  /** Returns a builder with the default seed, effort 1 and the default iterator. */
  public static Builder builder() {
    return new Builder();
  }

  /**
   * Plans a start and refines it.
   *
   * @throws NoCoverException if the agents must cover every PoI, and no such start was found
   * @throws IllegalArgumentException as {@link #start} and {@link #refine} do
   */
  public Plan plan(PoiSet pois, Question question) {
    return refine(start(pois, question));
  }

  /**
   * Plans a start, and checks its coverage by the sensing rule.
   *
   * @throws NoCoverException if the agents must cover every PoI, and no such start was found
   * @throws IllegalArgumentException if the question's agents are none, repeat an id, or are not in
   *     the PoIs' dimension
   */
  public PlannedStart start(PoiSet pois, Question question) {
    Effort.Listener progress =
        (stage, fraction, best) -> listener.accept(new Progress(stage, fraction, best));
    return new StartSearch(pois, question, new Effort(seed, effort, progress, cancelWhen)).start();
  }

  /**
   * Runs the iterator from a start. The start's question, not the iterator, says whether PoIs may
   * be uncovered.
   *
   * @throws io.github.covermeans.solver.UncoveredException if the start is the caller's own, misses
   *     a PoI, and was not allowed to be partial
   */
  public Plan refine(PlannedStart start) {
    CoverageIterator refiner =
        iterator.toBuilder().allowUncovered(start.question.allowsUncovered()).build();
    return new Plan(start, refiner.run(start.pois(), start.agents()));
  }

  /** Collects a planner's settings. Not thread-safe. */
  public static final class Builder {
    private long seed = DEFAULT_SEED;
    private double effort = 1;
    private Consumer<? super Progress> listener = progress -> {};
    private BooleanSupplier cancelWhen = () -> false;
    private CoverageIterator iterator = CoverageIterator.builder().build();

    private Builder() {}

    /** Sets the seed of the search's random choices. */
    public Builder seed(long seed) {
      this.seed = seed;
      return this;
    }

    /**
     * Multiplies the steps that a search may take.
     *
     * @throws IllegalArgumentException unless the factor is positive and finite
     */
    public Builder effort(double effort) {
      if (!(effort > 0 && Double.isFinite(effort))) {
        throw new IllegalArgumentException(
            "the effort is " + effort + "; give a finite number above 0 (1 is the default)");
      }
      this.effort = effort;
      return this;
    }

    /**
     * Sets what is told of the search's progress, every few milliseconds, on the calling thread.
     */
    public Builder listener(Consumer<? super Progress> listener) {
      this.listener = Objects.requireNonNull(listener, "listener");
      return this;
    }

    /**
     * Sets what is asked, as often as the listener is told, whether to stop searching and take the
     * best start so far. The refinement has its own, in the {@link #iterator}.
     */
    public Builder cancelWhen(BooleanSupplier cancelWhen) {
      this.cancelWhen = Objects.requireNonNull(cancelWhen, "cancelWhen");
      return this;
    }

    /** Sets the iterator that refines a start. */
    public Builder iterator(CoverageIterator iterator) {
      this.iterator = Objects.requireNonNull(iterator, "iterator");
      return this;
    }

    /** Returns the planner. */
    public Planner build() {
      return new Planner(this);
    }
  }
}
