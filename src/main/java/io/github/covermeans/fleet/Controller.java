package io.github.covermeans.fleet;

import io.github.covermeans.fleet.motion.HeldPois;
import io.github.covermeans.fleet.motion.Motion;
import io.github.covermeans.fleet.motion.PositionPredictor;
import io.github.covermeans.fleet.motion.Segments;
import io.github.covermeans.fleet.motion.Steering;
import io.github.covermeans.fleet.protocol.Broadcast;
import io.github.covermeans.fleet.protocol.FailureRecovery;
import io.github.covermeans.fleet.protocol.Handover;
import io.github.covermeans.fleet.protocol.Neighbours;
import io.github.covermeans.fleet.protocol.Offer;
import io.github.covermeans.fleet.protocol.ReleaseBudget;
import io.github.covermeans.fleet.protocol.WireFormat;
import io.github.covermeans.geometry.Point;
import io.github.covermeans.model.Agent;
import io.github.covermeans.model.Poi;
import io.github.covermeans.solver.AssignmentSolver;
import io.github.covermeans.support.Arguments;
import java.security.SecureRandom;
import java.util.Collection;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * One agent's share of the algorithm, for its control loop to call: from where it is, what it
 * senses and what it heard, to where to go and what to send.
 *
 * <pre>{@code
 * Decision decision = controller.step(robot.position(), robot.sense(), radio.received());
 * radio.broadcast(decision.message().toBytes());
 * robot.goTo(decision.target());
 * }</pre>
 *
 * <p>Under the paper's rule the agent keeps every PoI that it senses, whatever it hears. With
 * release it lets go of one only after a neighbour has confirmed that it holds it.
 *
 * <p>It has no thread, clock or socket, and counts time in steps: step all agents of a fleet at
 * about one rate. A step takes time in proportion to the sensed PoIs times the neighbours. Lengths
 * are in the unit of the coordinates, in a frame that the fleet shares. Not thread-safe.
 */
public final class Controller {
  private static final int MAX_GREETINGS = 5;

  private record Dropped(int stale, int foreign) {}

  private final Agent agent;
  private final String fleet;
  private final long session;
  private final boolean release;
  private final boolean poisMove;
  private final int silence;
  private final int greetings;

  private final Neighbours neighbours;
  private final Handover handover;
  private final FailureRecovery recovery;
  private final Steering steering;
  private final HeldPois held;
  private final ReleaseBudget budget = new ReleaseBudget();
  private final PositionPredictor predictor = new PositionPredictor();
  private long steps;

  private Controller(Builder builder, long session) {
    this.session = session;
    agent = builder.agent;
    fleet = builder.fleet;
    release = builder.release;
    poisMove = builder.poiStep > 0;
    silence = builder.silence;
    greetings = greetings(silence, builder.poiStep);
    neighbours = new Neighbours(silence);
    handover = new Handover(session, builder.poiStep);
    recovery = new FailureRecovery(silence, builder.radioRange);
    held = new HeldPois(agent, builder.epsilon.orElse(0));
    steering =
        new Steering(agent, builder.assignment.build(), builder.epsilon, builder.poiStep, release);
  }

  /**
   * Returns a builder for this agent's controller, with the paper's rule and m = 2.
   *
   * @param agent its id, which must be unique in the fleet, its sensing radius and its step limit;
   *     of its position only the dimension is used
   * @throws IllegalArgumentException if the id takes more than 255 bytes of UTF-8
   */
  public static Builder builder(Agent agent) {
    return new Builder(agent);
  }

  /**
   * Returns for how many steps a new agent only listens and announces itself. A move made before
   * hearing its neighbours would tether it to their PoIs for good; but moving PoIs do not wait.
   */
  static int greetings(int silence, double poiStep) {
    return poiStep > 0 ? 1 : Math.max(1, Math.min(MAX_GREETINGS, silence / 8));
  }

  /**
   * Takes one step. In the first few, at most five, the agent stays and gets to know its
   * neighbours.
   *
   * <p>If the robot has strayed, or a PoI's measured position has wavered, so that a PoI which it
   * held is out of range, the target leads back to it.
   *
   * @param position where the agent really is; it need not have reached the last target
   * @param sensed all that the sensor shows; a PoI beyond the radius counts only if it was held
   * @param heard the messages received since the last step, in any order
   * @throws IllegalArgumentException if the position or a PoI has another dimension than the agent
   */
  public Decision step(Point position, List<Poi> sensed, Collection<Message> heard) {
    Agent robot = at(position);
    HeldPois.LocalScene scene =
        poisMove ? HeldPois.plain(robot, sensed) : held.scene(robot, sensed);
    Agent self = scene.self();
    List<Poi> pois = scene.pois();
    long now = steps + 1;
    Dropped dropped = listen(heard, now);
    List<Broadcast> silent = neighbours.forgetSilent(now);
    List<Broadcast> known = neighbours.all();
    List<Broadcast> near = Neighbours.overlapping(self, known);

    Offer.Errand errand = release ? prepareRelease(self, pois, silent, known, near) : null;
    Predicate<Point> released =
        release && (errand != null || budget.remains())
            ? handover.confirmedBy(neighbours.recent(near, now), now)
            : poi -> false;
    Motion motion;
    if (now <= greetings) {
      motion = steering.start(self, pois);
    } else if (scene.pinned()) {
      motion = Motion.restAt(self.position());
    } else {
      motion = steering.steer(self, pois, near, recovery, released);
    }
    budget.spend(motion.cost());
    held.remember(scene, motion.target());

    Offer offer =
        release
            ? handover.offer(self, motion.target(), steering.reach(self), near, errand, now)
            : null;
    boolean atRest =
        motion.rests()
            && held.isAt(robot, motion.target())
            && errand == null
            && (!release || handover.isSettled(near, now, silence));
    Agent expected =
        Agent.of(
            agent.id(), predictor.expect(self.position(), motion.target()), agent.sensingRadius());
    steps = now;
    Message message = new Message(new Broadcast(fleet, expected, session, now, atRest, offer));
    Point target = Segments.farthestWithin(robot, position, motion.target());
    return new Decision(target, message, known, motion.atRisk(), dropped.stale, dropped.foreign);
  }

  private Agent at(Point position) {
    if (position.dimension() != agent.position().dimension()) {
      throw new IllegalArgumentException(
          agent + " cannot be at " + position + "; give it as many coordinates as at first");
    }
    return agent.withPosition(position);
  }

  private Dropped listen(Collection<Message> heard, long now) {
    int stale = 0;
    int foreign = 0;
    for (Message wrapped : heard) {
      Broadcast message = wrapped.content();
      if (message.session() == session) {
        continue;
      }
      if (isForeign(message)) {
        foreign++;
      } else if (!hear(message, now)) {
        stale++;
      }
    }
    return new Dropped(stale, foreign);
  }

  private boolean isForeign(Broadcast message) {
    return !message.fleet().equals(fleet)
        || message.position().dimension() != agent.position().dimension()
        || message.sender().id().equals(agent.id());
  }

  private boolean hear(Broadcast message, long now) {
    if (!neighbours.knowsSessionOf(message)) {
      budget.refill();
    }
    boolean fresh = neighbours.hear(message, now);
    if (fresh && release) {
      recovery.hear(agent.id(), message);
    }
    return fresh;
  }

  /** Reopens release after any change in the fleet or the scene, and returns this step's errand. */
  private Offer.@Nullable Errand prepareRelease(
      Agent self,
      List<Poi> pois,
      List<Broadcast> silent,
      List<Broadcast> known,
      List<Broadcast> near) {
    for (Broadcast last : silent) {
      if (recovery.markSilent(self, last, known)) {
        budget.refill();
      }
    }
    budget.watch(self, pois);
    Offer.Errand errand = recovery.errand(self, pois, near);
    if (errand != null) {
      budget.refill();
    }
    return errand;
  }

  /** Collects the settings of a {@link Controller}. Not thread-safe. */
  public static final class Builder {
    private final Agent agent;
    private final AssignmentSolver.Builder assignment = AssignmentSolver.builder();
    private String fleet = "";
    private OptionalDouble epsilon = OptionalDouble.empty();
    private boolean release;
    private double poiStep;
    private int silence = 40;
    private double radioRange;

    private Builder(Agent agent) {
      WireFormat.requireName("the agent id", agent.id());
      this.agent = agent;
      radioRange = 2 * agent.sensingRadius();
    }

    /**
     * Sets the fleet's name, which is empty by default. Messages of other fleets are dropped.
     *
     * @throws IllegalArgumentException if it takes more than 255 bytes of UTF-8
     */
    public Builder fleet(String name) {
      fleet = WireFormat.requireName("the fleet name", name);
      return this;
    }

    /** Sets m, as {@link AssignmentSolver.Builder#fuzziness} does. */
    public Builder fuzziness(double fuzziness) {
      assignment.fuzziness(fuzziness);
      return this;
    }

    /**
     * Sets ε: the agent rests when its place is nearer than this, so with 0 it never rests. The
     * default is {@link io.github.covermeans.solver.CoverageIterator#defaultEpsilon} of what it
     * senses; a real robot wants three times the error of its position.
     *
     * @throws IllegalArgumentException if it is negative or not finite
     */
    public Builder epsilon(double epsilon) {
      this.epsilon = OptionalDouble.of(Arguments.length("epsilon", epsilon));
      return this;
    }

    /**
     * Sets whether the agent hands PoIs over to its neighbours, takes over theirs, and goes to
     * replace one that fails. Safety then rests on the neighbours' messages being honest.
     */
    public Builder release(boolean release) {
      this.release = release;
      return this;
    }

    /**
     * Sets the farthest that a PoI moves between two steps; 0 by default. Above 0, a PoI must keep
     * its label from step to step, though agents need not agree on labels.
     *
     * @throws IllegalArgumentException if it is negative or not finite
     */
    public Builder poiStep(double poiStep) {
      this.poiStep = Arguments.length("the PoI step", poiStep);
      return this;
    }

    /**
     * Sets after how many steps without a message a neighbour is forgotten; 40 by default.
     *
     * @throws IllegalArgumentException if it is below 1
     */
    public Builder silence(int steps) {
      silence = Arguments.atLeast("the silence timeout", steps, 1);
      return this;
    }

    /**
     * Sets θ, twice the sensing radius by default. A neighbour that falls silent within it is taken
     * to have failed, and one beyond it to be out of range.
     *
     * @throws IllegalArgumentException if it is negative or NaN
     */
    public Builder radioRange(double radioRange) {
      this.radioRange = Arguments.nonNegative("the radio range", radioRange);
      return this;
    }

    /**
     * Returns a controller that has heard nothing yet. Build a new one after a restart: it draws a
     * random session number, so that no message from before can pass for an answer to it.
     */
    public Controller build() {
      return build(new SecureRandom().nextLong());
    }

    Controller build(long session) {
      return new Controller(this, session);
    }
  }
}
