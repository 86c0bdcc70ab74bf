package io.github.covermeans.fleet.protocol;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** A timeout in the agent's own steps or on its caller's clock, and the time by which it runs. */
public final class Timeout {
  private final int steps;
  private final @Nullable Duration duration;
  private boolean timed;
  private long stepsTaken;
  private long now;
  private long lastInterval;

  /** The duration applies if there is one and steps carry a clock; else the steps do. */
  public Timeout(int steps, @Nullable Duration duration) {
    this.steps = steps;
    this.duration = duration;
  }

  /** Lets one step pass, which took this long if the caller has a clock. */
  public void advance(@Nullable Duration elapsed) {
    timed = duration != null && elapsed != null;
    lastInterval = duration != null && elapsed != null ? elapsed.toNanos() : 1;
    now += lastInterval;
    stepsTaken++;
  }

  /** Returns whether its unit is the nanosecond, and not the step. */
  public boolean isTimed() {
    return timed;
  }

  /** Returns the time since the start, in its unit. */
  public long now() {
    return now;
  }

  /** Returns the time from the last step to this one, in its unit. */
  public long lastInterval() {
    return lastInterval;
  }

  /** Returns its length, in its unit. */
  public long length() {
    return timed && duration != null ? duration.toNanos() : steps;
  }

  /** Returns its length in steps, at their mean rate so far. */
  public int inSteps() {
    return timed && now > 0 ? (int) Math.ceil((stepsTaken - 1.0) * length() / now) : steps;
  }
}
