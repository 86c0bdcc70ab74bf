package io.github.covermeans.bench;

import io.github.covermeans.fleet.Controller;
import io.github.covermeans.fleet.Decision;
import io.github.covermeans.fleet.Message;
import io.github.covermeans.geometry.Point;
import io.github.covermeans.model.Agent;
import io.github.covermeans.model.Poi;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * One step of a controller that senses 1,000 PoIs and hears 8 neighbours, on the plain kernel.
 *
 * <p>The PoIs fill its disc and are heavier to the east, so the move is held back by tethers. Every
 * step brings new messages and another reading of the sensor, so nothing can be reused.
 */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(2)
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 4, time = 1)
@State(Scope.Thread)
public class ControllerBenchmark {
  private static final Point CENTRE = Point.of(0, 0);
  private static final int READINGS = 64;

  @Param({"paper", "release", "moving"})
  public String rule = "";

  private final List<List<Poi>> readings = new ArrayList<>();
  private final List<Point> places = new ArrayList<>();
  private final List<Controller> neighbours = new ArrayList<>();
  private final List<Message> heard = new ArrayList<>();
  private Controller controller;
  private List<Message> said = List.of();
  private int step;

  @Setup
  public void build() {
    Random random = new Random(1);
    while (readings.size() < READINGS) {
      readings.add(reading(random));
    }
    controller = controller("self", CENTRE);
    for (int i = 0; i < 8; i++) {
      places.add(Point.of(1.2 * Math.cos(i * Math.PI / 4), 1.2 * Math.sin(i * Math.PI / 4)));
      neighbours.add(controller("n" + i, places.get(i)));
    }
  }

  /** Moving PoIs keep their places from one reading to the next, to within their step. */
  private List<Poi> reading(Random random) {
    Random layout = rule.equals("moving") ? new Random(2) : random;
    double drift = 0.005 * random.nextDouble();
    List<Poi> pois = new ArrayList<>();
    while (pois.size() < 1000) {
      Point point = Point.of(layout.nextDouble(-1, 1), layout.nextDouble(-1, 1));
      if (point.isWithin(0.99, CENTRE)) {
        pois.add(Poi.of("p" + pois.size(), point.plus(drift, 0, 0), 1 + point.x()));
      }
    }
    return pois;
  }

  private Controller controller(String id, Point position) {
    return Controller.builder(Agent.of(id, position, 1))
        .release(!rule.equals("paper"))
        .poiStep(rule.equals("moving") ? 0.005 : 0)
        .build();
  }

  /** The neighbours answer the last message, outside the time that is measured. */
  @Setup(Level.Invocation)
  public void answer() {
    heard.clear();
    for (int i = 0; i < neighbours.size(); i++) {
      heard.add(neighbours.get(i).step(places.get(i), List.of(), said).message());
    }
  }

  @Benchmark
  public Decision step() {
    Decision decision = controller.step(CENTRE, readings.get(step++ % READINGS), heard);
    said = List.of(decision.message());
    return decision;
  }
}
