package io.github.covermeans.fleet.motion;

import static io.github.covermeans.fleet.Scenes.agent;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.covermeans.geometry.Point;
import io.github.covermeans.model.Agent;
import io.github.covermeans.model.Poi;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** An agent at 0 on a line, with tethers of length 4 that may stretch to 4.5. */
class MovingPoiTethersTest {
  private Agent self = agent("a", 0, 0, 6);

  private static Sighting held(double x) {
    return new Sighting(Poi.of("held", Point.of(x, 0)), Point.of(x, 0), true, false);
  }

  private static Sighting fresh(double x, double weight) {
    return new Sighting(Poi.of("fresh", Point.of(x, 0), weight), Point.of(x, 0), false, false);
  }

  /** PoIs beyond 5.9 are released. */
  private Optional<Point> target(double goal, Sighting... sightings) {
    return new MovingPoiTethers(self, Point.of(goal, 0), 4, 4.5, poi -> poi.x() > 5.9)
        .target(List.of(sightings));
  }

  private static void assertAt(Optional<Point> target, double x) {
    assertThat(target.orElseThrow().distance(Point.of(x, 0))).isCloseTo(0, within(1e-4));
  }

  @Test
  void theGoalIsProjectedOntoTheShortTethersOfUnreleasedPois() {
    assertAt(target(-3), -3);
    assertAt(target(-3, held(2), fresh(5, 1), held(6)), 1);
  }

  @Test
  void heldPoisComeBeforeAnyWeight() {
    assertAt(target(3, fresh(5.5, 100), held(-3), fresh(-3.5, 1)), 0.5);
  }

  @Test
  void ofNewPoisTheHeaviestComeFirstAndThenTheNearest() {
    assertAt(target(0, fresh(4.5, 1), fresh(-5, 2), fresh(-5.5, 0.5)), -1.5);
    assertAt(target(0, fresh(-5, 1), fresh(4.5, 1)), 0.5);
  }

  @Test
  void heldPoisThatNoLongerFitAreKeptFromTheirCentreOrGivenUp() {
    assertAt(target(3, held(-4), held(5), held(6)), 0.5);
    assertThat(target(3, held(-4), held(5.1))).isEmpty();
  }

  @Test
  void aStepLimitCutsTheWayShortButMustReachTheTethers() {
    self = self.withMaxStep(1);

    assertAt(target(1), 1);
    assertAt(target(3, held(4.5)), 1);
    assertThat(target(3, held(-3), held(5.2))).isEmpty();
    assertThat(target(3, held(5.5))).isEmpty();
    Point cut =
        new MovingPoiTethers(self, Point.of(4.5, 9), 4, 4.5, poi -> false)
            .target(List.of(held(4.5)))
            .orElseThrow();
    assertThat(cut.distance(self.position())).isBetween(1 - 1e-9, 1.0);
    assertThat(cut.distance(Point.of(4.5, 0))).isLessThan(4);
  }

  @Test
  void ofTwoNewPoisThatDoNotFitTogetherTheHeavierIsKeptThoughItIsFarther() {
    assertAt(target(0, fresh(4.5, 1), fresh(-5, 2)), -1);
  }
}
