package io.github.covermeans.plan;

import io.github.covermeans.model.Agent;
import io.github.covermeans.plan.spatial.Ball;
import io.github.covermeans.support.Arguments;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * What a {@link Planner} is asked. Lengths are in the unit of the PoIs' coordinates.
 *
 * <p>Immutable and thread-safe; making one takes time linear in its agents.
 */
public final class Question {
  /** More agents than this are a slip of the finger, and would only exhaust the memory. */
  private static final int MOST_AGENTS = 10_000_000;

  /** The question proper, without its options. */
  sealed interface Goal {}

  record Given(List<Agent> agents) implements Goal {}

  record Deploy(List<Agent> agents) implements Goal {}

  record Fewest(double radius, double share) implements Goal {}

  record Tightest(int count) implements Goal {}

  record Places(double radius, int count) implements Goal {}

  final Goal goal;
  final List<Agent> fixed;
  final double stretch;
  private final boolean partial;
  private final double maxStep;

  private Question(Goal goal, List<Agent> fixed, boolean partial, double maxStep, double stretch) {
    this.stretch = stretch;
    this.goal = goal;
    this.fixed = fixed;
    this.partial = partial;
    this.maxStep = maxStep;
  }

  private static Question of(Goal goal) {
    return new Question(goal, List.of(), false, Double.POSITIVE_INFINITY, 0);
  }

  /** Where do these agents go from where they are? Nothing is planned: they are the start. */
  public static Question startingFrom(List<Agent> agents) {
    return of(new Given(List.copyOf(agents)));
  }

  /**
   * Where do these agents go from anywhere, such as one depot? They are first sent to the best
   * places for their radii, by the least total way. One whose step limit is 0 stays. All stay if
   * they already cover every PoI, and those that may move each sense one from a spot of their own.
   */
  public static Question deploy(List<Agent> agents) {
    return of(new Deploy(List.copyOf(agents)));
  }

  /**
   * How few agents of this radius cover every PoI, and where?
   *
   * @throws IllegalArgumentException if the radius is not positive
   */
  public static Question fewestAgents(double radius) {
    return fewestAgents(radius, 1);
  }

  /**
   * How few agents of this radius cover a share of the weight? A share of 1 asks for every PoI,
   * weightless ones too. If all PoIs are weightless, they count equally.
   *
   * @throws IllegalArgumentException unless the radius is positive and 0 &lt; share ≤ 1
   */
  public static Question fewestAgents(double radius, double share) {
    if (!(share > 0 && share <= 1)) {
      throw new IllegalArgumentException(
          "the share to cover is " + share + "; give more than 0 and at most 1 (100%)");
    }
    return of(new Fewest(usableRadius(radius), share));
  }

  /**
   * How small a radius lets this many agents cover every PoI? With an agent for each distinct
   * position any radius does, and the answer is one ulp of the largest coordinate.
   *
   * @throws IllegalArgumentException unless there are from 1 to 10,000,000 agents
   */
  public static Question smallestRadius(int agents) {
    return of(new Tightest(usableCount(agents)));
  }

  /**
   * Where do this many agents of this radius cover every PoI with the least J? With an infinite
   * radius, this seeds standard fuzzy C-means.
   *
   * @throws IllegalArgumentException unless the radius is positive and there are from 1 to
   *     10,000,000 agents
   */
  public static Question bestPlaces(double radius, int agents) {
    return of(new Places(usableRadius(radius), usableCount(agents)));
  }

  private static double usableRadius(double radius) {
    if (!(radius >= Arguments.MIN_RADIUS)) {
      throw new IllegalArgumentException(
          "the radius is " + radius + "; give one above 0 (at least 1e-150), or infinity");
    }
    return radius;
  }

  private static int usableCount(int agents) {
    if (agents < 1 || agents > MOST_AGENTS) {
      throw new IllegalArgumentException(
          "the number of agents is " + agents + "; give from 1 to " + MOST_AGENTS);
    }
    return agents;
  }

  /**
   * Returns this question, where agents that are too few cover the most weight instead of failing.
   * It does not matter to {@link #fewestAgents}, which adds agents instead.
   */
  public Question allowUncovered(boolean allowUncovered) {
    return new Question(goal, fixed, allowUncovered, maxStep, stretch);
  }

  /**
   * Returns this question with a step limit for the agents that the planner creates. Agents that
   * the caller gave keep their own.
   *
   * @throws IllegalArgumentException if the limit is negative or NaN
   */
  public Question withMaxStep(double maxStep) {
    if (!(maxStep >= 0)) {
      throw new IllegalArgumentException(
          "the step limit is " + maxStep + "; give 0 (fixed in place) or more");
    }
    return new Question(goal, fixed, partial, maxStep, stretch);
  }

  /**
   * Returns this question with agents that are fixed in place, whatever their step limit, and keep
   * their own radii. They come first in the answer, and count in every number of agents.
   *
   * @throws IllegalArgumentException if they are more than the agents asked for
   */
  public Question around(List<Agent> fixed) {
    int count = Integer.MAX_VALUE;
    if (goal instanceof Tightest tightest) {
      count = tightest.count;
    } else if (goal instanceof Places places) {
      count = places.count;
    }
    if (fixed.size() > count) {
      throw new IllegalArgumentException(
          fixed.size()
              + " agents are fixed in place, but the number of agents is "
              + count
              + "; fixed ones count, so give at least "
              + fixed.size());
    }
    return new Question(
        goal,
        fixed.stream().map(agent -> agent.withMaxStep(0)).toList(),
        partial,
        maxStep,
        stretch);
  }

  /**
   * Returns this question for PoIs on a map that overstates distances by at most this share, such
   * as {@link io.github.covermeans.geo.LocalPlane#stretchBound}. Lower bounds, and what is called
   * impossible, then hold of the true distances.
   *
   * @throws IllegalArgumentException if it is negative or NaN
   */
  public Question withStretch(double stretch) {
    if (!(stretch >= 0)) {
      throw new IllegalArgumentException("the stretch is " + stretch + "; give 0 or more");
    }
    return new Question(goal, fixed, partial, maxStep, stretch);
  }

  boolean allowsUncovered() {
    return goal instanceof Fewest fewest ? fewest.share < 1 : partial;
  }

  /** Returns the fixed agents, then a new one at each ball, under the numbers that are free. */
  List<Agent> agentsAt(List<Ball> balls) {
    Set<String> taken = fixed.stream().map(Agent::id).collect(Collectors.toSet());
    List<Agent> agents = new ArrayList<>(fixed);
    int number = 0;
    for (Ball ball : balls) {
      String id;
      do {
        id = Integer.toString(++number);
      } while (taken.contains(id));
      agents.add(Agent.of(id, ball.centre(), ball.radius()).withMaxStep(maxStep));
    }
    return List.copyOf(agents);
  }
}
