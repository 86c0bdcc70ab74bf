package io.github.covermeans.geometry;

import static io.github.covermeans.geometry.Shapes.box;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

/** Half-spaces, polygons and free spaces as values. */
class ValuesTest {
  private static final List<Polygon> YARD = List.of(box("yard", 0, 0, 1, 1));

  @Test
  void twoAreEqualOnlyIfAllTheirPartsAre() {
    FreeSpace open = FreeSpace.unbounded();
    List<Supplier<Object>> values =
        List.of(
            () -> HalfSpace.of(Point.of(0, 0), Point.of(1, 0)),
            () -> HalfSpace.of(Point.of(1, 0), Point.of(1, 0)),
            () -> HalfSpace.of(Point.of(0, 0), Point.of(0, 1)),
            () -> HalfSpace.of(Point.of(0, 0), Point.of(1, 0)).shrunk(1),
            () -> box("a", 0, 0, 1, 1),
            () -> box("b", 0, 0, 1, 1),
            () -> box("a", 0, 0, 1, 2),
            FreeSpace::unbounded,
            () -> open.keepingOut(YARD),
            () -> open.keepingOut(YARD).withClearance(1),
            () -> open.fencedBy(YARD),
            () -> open.withHeight(0, 1),
            () -> open.withHeight(0, 2),
            () -> open.withHeight(1, 2));

    for (Supplier<Object> one : values) {
      assertThat(one.get()).hasSameHashCodeAs(one.get());
      assertThat(values).filteredOn(other -> other.get().equals(one.get())).containsExactly(one);
      if (one.get() instanceof FreeSpace space) {
        assertThat(space.isUnbounded()).isEqualTo(space.equals(open));
      }
    }
  }

  @Test
  void aHalfSpaceHoldsItsPlaneAndNothingBehindIt() {
    HalfSpace east = HalfSpace.of(Point.of(1, 7), Point.of(4, 0)).shrunk(2);

    assertThat(east.contains(Point.of(3, 0, 9))).isTrue();
    assertThat(east.contains(Point.of(Math.nextDown(3.0), 0))).isFalse();
  }

  @Test
  void badPartsAreRefused() {
    Point zero = Point.of(0, 0);

    assertThatThrownBy(() -> HalfSpace.of(zero, zero)).hasMessageContaining("the normal");
    assertThatIllegalArgumentException().isThrownBy(() -> HalfSpace.of(zero, Point.of(0, 0, 1)));
    assertThatThrownBy(() -> HalfSpace.of(zero, Point.of(0, 1)).shrunk(Double.NaN))
        .hasMessageContaining("the distance");
    assertThatThrownBy(() -> FreeSpace.unbounded().fencedBy(List.of()))
        .hasMessageContaining("the fence");
    assertThatIllegalArgumentException().isThrownBy(() -> FreeSpace.unbounded().withHeight(2, 1));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> FreeSpace.unbounded().allows(zero, Point.of(0, 0, 1)));
  }
}
