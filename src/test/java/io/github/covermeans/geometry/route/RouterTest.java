package io.github.covermeans.geometry.route;

import static io.github.covermeans.geometry.Shapes.box;
import static io.github.covermeans.geometry.Shapes.jts;
import static io.github.covermeans.geometry.Shapes.ring;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.covermeans.geometry.FreeSpace;
import io.github.covermeans.geometry.Point;
import io.github.covermeans.geometry.Polygon;
import io.github.covermeans.geometry.Shapes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.prep.PreparedGeometry;
import org.locationtech.jts.geom.prep.PreparedGeometryFactory;

class RouterTest {
  private static final int SCENES = Integer.getInteger("covermeans.scenes", 30);
  private static final FreeSpace WALL = zones(box("wall", 4, -3, 6, 4));

  private static FreeSpace zones(Polygon... zones) {
    return FreeSpace.unbounded().keepingOut(List.of(zones));
  }

  private static double length(FreeSpace space, Point from, Point to) {
    List<Point> route = Router.route(space, from, to).orElseThrow();
    assertThat(route).startsWith(from).endsWith(to);
    for (int i = 1; i < route.size(); i++) {
      assertThat(space.allows(route.get(i - 1), route.get(i))).isTrue();
    }
    return Router.length(route);
  }

  @Test
  void aClearWayIsStraight() {
    assertThat(Router.route(WALL, Point.of(0, 5), Point.of(10, 5)))
        .contains(List.of(Point.of(0, 5), Point.of(10, 5)));
  }

  @Test
  void aWayGoesAroundTheNearerEndOfAZone() {
    assertThat(length(WALL, Point.of(0, 0), Point.of(10, 0))).isCloseTo(12, within(1e-6));
  }

  @Test
  void aWayMayStartAndEndOnTheBoundary() {
    assertThat(length(WALL, Point.of(4, 0), Point.of(6, 4))).isCloseTo(6, within(1e-6));
  }

  @Test
  void inSpaceAWayClimbsEvenlyAroundThePrism() {
    assertThat(length(WALL.withHeight(1, 6), Point.of(0, 0, 1), Point.of(10, 0, 6)))
        .isCloseTo(13, within(1e-6));
  }

  @Test
  void aWayRoundsTheTipOfASpike() {
    FreeSpace spike = zones(Polygon.of("spike", ring(-1e-4, -100, 1e-4, -100, 0, 4)));

    assertThat(length(spike, Point.of(-3, 0), Point.of(3, 0))).isCloseTo(10, within(1e-5));
  }

  @Test
  void aWayKeepsTheClearanceAndLittleMore() {
    double length = length(WALL.withClearance(1), Point.of(3, 0), Point.of(7, 0));

    assertThat(length).isBetween(8 + Math.PI, 8 + 1.02 * Math.PI);
  }

  @Test
  void thereIsNoWayIntoAZoneOrItsHoleOrAnotherPartOfTheFence() {
    Polygon moat =
        Polygon.of("moat", ring(0, 0, 9, 0, 9, 9, 0, 9), List.of(ring(3, 3, 6, 3, 6, 6, 3, 6)));
    FreeSpace islands =
        FreeSpace.unbounded().fencedBy(List.of(box("a", 0, 0, 1, 1), box("b", 2, 0, 3, 1)));

    assertThat(Router.route(zones(moat), Point.of(-1, 4), Point.of(1, 4))).isEmpty();
    assertThat(Router.route(zones(moat), Point.of(-1, 4), Point.of(4, 4))).isEmpty();
    assertThat(Router.route(islands, Point.of(0.5, 0.5), Point.of(2.5, 0.5))).isEmpty();
  }

  @Test
  void waysAreAsShortAsOnTheWholeVisibilityGraph() {
    int detours = 0;
    for (int seed = 0; seed < SCENES; seed++) {
      Random random = new Random(seed);
      Point origin = seed % 3 == 0 ? Point.of(5e5, 6e6) : Point.of(0, 0);
      List<Polygon> zones = stars(random, origin, 4, 25);
      List<Polygon> fence = stars(random, origin, 3, 90);
      FreeSpace space = FreeSpace.unbounded().keepingOut(zones).fencedBy(fence);
      Geometry free = Shapes.union(fence).difference(Shapes.union(zones));
      PreparedGeometry padded = PreparedGeometryFactory.prepare(free.buffer(1e-5));
      List<Point> ends =
          Stream.generate(() -> place(random, origin)).filter(space::allows).limit(6).toList();
      double[] shortest = shortestFromFirst(ends, free, padded);
      for (int end = 1; end < ends.size(); end++) {
        Optional<List<Point>> route = Router.route(space, ends.get(0), ends.get(end));

        assertThat(route.map(Router::length).orElse(Double.POSITIVE_INFINITY))
            .as("scene %d, end %d", seed, end)
            .isCloseTo(shortest[end], within(1e-3));
        List<Point> way = route.orElse(List.of());
        for (int i = 1; i < way.size(); i++) {
          assertThat(padded.covers(jts(way.get(i - 1), way.get(i)))).isTrue();
        }
        detours += way.size() > 2 ? 1 : 0;
      }
    }
    assertThat(detours).isGreaterThan(SCENES);
  }

  @Test
  void aWayRoundsALakeOfManyEdges() {
    List<Point> shore = new ArrayList<>();
    for (int i = 0; i < 10_000; i++) {
      shore.add(Point.of(Math.cos(2e-4 * Math.PI * i), Math.sin(2e-4 * Math.PI * i)));
    }

    assertThat(length(zones(Polygon.of("lake", shore)), Point.of(-2, 0), Point.of(2, 0)))
        .isCloseTo(2 * Math.sqrt(3) + Math.PI / 3, within(1e-6));
  }

  private static List<Polygon> stars(Random random, Point origin, int count, double radius) {
    return Stream.generate(() -> Shapes.star("star", random, place(random, origin), radius))
        .limit(count)
        .toList();
  }

  private static Point place(Random random, Point origin) {
    return origin.plus(100 * random.nextDouble(), 100 * random.nextDouble(), 0);
  }

  /** Dijkstra's algorithm on the ends and all corners. */
  private static double[] shortestFromFirst(
      List<Point> ends, Geometry free, PreparedGeometry padded) {
    List<Point> nodes = new ArrayList<>(ends);
    Arrays.stream(free.getCoordinates()).forEach(each -> nodes.add(Point.of(each.x, each.y)));
    double[] lengths = new double[nodes.size()];
    Arrays.fill(lengths, 1, lengths.length, Double.POSITIVE_INFINITY);
    boolean[] settled = new boolean[nodes.size()];
    for (int nearest = 0; nearest >= 0; ) {
      int from = nearest;
      settled[from] = true;
      nearest = -1;
      for (int to = 0; to < nodes.size(); to++) {
        double length = lengths[from] + nodes.get(from).distance(nodes.get(to));
        if (length < lengths[to] && padded.covers(jts(nodes.get(from), nodes.get(to)))) {
          lengths[to] = length;
        }
        nearest = !settled[to] && (nearest < 0 || lengths[to] < lengths[nearest]) ? to : nearest;
      }
    }
    return lengths;
  }
}
