package io.github.covermeans.fleet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import io.github.covermeans.geometry.Point;
import io.github.covermeans.model.Agent;
import io.github.covermeans.model.Poi;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Controllers that run on their callers' clocks. */
class ClockTest {
  private static final Agent SELF = Scenes.agent("a", 0, 0, 2);
  private static final List<Poi> POIS = Scenes.pois(-1, 0, 0, 1, 1, 0, 2, 0.5);

  @Test
  void aRobotAtOneHertzIsNeverTakenForDeadByOneAtTwenty() {
    Agent[] robots = {SELF, Scenes.agent("b", 1, 0, 2)};
    List<Controller> controllers =
        Stream.of(robots)
            .map(agent -> Controller.builder(agent).release(true).epsilon(1e-3).build())
            .toList();
    List<List<Message>> inboxes = List.of(new ArrayList<>(), new ArrayList<>());
    Decision[] last = new Decision[2];
    Random random = new Random(1);
    for (int tick = 0; tick < 20 * 200; tick++) {
      for (int i = 0; i < (tick % 20 == 0 ? 2 : 1); i++) {
        Agent robot = robots[i];
        List<Poi> sensed = POIS.stream().filter(poi -> robot.senses(poi.position())).toList();
        last[i] =
            controllers
                .get(i)
                .step(
                    robot.position(),
                    sensed,
                    inboxes.get(i),
                    Duration.ofMillis(50L * tick + 777 * i));
        inboxes.get(i).clear();
        robots[i] = robot.withPosition(last[i].target());
        if (tick == 0 || random.nextDouble() > 0.3) {
          inboxes.get(1 - i).add(last[i].message());
        }
      }
      assertThat(last[0].neighbours()).hasSize(tick == 0 ? 0 : 1);
      assertThat(Scenes.covers(List.of(robots), POIS)).isTrue();
      assertThat(tick < 20 * 150 || (last[0].isAtRest() && last[1].isAtRest())).isTrue();
    }
  }

  @Test
  void timeoutsThatAreDurationsEndByTheClockWhateverTheSteps() {
    Controller controller =
        Controller.builder(SELF)
            .silence(Duration.ofSeconds(3))
            .memory(Duration.ofSeconds(5))
            .build();
    Point home = SELF.position();
    controller.step(
        home,
        POIS.subList(0, 1),
        List.of(Messages.plain(Scenes.agent("b", 1, 0, 2), 1)),
        Duration.ofSeconds(100));

    assertThat(controller.step(home, List.of(), List.of(), Duration.ofMillis(102_999)).neighbours())
        .hasSize(1);
    assertThat(controller.step(home, List.of(), List.of(), Duration.ofMillis(103_000)).neighbours())
        .isEmpty();
    assertThat(controller.step(home, List.of(), List.of(), Duration.ofMillis(105_000)).unseen())
        .hasSize(1);
    assertThat(controller.step(home, List.of(), List.of(), Duration.ofMillis(105_001)).givenUp())
        .hasSize(1);
  }

  @Test
  void aClockIsPassedToEveryStepOrNoneAndNeverRunsBack() {
    Point home = SELF.position();
    Controller timed = Controller.builder(SELF).build();
    Controller counted = Controller.builder(SELF).build();
    timed.step(home, POIS, List.of(), Duration.ofSeconds(1));
    counted.step(home, POIS, List.of());

    assertThatIllegalStateException().isThrownBy(() -> timed.step(home, POIS, List.of()));
    assertThatIllegalStateException()
        .isThrownBy(() -> counted.step(home, POIS, List.of(), Duration.ZERO));
    assertThatIllegalStateException()
        .isThrownBy(
            () ->
                Controller.builder(SELF)
                    .silence(Duration.ofSeconds(1))
                    .build()
                    .step(home, POIS, List.of()));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> timed.step(home, POIS, List.of(), Duration.ZERO))
        .withMessageContaining("never runs back");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Controller.builder(SELF).memory(Duration.ZERO));
  }
}
