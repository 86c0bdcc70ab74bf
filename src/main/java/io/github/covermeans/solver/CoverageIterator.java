package io.github.covermeans.solver;

import io.github.covermeans.geometry.Projector;
import io.github.covermeans.kernel.Fuzziness;
import io.github.covermeans.kernel.Kernel;
import io.github.covermeans.kernel.Workers;
import io.github.covermeans.model.Agent;
import io.github.covermeans.model.PoiSet;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/**
 * Proximity-constrained C-means: alternates an {@link AssignmentSolver} and a {@link
 * RefinementSolver} until every agent moves less than ε.
 *
 * <pre>{@code
 * CoverageResult result = CoverageIterator.builder().build().run(pois, agents);
 * }</pre>
 *
 * <p>A covered PoI stays covered in every round, and on the straight way between two rounds. Under
 * the paper's rule J never rises. The end is a fixed point, which need not be the global minimum.
 *
 * <p>A round costs time in proportion to the PoI–agent pairs in range. Lengths are in the unit of
 * the coordinates. Immutable, and thread-safe if its listener and its cancel test are.
 */
public final class CoverageIterator {
  private static final double DEFAULT_RELATIVE_EPSILON = 1e-6;

  private final Builder settings;
  private final AssignmentSolver assignment;
  private final RefinementSolver refinement;

  private CoverageIterator(Builder settings) {
    this.settings = settings;
    assignment =
        AssignmentSolver.builder()
            .fuzziness(settings.fuzziness)
            .threads(settings.threads)
            .allowUncovered(settings.allowUncovered)
            .build();
    refinement =
        RefinementSolver.builder().projector(settings.projector).threads(settings.threads).build();
  }

  /** Returns a builder for the paper's rule, with m = 2, one thread and at most 10,000 rounds. */
  public static Builder builder() {
    return new Builder();
  }

  /** Returns a builder with this iterator's settings. */
  public Builder toBuilder() {
    return settings.copy();
  }

  /**
   * Runs to the end, from agents that cover the PoIs.
   *
   * @throws UncoveredException if no agent senses some PoI, unless that is allowed
   * @throws IllegalArgumentException if there is no agent, an id repeats or the dimensions differ
   */
  public CoverageResult run(PoiSet pois, List<Agent> agents) {
    CoverageRun run = start(pois, agents);
    while (run.hasNext()) {
      run.next();
    }
    return run.result();
  }

  /** Starts a run for the caller to take a round at a time. It throws what {@link #run} does. */
  public CoverageRun start(PoiSet pois, List<Agent> agents) {
    Memberships start = assignment.solve(pois, agents);
    return new CoverageRun(this, start, settings.epsilon.orElse(defaultEpsilon(pois, agents)));
  }

  /** The algorithm itself: refine for the memberships at hand, then assign anew. */
  Round roundAfter(Round last, boolean releasing) {
    List<Move> moves = refinement.solve(last.memberships(), releasing, last.moves());
    return new Round(last.number() + 1, moves, assignment.solveAfter(last.memberships(), moves));
  }

  int maxRounds() {
    return settings.maxRounds;
  }

  boolean releases() {
    return settings.release;
  }

  void announce(Round round) {
    settings.listener.accept(round);
  }

  boolean isCancelled() {
    return settings.cancelled.getAsBoolean() || Thread.currentThread().isInterrupted();
  }

  /**
   * Returns the ε that applies unless one is set: a millionth of the least sensing radius or of the
   * PoIs' diagonal, whichever is smaller. A diagonal of 0 counts as 1.
   */
  public static double defaultEpsilon(PoiSet pois, List<Agent> agents) {
    double scale = pois.diagonal() > 0 ? pois.diagonal() : 1;
    for (Agent agent : agents) {
      scale = Math.min(scale, agent.sensingRadius());
    }
    return DEFAULT_RELATIVE_EPSILON * scale;
  }

  /**
   * Returns the kernel that this JVM uses: "vector" if it was started with {@code --add-modules
   * jdk.incubator.vector}, else "plain". They agree to rounding.
   */
  public static String kernel() {
    return Kernel.CHOSEN.name();
  }

  /** Collects the settings of a {@link CoverageIterator}. Not thread-safe. */
  public static final class Builder {
    private double fuzziness = 2;
    private int threads = 1;
    private boolean allowUncovered;
    private Projector projector = Projector.activeSet();
    private OptionalDouble epsilon = OptionalDouble.empty();
    private int maxRounds = 10_000;
    private boolean release;
    private Consumer<? super Round> listener = round -> {};
    private BooleanSupplier cancelled = () -> false;

    private Builder() {}

    /** Sets m, as {@link AssignmentSolver.Builder#fuzziness} does. */
    public Builder fuzziness(double fuzziness) {
      this.fuzziness = Fuzziness.checked(fuzziness);
      return this;
    }

    /**
     * Sets ε, the length of move below which an agent counts as at rest; 0 never stops early.
     *
     * @throws IllegalArgumentException if it is negative or not finite
     * @see CoverageIterator#defaultEpsilon
     */
    public Builder epsilon(double epsilon) {
      if (!(epsilon >= 0 && Double.isFinite(epsilon))) {
        throw new IllegalArgumentException(
            "epsilon is " + epsilon + "; give a finite length, or 0 never to stop early");
      }
      this.epsilon = OptionalDouble.of(epsilon);
      return this;
    }

    /**
     * Sets the round limit.
     *
     * @throws IllegalArgumentException if it is negative
     */
    public Builder maxRounds(int maxRounds) {
      if (maxRounds < 0) {
        throw new IllegalArgumentException("the round limit is " + maxRounds + "; give 0 or more");
      }
      this.maxRounds = maxRounds;
      return this;
    }

    /**
     * Sets whether, once the paper's rule has come to rest, agents may let go of PoIs that a nearer
     * agent holds. No PoI is lost, and J may rise on the way, but a run that is not cancelled ends
     * no higher than without release.
     */
    public Builder release(boolean release) {
      this.release = release;
      return this;
    }

    /** Sets the most threads to use, as {@link AssignmentSolver.Builder#threads} does. */
    public Builder threads(int threads) {
      this.threads = Workers.checked(threads);
      return this;
    }

    /** Sets the projector, as {@link RefinementSolver.Builder#projector} does. */
    public Builder projector(Projector projector) {
      this.projector = Objects.requireNonNull(projector, "projector");
      return this;
    }

    /**
     * Sets whether the start may leave PoIs uncovered. They pull nobody, but one that comes into
     * range is kept from then on, and adds its term to J.
     */
    public Builder allowUncovered(boolean allowUncovered) {
      this.allowUncovered = allowUncovered;
      return this;
    }

    /** Sets what is called after each round, on the thread that runs it. */
    public Builder listener(Consumer<? super Round> listener) {
      this.listener = Objects.requireNonNull(listener, "listener");
      return this;
    }

    /**
     * Sets a test that is made before each round. When it holds, or the thread is interrupted, the
     * run ends with {@link Stop#CANCELLED} and the positions reached.
     */
    public Builder cancelWhen(BooleanSupplier cancelled) {
      this.cancelled = Objects.requireNonNull(cancelled, "cancelled");
      return this;
    }

    /** Returns the iterator. */
    public CoverageIterator build() {
      return new CoverageIterator(copy());
    }

    private Builder copy() {
      Builder copy = new Builder();
      copy.fuzziness = fuzziness;
      copy.threads = threads;
      copy.allowUncovered = allowUncovered;
      copy.projector = projector;
      copy.epsilon = epsilon;
      copy.maxRounds = maxRounds;
      copy.release = release;
      copy.listener = listener;
      copy.cancelled = cancelled;
      return copy;
    }
  }
}
