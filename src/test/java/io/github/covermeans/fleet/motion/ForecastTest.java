package io.github.covermeans.fleet.motion;

import static io.github.covermeans.fleet.Scenes.agent;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.covermeans.fleet.protocol.Broadcast;
import io.github.covermeans.fleet.protocol.Broadcasts;
import io.github.covermeans.geometry.Point;
import io.github.covermeans.model.Agent;
import io.github.covermeans.model.Poi;
import java.util.List;
import org.junit.jupiter.api.Test;

/** With a radius of 5, a forecast position is certain within 4 and hopeless beyond 6. */
class ForecastTest {
  private static final Agent SELF = agent("a", 0, 0, 5).withMaxStep(4);
  private static final Point POST = SELF.position();
  private static final Sighting EASTWARD = moving(Point.of(2.25, 0), Point.of(4, 0), 1);

  private static Sighting moving(Point before, Point now, double weight) {
    return new Sighting(Poi.of("p", now, weight), before, false, false);
  }

  private static Point target(List<Broadcast> neighbours, Sighting... sightings) {
    return new Forecast(SELF, List.of(sightings), neighbours).bestTarget(POST);
  }

  @Test
  void theAgentLeavesItsPostJustFarEnoughForWhereAPoiIsHeading() {
    assertThat(target(List.of(), EASTWARD)).isEqualTo(Point.of(2, 0));
    assertThat(target(List.of(), moving(Point.of(0, -1), Point.of(0, -4.5), 1)))
        .isEqualTo(Point.of(0, -4));
  }

  @Test
  void ofTwoPoisThatPartItFollowsTheHeavier() {
    assertThat(target(List.of(), EASTWARD, moving(Point.of(-1, 0), Point.of(-4.5, 0), 3)))
        .isEqualTo(Point.of(-4, 0));
  }

  @Test
  void aPoiIsLeftToANeighbourThatSensesItAndIsNearerToWhereItHeads() {
    assertThat(target(List.of(Broadcasts.offering(agent("b", 9, 0, 5), 1)), EASTWARD))
        .isEqualTo(POST);
    assertThat(
            List.of(
                Broadcasts.offering(agent("blind", 9.1, 0, 5), 1),
                Broadcasts.offering(agent("level", 11.5, 0, 9), 1),
                Broadcasts.plain(agent("paper", 9, 0, 5), 1)))
        .allMatch(other -> target(List.of(other), EASTWARD).equals(Point.of(2, 0)));
  }

  @Test
  void withNothingToKeepItHeadsForItsPost() {
    Point target = new Forecast(SELF, List.of(), List.of()).bestTarget(Point.of(0, 9));

    assertThat(target.distance(Point.of(0, 4))).isLessThan(1e-9);
  }

  @Test
  void inSpaceItClimbsAfterARisingPoi() {
    Agent drone = Agent.of("a", Point.of(0, 0, 0), 5).withMaxStep(4);
    for (int sign : new int[] {1, -1}) {
      Sighting rising = moving(Point.of(0, 0, sign), Point.of(0, 0, 4.5 * sign), 1);

      assertThat(new Forecast(drone, List.of(rising), List.of()).bestTarget(drone.position()))
          .isEqualTo(Point.of(0, 0, 4 * sign));
    }
  }
}
