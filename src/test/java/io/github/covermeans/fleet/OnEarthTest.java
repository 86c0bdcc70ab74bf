package io.github.covermeans.fleet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.github.covermeans.geometry.FreeSpace;
import io.github.covermeans.geometry.Point;
import io.github.covermeans.geometry.Polygon;
import io.github.covermeans.model.Agent;
import io.github.covermeans.model.Poi;
import java.util.List;
import java.util.stream.Stream;
import net.sf.geographiclib.Geodesic;
import org.junit.jupiter.api.Test;

/** Controllers that take and give longitude and latitude. */
class OnEarthTest {
  private static final Point ORIGIN = Point.of(179.999, -16.8);
  private static final Agent SELF = Agent.of("a", ORIGIN, 300).withMaxStep(20);

  private static double metres(Point one, Point other) {
    return Geodesic.WGS84.Inverse(one.y(), one.x(), other.y(), other.x()).s12;
  }

  @Test
  void aRobotCrossesTheDateLineAndStopsWhereItsTetherIsTaut() {
    List<Poi> pois =
        List.of(
            Poi.of("light", Point.of(179.9975, -16.8)),
            Poi.of("heavy", Point.of(-179.9985, -16.8), 1000));
    Controller controller = Controller.builder(SELF).onEarth(ORIGIN).build();
    Point position = ORIGIN;
    Decision decision = null;
    for (int step = 0; step < 40; step++) {
      decision = controller.step(position, pois, List.of());
      assertThat(metres(position, decision.target())).isLessThan(20 + 1e-6);
      position = decision.target();
      assertThat(metres(position, pois.get(0).position())).isLessThanOrEqualTo(300);
    }

    assertThat(decision.isAtRest()).isTrue();
    assertThat(position.x()).isNegative();
    assertThat(metres(position, pois.get(0).position())).isCloseTo(300, within(1e-3));
    assertThat(controller.step(position, pois.subList(1, 2), List.of()).unseen())
        .containsExactly(pois.get(0));
  }

  @Test
  void anAgentInAnotherFrameIsIgnoredAndNamed() {
    Point there = Point.of(179.998, -16.8);
    List<Message> heard =
        Stream.of(
                Controller.builder(Agent.of("same", there, 300)).onEarth(ORIGIN),
                Controller.builder(Agent.of("shifted", there, 300)).onEarth(there),
                Controller.builder(Agent.of("planar", there, 300)))
            .map(builder -> builder.build().step(there, List.of(), List.of()).message().toBytes())
            .map(Message::fromBytes)
            .toList();

    Decision decision =
        Controller.builder(SELF).onEarth(ORIGIN).build().step(ORIGIN, List.of(), heard);

    assertThat(decision.neighbours()).containsExactly(Agent.of("same", there, 300));
    assertThat(decision.foreignMessages()).isEqualTo(2);
    assertThat(decision.warnings())
        .hasSize(2)
        .anyMatch(text -> text.contains("\"shifted\""))
        .anyMatch(text -> text.contains("planar coordinates"));
  }

  @Test
  void aPostAndAZoneAreInDegreesToo() {
    Point start = Point.of(24.9, 60.2);
    Polygon zone =
        Polygon.of(
            "pond",
            List.of(
                Point.of(24.901, 60.199),
                Point.of(24.902, 60.199),
                Point.of(24.902, 60.201),
                Point.of(24.901, 60.201)));
    FreeSpace space = FreeSpace.unbounded().keepingOut(List.of(zone));
    Controller controller =
        Controller.builder(SELF.withPosition(start)).onEarth(start).freeSpace(space).build();
    Point post = Point.of(24.903, 60.2);
    controller.sendTo(post);
    Point position = start;
    for (int step = 0; step < 60; step++) {
      Point next = controller.step(position, List.of(), List.of()).target();
      assertThat(space.allows(position, next)).isTrue();
      position = next;
    }

    assertThat(position).isEqualTo(post);
    assertThat(controller.step(position, List.of(), List.of()).post()).isEmpty();
    assertThatIllegalArgumentException()
        .isThrownBy(() -> controller.sendTo(Point.of(24.9015, 60.2)))
        .withMessageContaining("\"pond\"");
  }
}
