package io.github.covermeans.fleet.sim;

import io.github.covermeans.geometry.Point;
import io.github.covermeans.model.Agent;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.RandomGenerator;

/** The living robots and their radio, and the things that can happen to them. */
public final class Simulation {
  private final Map<String, Robot> robots = new LinkedHashMap<>();
  private final Radio radio;
  private final Function<Agent, StepFunction> stepFunctions;

  private final Sensor sensor;
  private final Set<String> failed = new HashSet<>();
  private final Set<String> warnings = new LinkedHashSet<>();
  private final LeastSeparation separation = new LeastSeparation();

  public Simulation(Radio radio, Sensor sensor, Function<Agent, StepFunction> stepFunctions) {
    this.sensor = sensor;
    this.radio = radio;
    this.stepFunctions = stepFunctions;
  }

  /** Adds an agent. One with the id of a living agent takes its place, as after a restart. */
  public void join(Agent agent, PoiSnapshot frame) {
    fail(agent.id());
    failed.remove(agent.id());
    Robot robot = new Robot(agent, stepFunctions.apply(agent), sensor);
    robot.sense(frame);
    robots.put(agent.id(), robot);
    radio.add(robot);
  }

  public void fail(String id) {
    Robot robot = robots.remove(id);
    if (robot != null) {
      radio.remove(robot);
      failed.add(id);
    }
  }

  /** Sends an agent to a post, if it is alive. Whoever sends it knows of the failures. */
  public void send(String id, Point post) {
    Robot robot = robots.get(id);
    if (robot != null) {
      robot.stepFunction().sendTo(post, failed);
    }
  }

  /** All decide on the same state, then all move, then all broadcast. */
  public void stepTogether(long tick) {
    robots.values().forEach(robot -> robot.decide(tick));
    List<LeastSeparation.Way> ways = new ArrayList<>(robots.size());
    robots.values().forEach(robot -> ways.add(move(robot)));
    separation.addTogether(ways);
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
        LeastSeparation.Way way = move(robot);
        // No agent farther off than this can come nearer than the least distance so far.
        for (Robot other :
            radio.within(separation.least() + way.from().distance(way.to()), robot)) {
          separation.add(
              way, new LeastSeparation.Way(other.agent().position(), other.agent().position()));
        }
        radio.broadcast(robot, tick);
      }
    }
  }

  private LeastSeparation.Way move(Robot robot) {
    Point from = robot.agent().position();
    radio.remove(robot);
    robot.move();
    radio.add(robot);
    robot
        .decision()
        .warnings()
        .forEach(warning -> warnings.add("agent \"" + robot.agent().id() + "\": " + warning));
    return new LeastSeparation.Way(from, robot.agent().position());
  }

  /** Returns the least distance so far between two living agents. */
  public double leastSeparation() {
    return separation.least();
  }

  /** Returns what the controllers have warned of. */
  public Set<String> warnings() {
    return warnings;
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
   * Tells whether all rest and know where their neighbours last said they are, so that no later
   * message or timeout can wake them.
   */
  public boolean isAtRest() {
    return robots.values().stream().allMatch(Robot::isAtRest)
        && robots.values().stream().allMatch(this::knowsItsNeighbours);
  }

  private boolean knowsItsNeighbours(Robot robot) {
    return positions(robot.decision().neighbours())
        .equals(
            positions(
                radio.inRange(robot).stream()
                    .map(other -> other.decision().message().sender())
                    .toList()));
  }

  private static Map<String, Point> positions(List<Agent> agents) {
    Map<String, Point> positions = new HashMap<>();
    agents.forEach(agent -> positions.put(agent.id(), agent.position()));
    return positions;
  }
}
