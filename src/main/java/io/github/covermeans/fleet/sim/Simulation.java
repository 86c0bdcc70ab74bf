package io.github.covermeans.fleet.sim;

import io.github.covermeans.geometry.Point;
import io.github.covermeans.model.Agent;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.RandomGenerator;

/** The living robots and their radio, and the things that can happen to them. */
public final class Simulation {
  private final Map<String, Robot> robots = new LinkedHashMap<>();
  private final Radio radio;
  private final Function<Agent, StepFunction> stepFunctions;

  public Simulation(Radio radio, Function<Agent, StepFunction> stepFunctions) {
    this.radio = radio;
    this.stepFunctions = stepFunctions;
  }

  /** Adds an agent. One with the id of a living agent takes its place, as after a restart. */
  public void join(Agent agent, PoiSnapshot frame) {
    fail(agent.id());
    Robot robot = new Robot(agent, stepFunctions.apply(agent));
    robot.sense(frame);
    robots.put(agent.id(), robot);
    radio.add(robot);
  }

  public void fail(String id) {
    Robot robot = robots.remove(id);
    if (robot != null) {
      radio.remove(robot);
    }
  }

  /** All decide on the same state, then all move, then all broadcast. */
  public void stepTogether(long tick) {
    robots.values().forEach(robot -> robot.decide(tick));
    robots.values().forEach(this::move);
    robots.values().forEach(robot -> radio.broadcast(robot, tick + 1));
  }

  /** Each in its turn, in a random order, decides, moves and broadcasts, unless it pauses. */
  public void stepInTurn(long tick, double pause, RandomGenerator random) {
    List<Robot> order = new ArrayList<>(robots.values());
    for (int turn = 0; turn < order.size(); turn++) {
      Collections.swap(order, turn, turn + random.nextInt(order.size() - turn));
      Robot robot = order.get(turn);
      if (random.nextDouble() >= pause) {
        robot.decide(tick);
        move(robot);
        radio.broadcast(robot, tick);
      }
    }
  }

  private void move(Robot robot) {
    radio.remove(robot);
    robot.move();
    radio.add(robot);
  }

  /**
   * Gives each sensor its next reading, and returns the indices of the PoIs in no agent's range.
   */
  public int[] sense(PoiSnapshot frame) {
    boolean[] covered = new boolean[frame.pois().size()];
    for (Robot robot : robots.values()) {
      for (int poi : robot.sense(frame)) {
        covered[poi] = true;
      }
    }
    return IntStream.range(0, covered.length).filter(poi -> !covered[poi]).toArray();
  }

  public List<Agent> agents() {
    return robots.values().stream().map(Robot::agent).toList();
  }

  /**
   * Tells whether all rest and know where their neighbours truly are, so that no later message or
   * timeout can wake them.
   */
  public boolean isAtRest() {
    return robots.values().stream().allMatch(Robot::isAtRest)
        && robots.values().stream().allMatch(this::knowsItsNeighbours);
  }

  private boolean knowsItsNeighbours(Robot robot) {
    return positions(robot.decision().neighbours())
        .equals(positions(radio.inRange(robot).stream().map(Robot::agent).toList()));
  }

  private static Map<String, Point> positions(List<Agent> agents) {
    Map<String, Point> positions = new HashMap<>();
    agents.forEach(agent -> positions.put(agent.id(), agent.position()));
    return positions;
  }
}
