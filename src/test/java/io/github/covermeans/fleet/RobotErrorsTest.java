package io.github.covermeans.fleet;

import static io.github.covermeans.fleet.Scenes.agent;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.covermeans.geometry.Point;
import io.github.covermeans.model.Agent;
import io.github.covermeans.model.Poi;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Robots and sensors that err, with no margin and no memory to help. */
class RobotErrorsTest {
  private static final Agent SELF = agent("a", 0, 0, 8);
  private static final Poi GATE = Poi.of("gate", Point.of(-7, 0));
  private static final Poi TANK = Poi.of("tank", Point.of(7, 0), 100);

  /** Returns a controller at rest at x = 1, with the gate on its rim. */
  private static Controller taut(Agent agent, double epsilon) {
    Controller controller = Controller.builder(agent).epsilon(epsilon).memory(0).build(1);
    Point position = agent.position();
    for (int step = 0; step < 20; step++) {
      position = controller.step(position, List.of(GATE, TANK), List.of()).target();
    }
    assertThat(position.x()).isCloseTo(1, within(1e-9));
    return controller;
  }

  private static Decision step(Controller controller, double x, Poi... sensed) {
    return controller.step(Point.of(x, 0), List.of(sensed), List.of());
  }

  @Test
  void aRobotThatOvershootsIsSentBackWhetherOrNotItsSensorStillShowsThePoi() {
    Decision shown = step(taut(SELF, 1e-6), 1.001, GATE, TANK);
    Decision unseen = step(taut(SELF, 1e-6), 1.001, TANK);

    assertThat(shown.target().x()).isCloseTo(1, within(1e-9));
    assertThat(unseen.target().x()).isCloseTo(1, within(1e-9));
    assertThat(shown.isAtRest()).isFalse();
  }

  @Test
  void theWayBackKeepsToTheStepLimit() {
    Controller controller = taut(SELF.withMaxStep(0.5), 1e-6);

    assertThat(step(controller, 2.2, TANK).target().x()).isCloseTo(1.7, within(1e-9));
    assertThat(step(controller, 1.7, TANK).target().x()).isCloseTo(1.2, within(1e-9));
    assertThat(step(controller, 1.2, TANK).target().x()).isCloseTo(1, within(1e-9));
  }

  @Test
  void aPoiThatIsGoneWhenBackInRangeIsForgotten() {
    Controller controller = taut(SELF, 1e-6);
    step(controller, 1.5, TANK);

    assertThat(step(controller, 0.9, TANK).target()).isEqualTo(TANK.position());
  }

  @Test
  void aPoiWhosePositionWaversIsKnownByItsLabel() {
    Poi wavered = Poi.of("gate", Point.of(-7.1, 0));
    Poi stranger = Poi.of("other", wavered.position());
    Poi namesake = Poi.of("gate", Point.of(-9.5, 0));

    assertThat(step(taut(SELF, 1e-6), 1, wavered, TANK).target().x()).isCloseTo(0.9, within(1e-9));
    assertThat(step(taut(SELF, 1e-6), 0.99, stranger, TANK).target().x())
        .isCloseTo(7, within(1e-9));
    assertThat(step(taut(SELF, 1e-6), 0.99, namesake, TANK).target().x())
        .isCloseTo(7, within(1e-9));
  }

  @Test
  void betweenPoisThatNoLongerBothFitTheAgentStaysInTheMiddle() {
    Controller controller = taut(SELF, 1e-6);
    Poi[] apart = {Poi.of("gate", Point.of(-8, 0)), Poi.of("tank", Point.of(8.5, 0), 100)};

    assertThat(step(controller, 1, apart).target().x()).isEqualTo(0.25);
    assertThat(step(controller, 0.25, apart)).hasToString("rest at (0.25, 0.0)");
  }

  @Test
  void anAgentAtRestKeepsOneTargetWhileItsPositionWaversByLessThanEpsilon() {
    Controller controller = taut(SELF, 0.1);
    Decision behind = step(controller, 0.95, GATE, TANK);
    Decision beyond = step(controller, 1.05, GATE, TANK);

    assertThat(beyond.target()).isEqualTo(behind.target());
    assertThat(beyond.target().x()).isCloseTo(1, within(1e-9));
    assertThat(List.of(behind, beyond)).allMatch(Decision::isAtRest);
  }

  @ParameterizedTest
  @CsvSource({"false, 0", "true, 0", "false, 0.002", "true, 0.002"})
  void aNoisyFleetLosesNoPoiIfItsSensorsReachFartherByFourTimesTheError(
      boolean release, double sensorError) {
    assertThat(IntStream.range(0, 60).filter(seed -> !keepsAll(seed, release, sensorError)))
        .isEmpty();
  }

  /** Robots misread their position, and stop anywhere on the way to half of their targets. */
  private static boolean keepsAll(int seed, boolean release, double sensorError) {
    double error = 0.002;
    double range = 0.3 + 4 * (error + sensorError);
    Random random = new Random(1_000_003L * seed);
    List<Poi> pois = Scenes.scattered(60, 2, random);
    List<Agent> robots = new ArrayList<>();
    List<Controller> controllers = new ArrayList<>();
    for (Agent agent : Scenes.covering(pois, 0.3, 0, 0.95, random)) {
      robots.add(agent.withSensingRadius(range));
      controllers.add(
          Controller.builder(agent).release(release).epsilon(3 * error).build(robots.size()));
    }
    List<Decision> decisions = List.of();
    for (int step = 0; step < 150 && Scenes.covers(robots, pois); step++) {
      List<Message> heard = decisions.stream().map(Decision::message).toList();
      decisions = new ArrayList<>();
      for (int i = 0; i < robots.size(); i++) {
        Agent robot = robots.get(i);
        List<Poi> sensed =
            pois.stream()
                .filter(poi -> robot.senses(poi.position()))
                .map(p -> Poi.of(p.label(), misread(p.position(), sensorError, random), p.weight()))
                .toList();
        Point believed = misread(robot.position(), error, random);
        decisions.add(controllers.get(i).step(believed, sensed, heard));
        Point aim =
            believed.toward(decisions.get(i).target(), Math.min(1, 2 * random.nextDouble()));
        Point reached = robot.position().plus(aim.x() - believed.x(), aim.y() - believed.y(), 0);
        robots.set(i, robot.withPosition(reached));
      }
    }
    return Scenes.covers(robots, pois);
  }

  private static Point misread(Point point, double error, Random random) {
    double angle = 2 * Math.PI * random.nextDouble();
    double length = error * random.nextDouble();
    return point.plus(length * Math.cos(angle), length * Math.sin(angle), 0);
  }

  @Test
  void aPoiThatWaversIsKeptByARobotExactlyOnItsTarget() {
    Controller controller = taut(SELF, 1e-6);
    double target = step(controller, 1, GATE, TANK).target().x();

    Decision decision = step(controller, target, Poi.of("gate", Point.of(-7.1, 0)), TANK);

    assertThat(decision.target().x()).isCloseTo(0.9, within(1e-9));
  }

  @Test
  void followingOneThatWaversLosesNoneOfTheOthersThoughTheyShareALabel() {
    Poi east = Poi.of("", Point.of(8.95, 0), 100);
    Poi twin = Poi.of("", Point.of(7, 0));
    Controller controller = taut(SELF, 1e-6);
    step(controller, 1, GATE, east, twin);

    Decision decision = step(controller, 1, Poi.of("gate", Point.of(-7.15, 0)), east, twin);

    assertThat(decision.target().x()).isCloseTo(0.9, within(1e-9));
  }
}
