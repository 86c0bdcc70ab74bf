package io.github.covermeans.geometry;

import static io.github.covermeans.geometry.Shapes.box;
import static io.github.covermeans.geometry.Shapes.jts;
import static io.github.covermeans.geometry.Shapes.ring;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.github.covermeans.geometry.Restriction.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Geometry;

class FreeSpaceTest {
  private static final FreeSpace OPEN = FreeSpace.unbounded();

  @ParameterizedTest
  @ValueSource(doubles = {0, 6e6, -1e9})
  void pointsSegmentsAndNearestPlacesAgreeWithJts(double origin) {
    for (int seed = 0; seed < 40; seed++) {
      Random random = new Random(seed);
      Supplier<Point> anywhere =
          () -> Point.of(origin + 100 * random.nextDouble(), origin + 100 * random.nextDouble());
      List<Polygon> zones = new ArrayList<>();
      List<Polygon> fence = new ArrayList<>();
      for (int k = 0; k < 3; k++) {
        zones.add(Shapes.star("zone " + k, random, anywhere.get(), 25));
        fence.add(Shapes.star("part " + k, random, anywhere.get(), 60));
      }
      FreeSpace space = OPEN.keepingOut(zones).fencedBy(fence);
      FreeSpace wide = space.withClearance(1.5);
      Geometry free = Shapes.union(fence).difference(Shapes.union(zones));
      for (int trial = 0; trial < 30; trial++) {
        Point from = anywhere.get();
        Point to = from.toward(anywhere.get(), random.nextDouble());
        boolean covered = free.covers(jts(from, to));
        assertThat(space.allows(from)).isEqualTo(free.covers(jts(from, from)));
        assertThat(space.allows(from, to)).isEqualTo(covered);
        assertThat(wide.allows(from, to))
            .isEqualTo(covered && free.getBoundary().distance(jts(from, to)) >= 1.5);
        assertThat(space.nearestAllowed(from).orElseThrow().distance(from))
            .isCloseTo(free.distance(jts(from, from)), within(1e-9 + 1e-12 * Math.abs(origin)));
        assertThat(wide.allows(wide.nearestAllowed(from).orElseThrow())).isTrue();
      }
    }
  }

  /** On a grid nearly every case is degenerate: shared edges, grazed corners, ways along walls. */
  @Test
  void waysThatTouchTheBoundaryAgreeWithJts() {
    for (int seed = 0; seed < 100; seed++) {
      Random random = new Random(seed);
      List<Polygon> boxes = new ArrayList<>();
      for (int k = 0; k < 7; k++) {
        int x = random.nextInt(5);
        int y = random.nextInt(5);
        int most = k < 3 ? 2 : 4;
        boxes.add(box("" + k, x, y, x + 1 + random.nextInt(most), y + 1 + random.nextInt(most)));
      }
      FreeSpace space = OPEN.keepingOut(boxes.subList(0, 3)).fencedBy(boxes.subList(3, 7));
      Geometry free = Shapes.union(space.fence()).difference(Shapes.union(space.zones()));
      for (int trial = 0; trial < 60; trial++) {
        Point from = Point.of(random.nextInt(7), random.nextInt(7));
        Point to = from.plus(random.nextInt(5) - 2, random.nextInt(5) - 2, 0);
        assertThat(space.allows(from, to))
            .as("seed %d, %s to %s", seed, from, to)
            .isEqualTo(free.covers(jts(from, to)));
      }
    }
  }

  @Test
  void aViolationIsNamed() {
    FreeSpace space =
        OPEN.keepingOut(List.of(box("lake", 2, 2, 4, 4)))
            .fencedBy(List.of(box("park", 0, 0, 9, 9)))
            .withHeight(10, 20);
    assertThat(space.violation(Point.of(3, 3, 15))).contains(new Restriction(Kind.ZONE, "lake"));
    assertThat(space.violation(Point.of(-1, 3, 15))).contains(new Restriction(Kind.FENCE, "park"));
    assertThat(space.violation(Point.of(1, 1, 9)).orElseThrow()).hasToString("the floor");
    assertThat(space.violation(Point.of(1, 1, 21)).orElseThrow()).hasToString("the ceiling");
    assertThat(space.violation(Point.of(2, 3, 20))).isEmpty();
    assertThat(space.nearestAllowed(Point.of(2.5, 3, 0)).orElseThrow().distance(Point.of(2, 3, 10)))
        .isLessThan(1e-9);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> space.allows(Point.of(1, 1)))
        .withMessageContaining("three coordinates");
  }

  @Test
  void aFenceWhollyInsideAZoneLeavesNoPlace() {
    FreeSpace none =
        OPEN.keepingOut(List.of(box("all", 0, 0, 9, 9))).fencedBy(List.of(box("f", 1, 1, 2, 2)));
    assertThat(none.nearestAllowed(Point.of(1.5, 1.5))).isEmpty();
  }

  @Test
  void aRingThatCrossesItselfIsRefusedWithThePlace() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Polygon.of("bow", ring(0, 0, 2, 2, 2, 0, 0, 2)))
        .withMessageContaining("\"bow\" crosses itself at (1.0, 1.0)");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Polygon.of("bow", ring(0, 0, 1, 1, 2, 2, 2, 0, 1, 1, 0, 2)))
        .withMessageContaining("crosses itself at (1.0, 1.0)");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Polygon.of("bow", ring(0, 0, 1, 1, 2, 2, 2, 0, 0, 2)))
        .withMessageContaining("crosses itself at (1.0, 1.0)");
  }

  @Test
  void aFlatRingAndAStrayHoleAreRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Polygon.of("flat", ring(0, 0, 1, 1, 2, 2, 0, 0)))
        .withMessageContaining("encloses nothing");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Polygon.of("p", ring(0, 0, 4, 0, 0, 4), List.of(ring(5, 5, 6, 5, 5, 6))))
        .withMessageContaining("hole at (5.0, 5.0)");
  }

  @Test
  void aHoleMayTouchTheOuterRing() {
    Polygon polygon =
        Polygon.of("p", ring(0, 0, 0, 4, 4, 4, 4, 0, 0, 0), List.of(ring(0, 2, 2, 1, 2, 3)));
    assertThat(polygon.area()).isEqualTo(14);
    assertThat(polygon.outer()).hasSize(4);
    assertThat(polygon.contains(Point.of(1, 2))).isFalse();
    assertThat(polygon.contains(Point.of(2, 2))).isTrue();
  }
}
