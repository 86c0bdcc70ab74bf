package io.github.covermeans.fleet.sim;

import io.github.covermeans.geometry.Point;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.apache.commons.math3.random.RandomGenerator;

/** Carries a broadcast to the robots in range, and loses, delays and repeats it at random. */
public final class Radio {
  /** The chances are those of each receiver; a delay is in ticks. */
  public record Faults(double loss, double duplication, int maxDelay) {}

  private record Cell(long x, long y) {}

  private final double range;
  private final Faults faults;
  private final RandomGenerator random;

  /** Cells a little wider than the range, so that a broadcast looks at nine of them. */
  private final Map<Cell, List<Robot>> cells = new HashMap<>();

  private long broadcasts;
  private long deliveries;

  public Radio(double range, Faults faults, RandomGenerator random) {
    this.range = range;
    this.faults = faults;
    this.random = random;
  }

  public void add(Robot robot) {
    cells.computeIfAbsent(cellOf(robot), cell -> new ArrayList<>()).add(robot);
  }

  /** Call it before the robot moves, and {@link #add} after. */
  public void remove(Robot robot) {
    cells.computeIfPresent(
        cellOf(robot), (cell, robots) -> robots.remove(robot) && robots.isEmpty() ? null : robots);
  }

  private Cell cellOf(Robot robot) {
    Point position = robot.agent().position();
    double side = 1.01 * range;
    return new Cell((long) Math.floor(position.x() / side), (long) Math.floor(position.y() / side));
  }

  /** Returns the robots that can hear this one, and that it can hear. */
  public List<Robot> inRange(Robot robot) {
    return faults.loss == 1 ? List.of() : within(range, robot);
  }

  /** Returns the other robots within a distance of one. */
  List<Robot> within(double distance, Robot robot) {
    Point position = robot.agent().position();
    Predicate<Robot> isNear =
        other -> !other.equals(robot) && position.isWithin(distance, other.agent().position());
    if (distance > range) {
      return cells.values().stream().flatMap(List::stream).filter(isNear).toList();
    }
    List<Robot> found = new ArrayList<>();
    Cell own = cellOf(robot);
    for (int dx = -1; dx <= 1; dx++) {
      for (int dy = -1; dy <= 1; dy++) {
        for (Robot other : cells.getOrDefault(new Cell(own.x + dx, own.y + dy), List.of())) {
          if (isNear.test(other)) {
            found.add(other);
          }
        }
      }
    }
    return found;
  }

  /** Sends a robot's latest message, to arrive in the tick {@code earliest} or after. */
  public void broadcast(Robot sender, long earliest) {
    broadcasts++;
    for (Robot receiver : inRange(sender)) {
      if (!happens(faults.loss)) {
        deliver(sender, receiver, earliest);
        if (happens(faults.duplication)) {
          deliver(sender, receiver, earliest);
        }
      }
    }
  }

  private void deliver(Robot sender, Robot receiver, long earliest) {
    deliveries++;
    long delay = faults.maxDelay == 0 ? 0 : (long) (random.nextDouble() * (faults.maxDelay + 1.0));
    receiver.receive(sender.decision().message(), earliest + delay);
  }

  private boolean happens(double probability) {
    return probability > 0 && random.nextDouble() < probability;
  }

  public long broadcasts() {
    return broadcasts;
  }

  public long deliveries() {
    return deliveries;
  }
}
