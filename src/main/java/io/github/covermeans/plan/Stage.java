package io.github.covermeans.plan;

import org.apache.commons.math3.random.MersenneTwister;
import org.apache.commons.math3.random.RandomGenerator;

/**
 * One search's budget and random numbers. A step is about the work of looking at one site. Steps
 * are counted, never timed, so a seed repeats on any machine.
 */
final class Stage {
  /** Some milliseconds of work. */
  private static final long STEPS_PER_REPORT = 100_000;

  final RandomGenerator random;
  private final Effort effort;
  private final String name;
  private final long budget;
  private long spent;
  private long nextReport;
  private String best = "";

  Stage(Effort effort, String name, long budget, long seed) {
    this.effort = effort;
    this.name = name;
    this.budget = budget;
    random = new MersenneTwister(seed);
    spend(0);
  }

  void spend(long steps) {
    spent += steps;
    if (spent >= nextReport) {
      nextReport = spent + STEPS_PER_REPORT;
      effort.report(new Progress(name, fraction(), best));
    }
  }

  /** Notes the best answer so far, for the listener. */
  void found(String best) {
    this.best = best;
  }

  double fraction() {
    return spent >= budget ? 1 : (double) spent / budget;
  }

  boolean goesOn() {
    return isBefore(1);
  }

  /** Returns whether there is still work to do before a fraction of the budget is spent. */
  boolean isBefore(double deadline) {
    return fraction() < Math.min(1, deadline) && !effort.isCancelled();
  }
}
