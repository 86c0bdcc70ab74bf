package io.github.covermeans.fleet;

import io.github.covermeans.fleet.motion.Survey;
import io.github.covermeans.fleet.protocol.Timeout;
import io.github.covermeans.geometry.FreeSpace;
import io.github.covermeans.model.Agent;
import io.github.covermeans.support.Arguments;
import java.time.Duration;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * What a {@link Controller.Builder} collects. Every value is immutable, so a shallow copy is safe.
 */
final class ControllerSettings implements Cloneable {
  static final int DEFAULT_STEPS = 40;

  Agent agent;
  String fleet = "";
  double fuzziness = 2;
  OptionalDouble epsilon = OptionalDouble.empty();
  boolean release;
  double poiStep;
  double radioRange;
  double margin;
  double missChance = 0.01;
  double separation;
  FreeSpace space = FreeSpace.unbounded();
  Frame frame = Frame.PLANAR;

  /** A timeout has steps, a duration or both; with no steps it needs the caller's clock. */
  OptionalInt silenceSteps = OptionalInt.of(DEFAULT_STEPS);

  @Nullable Duration silenceTime = Duration.ofSeconds(10);
  OptionalInt memorySteps = OptionalInt.empty();
  @Nullable Duration memoryTime;

  ControllerSettings(Agent agent) {
    this.agent = agent;
    radioRange = 2 * agent.sensingRadius();
  }

  boolean needsClock() {
    return silenceSteps.isEmpty() || memoryTime != null;
  }

  Timeout silence() {
    return new Timeout(silenceSteps.orElse(DEFAULT_STEPS), silenceTime);
  }

  Timeout memory() {
    long twoSurveys = Math.min(Integer.MAX_VALUE, 2L * Survey.stepsFor(missChance));
    return new Timeout(memorySteps.orElse((int) Math.max(DEFAULT_STEPS, twoSurveys)), memoryTime);
  }

  /** Returns a checked copy for the frame's plane. */
  ControllerSettings inPlane() {
    Arguments.require(
        margin < agent.sensingRadius(),
        "the margin",
        margin,
        "less than the sensing radius, " + agent.sensingRadius());
    Arguments.require(
        separation == 0 || separation < radioRange,
        "the separation",
        separation,
        "less than the radio range, " + radioRange + ", or agents cannot hear each other in time");
    ControllerSettings copy = copy();
    copy.agent = agent.withPosition(frame.toPlane(agent.position()));
    copy.space = frame.toPlane(space);
    copy.space.violation(copy.agent.position()); // Refuses heights in the plane.
    copy.margin = Math.max(margin, frame.leastMargin());
    copy.separation = separation * frame.largestScale(copy.agent.position());
    return copy;
  }

  private ControllerSettings copy() {
    try {
      return (ControllerSettings) clone();
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }
}
