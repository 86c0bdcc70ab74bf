package io.github.covermeans.fleet;

import io.github.covermeans.model.Agent;
import io.github.covermeans.model.Poi;
import io.github.covermeans.model.PoiSet;
import io.github.covermeans.solver.AssignmentSolver;
import io.github.covermeans.solver.Assumptions;
import io.github.covermeans.solver.CoverageIterator;
import io.github.covermeans.solver.Stop;
import io.github.covermeans.solver.Violation;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.apache.commons.math3.random.MersenneTwister;
import org.apache.commons.math3.random.RandomGenerator;

/**
 * Runs one {@link Controller} for each agent over a simulated radio, and judges coverage from the
 * true positions. The same seed gives the same run.
 *
 * <pre>{@code
 * SimulationResult result = Simulator.builder().asynchronous(true).loss(0.3).build().run(pois, agents);
 * }</pre>
 *
 * <p>The agents first greet each other. Then in tick k, counted from 0, they sense the PoIs of time
 * k, read their messages, move and broadcast; coverage is judged against the PoIs of time k + 1. A
 * gap in coverage, even at the start, is a result and not an error.
 *
 * <p>A tick costs one controller step an agent. Lengths are in the unit of the coordinates.
 * Immutable, and thread-safe if its listener and its cancel test are.
 */
public final class Simulator {
  private static final int DEFAULT_MAX_ROUNDS = 10_000;

  /** The chance that an asynchronous agent sits a tick out, so that clocks drift apart. */
  private static final double PAUSE = 0.25;

  /** The chance, for each neighbour and step, that a run of losses is taken for a failure. */
  private static final double FALSE_ALARM = 1e-9;

  /** What differs between PoIs that stand still and tracks. */
  private record Scene(
      IntFunction<Frame> frames, OptionalInt ticks, OptionalDouble epsilon, double poiStep) {}

  private final double fuzziness;
  private final AssignmentSolver assignment;
  private final OptionalDouble epsilon;
  private final OptionalInt maxRounds;
  private final boolean release;
  private final boolean asynchronous;
  private final long seed;
  private final OptionalDouble radioRange;
  private final Radio.Faults faults;
  private final OptionalDouble poiStep;
  private final Events events;
  private final Consumer<? super Tick> listener;
  private final BooleanSupplier cancelled;
  private final Function<Supplier<Controller>, Pilot> pilots;

  private Simulator(Builder builder) {
    fuzziness = builder.fuzziness;
    assignment = builder.assignment.build();
    epsilon = builder.epsilon;
    maxRounds = builder.maxRounds;
    release = builder.release;
    asynchronous = builder.asynchronous;
    seed = builder.seed;
    radioRange = builder.radioRange;
    faults = new Radio.Faults(builder.loss, builder.duplication, builder.maxDelay);
    poiStep = builder.poiStep;
    events = builder.events;
    listener = builder.listener;
    cancelled = builder.cancelled;
    pilots = builder.pilots;
  }

  /** Returns a builder for the paper's rule in lockstep, with m = 2 and a faultless radio. */
  public static Builder builder() {
    return new Builder();
  }

  /**
   * Runs among PoIs that stand still, until all agents rest and no event or timeout is pending.
   *
   * @throws IllegalArgumentException if there is no agent, an id repeats or is too long for a
   *     message, the dimensions differ, or an unknown agent is to fail
   */
  public SimulationResult run(PoiSet pois, List<Agent> agents) {
    Frame frame = new Frame(pois);
    double least = epsilon.orElse(CoverageIterator.defaultEpsilon(pois, agents));
    Scene scene =
        new Scene(time -> frame, OptionalInt.empty(), OptionalDouble.of(least), poiStep.orElse(0));
    return run(scene, agents, new ArrayList<>());
  }

  /**
   * Runs among PoIs that move, appear and vanish, for one tick less than there are frames.
   *
   * @param frames the PoIs of each time, maybe none; a PoI keeps its label from frame to frame
   * @throws IllegalArgumentException if there is no frame, a label repeats within one, or as {@link
   *     #run} does
   */
  public SimulationResult runTracks(List<List<Poi>> frames, List<Agent> agents) {
    Checks.atLeast("the number of frames", frames.size(), 1);
    double longest = Frame.longestStep(frames);
    double step = poiStep.orElse(longest);
    List<String> warnings = new ArrayList<>();
    if (longest > 1.01 * step) {
      warnings.add(
          "a PoI moves "
              + (float) longest
              + " in one tick, but the PoI step is "
              + step
              + ", so agents may lose such PoIs");
    }
    OptionalInt ticks = OptionalInt.of(frames.size() - 1);
    return run(
        new Scene(time -> new Frame(frames.get(time)), ticks, epsilon, step), agents, warnings);
  }

  private SimulationResult run(Scene scene, List<Agent> agents, List<String> warnings) {
    Checks.atLeast("the number of agents", agents.size(), 1);
    double range =
        radioRange.orElse(
            2 * events.everyone(agents).stream().mapToDouble(Agent::sensingRadius).max().orElse(0));
    warnings.addAll(checkFleet(agents, range));
    double pause = scene.ticks.isPresent() || !asynchronous ? 0 : PAUSE;
    RandomGenerator random = new MersenneTwister(seed);
    Radio radio = new Radio(range, faults, random);
    Simulation simulation =
        new Simulation(radio, agent -> pilot(agent, scene, range, pause, random));

    Frame frame = scene.frames.apply(0);
    for (Agent agent : agents) {
      simulation.join(agent, frame);
    }
    for (int tick = -Controller.greetings(silence(pause), scene.poiStep); tick < 0; tick++) {
      simulation.stepTogether(tick);
    }
    Tick state = simulation.observe(0, frame, assignment);
    listener.accept(state);
    Tally tally = new Tally(state);
    int limit = maxRounds.orElse(scene.ticks.orElse(DEFAULT_MAX_ROUNDS));
    for (int tick = 0; ; tick++) {
      boolean over = isOver(scene, simulation, tick);
      if (over || tick == limit || isCancelled()) {
        Stop stop = over ? Stop.CONVERGED : tick == limit ? Stop.ROUND_LIMIT : Stop.CANCELLED;
        return new SimulationResult(
            state, stop, tally.share(), radio.broadcasts(), radio.deliveries(), warnings);
      }
      events.apply(tick, simulation, frame);
      if (asynchronous) {
        simulation.stepInTurn(tick, pause, random);
      } else {
        simulation.stepTogether(tick);
      }
      frame = scene.frames.apply(tick + 1);
      state = simulation.observe(tick + 1, frame, assignment);
      tally.add(state);
      listener.accept(state);
    }
  }

  /** The fleet's ids, dimensions and radio need no PoIs to check, so its positions stand in. */
  private static List<String> checkFleet(List<Agent> agents, double range) {
    PoiSet anywhere = PoiSet.builder().add(agents.get(0).position(), 1).build();
    return Assumptions.check(anywhere, agents, range).stream()
        .filter(violation -> violation.kind() == Violation.Kind.RADIO_TOO_SHORT)
        .map(Violation::message)
        .toList();
  }

  private Pilot pilot(
      Agent agent, Scene scene, double range, double pause, RandomGenerator random) {
    Controller.Builder controller =
        Controller.builder(agent)
            .fuzziness(fuzziness)
            .release(release)
            .poiStep(scene.poiStep)
            .radioRange(range)
            .silence(silence(pause));
    scene.epsilon.ifPresent(controller::epsilon);
    return pilots.apply(() -> controller.build(random.nextLong()));
  }

  /** Five steps, a round trip, and the longest run of missed messages that is at all likely. */
  private int silence(double pause) {
    double missed = 1 - (1 - faults.loss()) * (1 - pause);
    double run = Math.abs(StrictMath.log(FALSE_ALARM) / StrictMath.log(missed));
    return (int) Math.ceil(5 + 2.0 * faults.maxDelay() + run);
  }

  private boolean isOver(Scene scene, Simulation simulation, int tick) {
    return scene.ticks.isPresent()
        ? tick == scene.ticks.getAsInt()
        : tick > (long) events.lastTick() + faults.maxDelay() && simulation.isAtRest();
  }

  private boolean isCancelled() {
    return cancelled.getAsBoolean() || Thread.currentThread().isInterrupted();
  }

  /** Collects the settings of a {@link Simulator}. Not thread-safe. */
  public static final class Builder {
    private final AssignmentSolver.Builder assignment =
        AssignmentSolver.builder().allowUncovered(true);
    private double fuzziness = 2;
    private OptionalDouble epsilon = OptionalDouble.empty();
    private OptionalInt maxRounds = OptionalInt.empty();
    private boolean release;
    private boolean asynchronous;
    private long seed = 1;
    private OptionalDouble radioRange = OptionalDouble.empty();
    private double loss;
    private double duplication;
    private int maxDelay;
    private OptionalDouble poiStep = OptionalDouble.empty();
    private Events events = Events.NONE;
    private Consumer<? super Tick> listener = tick -> {};
    private BooleanSupplier cancelled = () -> false;
    private Function<Supplier<Controller>, Pilot> pilots = controllers -> controllers.get()::step;

    private Builder() {}

    /** Sets m, as {@link AssignmentSolver.Builder#fuzziness} does. */
    public Builder fuzziness(double fuzziness) {
      assignment.fuzziness(fuzziness);
      this.fuzziness = fuzziness;
      return this;
    }

    /**
     * Sets ε, as {@link Controller.Builder#epsilon} does. Among PoIs that stand still the default
     * is the central iterator's.
     */
    public Builder epsilon(double epsilon) {
      this.epsilon = OptionalDouble.of(Checks.length("epsilon", epsilon));
      return this;
    }

    /**
     * Sets the most ticks to run: by default 10,000, or the whole of the tracks.
     *
     * @throws IllegalArgumentException if it is negative
     */
    public Builder maxRounds(int maxRounds) {
      this.maxRounds = OptionalInt.of(Checks.atLeast("the round limit", maxRounds, 0));
      return this;
    }

    /** Sets whether agents hand PoIs over, as {@link Controller.Builder#release} does. */
    public Builder release(boolean release) {
      this.release = release;
      return this;
    }

    /**
     * Sets whether agents take turns in a random order, instead of all stepping at once. Among PoIs
     * that stand still, each then also sits out one tick in four.
     */
    public Builder asynchronous(boolean asynchronous) {
      this.asynchronous = asynchronous;
      return this;
    }

    /** Sets the seed of the turns and of the radio's faults; 1 by default. */
    public Builder seed(long seed) {
      this.seed = seed;
      return this;
    }

    /**
     * Sets θ, how far a message carries; twice the largest sensing radius by default.
     *
     * @throws IllegalArgumentException if it is negative or NaN
     */
    public Builder radioRange(double radioRange) {
      this.radioRange = OptionalDouble.of(Checks.radioRange(radioRange));
      return this;
    }

    /**
     * Sets the chance that a receiver misses a message.
     *
     * @throws IllegalArgumentException unless it is from 0 to 1
     */
    public Builder loss(double probability) {
      loss = Checks.probability("the loss", probability);
      return this;
    }

    /**
     * Sets the chance that a receiver gets a message twice.
     *
     * @throws IllegalArgumentException unless it is from 0 to 1
     */
    public Builder duplication(double probability) {
      duplication = Checks.probability("the duplication", probability);
      return this;
    }

    /**
     * Sets the longest delay. Each copy draws its own, so messages overtake each other.
     *
     * @throws IllegalArgumentException if it is negative
     */
    public Builder maxDelay(int ticks) {
      maxDelay = Checks.atLeast("the delay", ticks, 0);
      return this;
    }

    /**
     * Sets what the controllers are told by {@link Controller.Builder#poiStep}: by default the
     * longest step in the tracks.
     */
    public Builder poiStep(double poiStep) {
      this.poiStep = OptionalDouble.of(Checks.length("the PoI step", poiStep));
      return this;
    }

    /**
     * Makes an agent fail after so many ticks: it senses, sends and moves no more.
     *
     * @throws IllegalArgumentException if the tick is negative
     */
    public Builder fail(String id, int tick) {
      events = events.withFailure(id, Checks.atLeast("the tick of a failure", tick, 0));
      return this;
    }

    /**
     * Makes an agent join after so many ticks. With the id of an earlier agent it is that one,
     * restarted with no memory.
     *
     * @throws IllegalArgumentException if the tick is negative
     */
    public Builder join(Agent agent, int tick) {
      events = events.withArrival(agent, Checks.atLeast("the tick of a join", tick, 0));
      return this;
    }

    /** Sets what is called at the start and after each tick, on the thread that runs them. */
    public Builder listener(Consumer<? super Tick> listener) {
      this.listener = Objects.requireNonNull(listener, "listener");
      return this;
    }

    /**
     * Sets a test that is made before each tick. When it holds, or the thread is interrupted, the
     * run ends with {@link Stop#CANCELLED}.
     */
    public Builder cancelWhen(BooleanSupplier cancelled) {
      this.cancelled = Objects.requireNonNull(cancelled, "cancelled");
      return this;
    }

    /** Lets tests put faults between the simulator and an agent's controllers. */
    Builder pilots(Function<Supplier<Controller>, Pilot> pilots) {
      this.pilots = pilots;
      return this;
    }

    /** Returns the simulator. */
    public Simulator build() {
      return new Simulator(this);
    }
  }
}
