package io.github.covermeans.fleet;

import io.github.covermeans.geometry.Point;
import io.github.covermeans.model.Agent;
import io.github.covermeans.model.Poi;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.locationtech.jts.algorithm.CGAlgorithms3D;
import org.locationtech.jts.geom.Coordinate;

/**
 * Robots with sensors, bodies and a radio that share no code with the simulator. They judge the
 * promises from true positions.
 */
final class Robots {
  /** What goes wrong; nothing by default. */
  static final class Faults {
    double miss;
    double error;
    double loss;
    double duplication;
    int delay;
    double pause;

    /** The share of its last move that a robot carries into the next. */
    double inertia;

    boolean labelled = true;
    double radioRange = Double.POSITIVE_INFINITY;
  }

  private record Delivery(byte[] bytes, int due) {}

  static final class Robot {
    final Controller controller;
    Agent body;
    Decision decision;
    boolean paused;
    boolean mute;
    private final List<Delivery> inbox = new ArrayList<>();
    private Point before;

    Robot(Agent body, Controller controller) {
      this.body = body;
      this.controller = controller;
      before = body.position();
    }
  }

  final List<Robot> all = new ArrayList<>();
  final Faults faults = new Faults();
  final Set<Poi> givenUp = new HashSet<>();
  List<Poi> pois;
  double leastSeparation = Double.POSITIVE_INFINITY;
  boolean lostAPoi;
  boolean stopsAtALoss;
  UnaryOperator<Message> tampering = message -> message;
  BiConsumer<Point, Point> moves = (from, to) -> {};
  private final Random random;
  private int tick;

  Robots(
      List<Poi> pois, List<Agent> agents, long seed, UnaryOperator<Controller.Builder> settings) {
    this.pois = pois;
    random = new Random(seed);
    agents.forEach(
        agent ->
            all.add(
                new Robot(
                    agent, settings.apply(Controller.builder(agent)).build(random.nextLong()))));
  }

  List<Agent> agents() {
    return all.stream().map(robot -> robot.body).toList();
  }

  /** Steps until all have rested for some ticks in a row, and returns whether they did. */
  boolean rest(int ticksAtRest, int limit) {
    int resting = 0;
    for (int end = tick + limit;
        tick < end && resting < ticksAtRest && !(lostAPoi && stopsAtALoss); ) {
      step();
      resting =
          all.stream()
                  .allMatch(
                      robot ->
                          robot.paused || (robot.decision != null && robot.decision.isAtRest()))
              ? resting + 1
              : 0;
    }
    return resting == ticksAtRest;
  }

  void run(int ticks) {
    IntStream.range(0, ticks).forEach(each -> step());
  }

  void step() {
    List<Point> from = all.stream().map(robot -> robot.body.position()).toList();
    for (Robot robot : all) {
      if (!robot.paused && random.nextDouble() >= faults.pause) {
        step(robot);
      }
    }
    for (int i = 0; i < all.size(); i++) {
      moves.accept(from.get(i), all.get(i).body.position());
      for (int j = 0; j < i; j++) {
        leastSeparation =
            Math.min(
                leastSeparation,
                apart(
                    from.get(i),
                    all.get(i).body.position(),
                    from.get(j),
                    all.get(j).body.position()));
      }
    }
    lostAPoi |= !Scenes.covers(agents(), pois);
    tick++;
  }

  /** The distance from a point of one way to the other is convex, so a ternary search finds it. */
  private double apart(Point from, Point to, Point otherFrom, Point otherTo) {
    if (from.distance(otherFrom) - from.distance(to) - otherFrom.distance(otherTo)
        >= leastSeparation) {
      return leastSeparation;
    }
    DoubleUnaryOperator distance =
        along ->
            CGAlgorithms3D.distancePointSegment(
                at(from.toward(to, along)), at(otherFrom), at(otherTo));
    double low = 0;
    double high = 1;
    while (high - low > 1e-6) {
      double third = (high - low) / 3;
      if (distance.applyAsDouble(low + third) < distance.applyAsDouble(high - third)) {
        high -= third;
      } else {
        low += third;
      }
    }
    return distance.applyAsDouble(low);
  }

  private static Coordinate at(Point point) {
    return new Coordinate(point.x(), point.y(), point.z());
  }

  private void step(Robot robot) {
    List<Poi> sensed = new ArrayList<>();
    for (Poi poi : pois) {
      if (robot.body.senses(poi.position()) && random.nextDouble() >= faults.miss) {
        sensed.add(
            Poi.of(faults.labelled ? poi.label() : "", misread(poi.position()), poi.weight()));
      }
    }
    Collections.shuffle(sensed, random);
    List<Message> heard =
        robot.inbox.stream()
            .filter(each -> each.due <= tick)
            .map(each -> tampering.apply(Message.fromBytes(each.bytes)))
            .toList();
    robot.inbox.removeIf(each -> each.due <= tick);
    Point position = robot.body.position();
    Point believed = misread(position);
    robot.decision = robot.controller.step(believed, sensed, heard);
    givenUp.addAll(robot.decision.givenUp());
    Point target = robot.decision.target();
    Point aim = faults.error == 0 ? target : shifted(position, believed, target);
    robot.body =
        robot.body.withPosition(
            aim.toward(shifted(position, robot.before, position), faults.inertia));
    robot.before = position;
    broadcast(robot);
  }

  private static Point shifted(Point point, Point from, Point to) {
    return point.plus(to.x() - from.x(), to.y() - from.y(), to.z() - from.z());
  }

  private void broadcast(Robot sender) {
    byte[] bytes = sender.decision.message().toBytes();
    for (Robot other : all) {
      boolean reaches =
          other != sender
              && !sender.mute
              && !other.mute
              && !other.paused
              && other.body.position().distance(sender.body.position()) <= faults.radioRange;
      if (reaches && random.nextDouble() >= faults.loss) {
        for (int copy = random.nextDouble() < faults.duplication ? 2 : 1; copy > 0; copy--) {
          other.inbox.add(new Delivery(bytes, tick + 1 + random.nextInt(faults.delay + 1)));
        }
      }
    }
  }

  /** Half of the errors are as large as they may be. */
  private Point misread(Point point) {
    double[] way = {
      random.nextGaussian(),
      random.nextGaussian(),
      point.dimension() == 2 ? 0 : random.nextGaussian()
    };
    double scale =
        faults.error
            * Math.min(1, 2 * random.nextDouble())
            / Math.sqrt(way[0] * way[0] + way[1] * way[1] + way[2] * way[2]);
    return point.plus(scale * way[0], scale * way[1], scale * way[2]);
  }
}
