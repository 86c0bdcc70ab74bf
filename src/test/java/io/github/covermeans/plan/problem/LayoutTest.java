package io.github.covermeans.plan.problem;

import static io.github.covermeans.geometry.Shapes.box;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.covermeans.geometry.FreeSpace;
import io.github.covermeans.geometry.Point;
import io.github.covermeans.geometry.region.Ball;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** Where room is found for balls that are all wanted at one place, with a separation of 1. */
class LayoutTest {
  @Test
  void sevenPackAsAHexagon() {
    List<Point> places = add(7, Point.of(5, -5), FreeSpace.unbounded(), Double.POSITIVE_INFINITY);

    assertThat(places).hasSize(7).allMatch(place -> place.isWithin(1 + 1e-6, Point.of(5, -5)));
  }

  @Test
  void noneIsPutBeyondTheReach() {
    assertThat(add(40, Point.of(0, 0), FreeSpace.unbounded(), 2.1))
        .hasSizeBetween(13, 19)
        .allMatch(place -> place.isWithin(2.1, Point.of(0, 0)));
  }

  @Test
  void inAShaftTheyStandAboveAndBelowEachOther() {
    FreeSpace shaft =
        FreeSpace.unbounded().fencedBy(List.of(box("shaft", 0, 0, 0.2, 0.2))).withHeight(3.9, 6.1);

    assertThat(add(5, Point.of(0.1, 0.1, 5), shaft, Double.POSITIVE_INFINITY))
        .map(place -> Math.round(place.z()))
        .containsExactlyInAnyOrder(4L, 5L, 6L);
  }

  @Test
  void whenOnePartOfTheFenceIsFullTheNearestOtherIsUsed() {
    FreeSpace pads =
        FreeSpace.unbounded()
            .fencedBy(
                List.of(
                    box("far", -30, 7, -29.5, 7.5),
                    box("home", 3, 7, 3.5, 7.5),
                    box("near", 12, 9, 12.5, 9.5)));

    assertThat(add(4, Point.of(3.2, 7.2), pads, 20))
        .hasSize(2)
        .last()
        .matches(place -> place.isWithin(1e-6, Point.of(12, 9)));
  }

  private static List<Point> add(int count, Point wanted, FreeSpace space, double reach) {
    Layout layout = new Layout(new Rules(0, 1, space, 1, Optional.empty()), List.of(), List.of());
    List<Point> places =
        layout.addAllNear(Collections.nCopies(count, new Ball(wanted, 9)), reach).stream()
            .map(Ball::centre)
            .toList();
    for (int i = 0; i < places.size(); i++) {
      Point place = places.get(i);
      assertThat(space.allows(place)).isTrue();
      assertThat(places.subList(0, i)).allMatch(other -> other.distance(place) >= 1);
      assertThat(layout.isFree(place, i)).isTrue();
      assertThat(layout.isFree(place, Layout.NEW)).isFalse();
    }
    return places;
  }
}
