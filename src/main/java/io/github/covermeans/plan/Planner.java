package io.github.covermeans.plan;

import io.github.covermeans.geometry.FreeSpace;
import io.github.covermeans.model.PoiSet;
import io.github.covermeans.plan.budget.Effort;
import io.github.covermeans.plan.problem.Rules;
import io.github.covermeans.solver.CoverageIterator;
import io.github.covermeans.support.Arguments;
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

  private final Builder settings;

  private Planner(Builder settings) {
    this.settings = settings;
  }

  /** Returns a builder with the default seed, effort 1 and the default iterator. */
  public static Builder builder() {
    return new Builder();
  }

  /** Returns a builder with this planner's settings. */
  public Builder toBuilder() {
    return settings.copy();
  }

  /** Returns the iterator that refines a start, with this planner's rules. */
  public CoverageIterator iterator() {
    return settings.iterator;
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
   *     the PoIs' dimension; if a radius does not exceed the margin; or if two options do not
   *     combine
   */
  public PlannedStart start(PoiSet pois, Question question) {
    return new StartSearch(pois, question, rules(question), effort()).start();
  }

  /** Returns a new effort, for one plan. */
  Effort effort() {
    Effort.Listener progress =
        (stage, fraction, best) -> settings.listener.accept(new Progress(stage, fraction, best));
    return new Effort(settings.seed, settings.effort, progress, settings.cancelWhen);
  }

  Rules rules(Question question) {
    double scale = 1 + question.stretch();
    double separation = settings.separation == 0 ? 0 : settings.separation * scale;
    Arguments.require(
        Double.isFinite(separation),
        "the stretch",
        question.stretch(),
        "a smaller region, or no separation");
    return new Rules(settings.margin, separation, settings.space, scale);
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
        iterator().toBuilder().allowUncovered(start.question.allowsUncovered()).build();
    return new Plan(start, refiner.run(start.pois(), start.agents()));
  }

  /** Collects a planner's settings. Not thread-safe. */
  public static final class Builder {
    private long seed = DEFAULT_SEED;
    private double effort = 1;
    private Consumer<? super Progress> listener = progress -> {};
    private BooleanSupplier cancelWhen = () -> false;
    private CoverageIterator iterator = CoverageIterator.builder().build();

    private double margin;
    private double separation;
    private FreeSpace space = FreeSpace.unbounded();
    private int threads = 1;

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
      Arguments.require(
          effort > 0 && Double.isFinite(effort),
          "the effort",
          effort,
          "a finite number above 0 (1 is the default)");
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

    /**
     * Sets how far inside the sensing range every PoI is kept. Agents keep their true radii.
     *
     * @throws IllegalArgumentException if it is negative or not finite
     */
    public Builder margin(double margin) {
      this.margin = Arguments.length("the margin", margin);
      return this;
    }

    /**
     * Sets the least distance between two agents.
     *
     * @throws IllegalArgumentException if it is negative or not finite
     */
    public Builder separation(double separation) {
      this.separation = Arguments.length("the separation", separation);
      return this;
    }

    /** Sets where agents may be. */
    public Builder freeSpace(FreeSpace space) {
      this.space = Objects.requireNonNull(space, "space");
      return this;
    }

    /**
     * Sets the most threads to use. Every count gives the same plan.
     *
     * @throws IllegalArgumentException if it is below 1
     */
    public Builder threads(int threads) {
      this.threads = Arguments.atLeast("the thread count", threads, 1);
      return this;
    }

    /** Returns the planner. */
    public Planner build() {
      return new Planner(copy());
    }

    private Builder copy() {
      Builder copy = new Builder();
      copy.seed = seed;
      copy.effort = effort;
      copy.listener = listener;
      copy.cancelWhen = cancelWhen;
      copy.iterator = iterator;
      copy.margin = margin;
      copy.separation = separation;
      copy.space = space;
      copy.threads = threads;
      return copy;
    }
  }
}
