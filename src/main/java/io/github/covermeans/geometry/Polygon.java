package io.github.covermeans.geometry;

import io.github.covermeans.geometry.region.Edge;
import io.github.covermeans.geometry.region.Rings;
import io.github.covermeans.geometry.region.Rings.Location;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A named polygon in the plane: an outer ring and any holes. In space it stands for the vertical
 * prism over it. A shape of several parts is several polygons of one name.
 *
 * <p>It takes O(n log n) time to make. Immutable and thread-safe. Equality is exact.
 */
public final class Polygon {
  private final String name;
  private final List<List<Point>> rings;
  private final Rings index;

  private Polygon(String name, List<List<Point>> rings) {
    this.name = name;
    this.rings = rings;
    index = new Rings(rings);
  }

  /** Returns a polygon without holes, as {@link #of(String, List, List)} does. */
  public static Polygon of(String name, List<Point> outer) {
    return of(name, outer, List.of());
  }

  /**
   * Returns a polygon. A ring may run either way round, and may repeat its first point at the end.
   * Only the points' first two coordinates count. Rings may touch, but not cross.
   *
   * @throws IllegalArgumentException naming the place, if a ring encloses nothing, a ring crosses
   *     itself or another, or a hole is not inside the polygon
   */
  public static Polygon of(String name, List<Point> outer, List<List<Point>> holes) {
    Objects.requireNonNull(name, "name");
    List<List<Point>> rings = new ArrayList<>(List.of(ring(name, outer)));
    holes.forEach(hole -> rings.add(ring(name, hole)));
    Polygon polygon = new Polygon(name, List.copyOf(rings));
    Optional<Point> crossing = polygon.index.crossing();
    if (crossing.isPresent()) {
      throw refused(
          name, "crosses itself at " + crossing.get(), "redraw it so that no edges cross");
    }
    for (List<Point> hole : polygon.holes()) {
      if (!polygon.index.isHole(hole)) {
        throw refused(
            name,
            "has a hole at " + hole.get(0) + " that is not inside it",
            "give that ring as a polygon of its own");
      }
    }
    return polygon;
  }

  private static List<Point> ring(String name, List<Point> points) {
    List<Point> ring = new ArrayList<>(points.size());
    for (Point point : points) {
      Point planar = point.dimension() == 2 ? point : Point.of(point.x(), point.y());
      if (ring.isEmpty() || !planar.equals(ring.get(ring.size() - 1))) {
        ring.add(planar);
      }
    }
    if (ring.size() > 1 && ring.get(0).equals(ring.get(ring.size() - 1))) {
      ring.remove(ring.size() - 1);
    }
    if (ring.size() < 3
        || ring.stream().allMatch(point -> new Edge(ring.get(0), ring.get(1)).side(point) == 0)) {
      throw refused(
          name,
          "has a ring" + (ring.isEmpty() ? "" : " at " + ring.get(0)) + " that encloses nothing",
          "give at least three corners that are not on one line");
    }
    return List.copyOf(ring);
  }

  private static IllegalArgumentException refused(String name, String fault, String remedy) {
    return new IllegalArgumentException("polygon \"" + name + "\" " + fault + "; " + remedy);
  }

  /** Returns the name that messages call it by. */
  public String name() {
    return name;
  }

  /** Returns the outer ring's corners in the order given, without the first again at the end. */
  public List<Point> outer() {
    return rings.get(0);
  }

  /** Returns the holes' rings, in the same form. */
  public List<List<Point>> holes() {
    return rings.subList(1, rings.size());
  }

  /** Returns the outer ring, followed by the holes. */
  public List<List<Point>> rings() {
    return rings;
  }

  /** Returns the area, less that of the holes. */
  public double area() {
    return index.area();
  }

  /** Returns whether a point is inside or on an edge, exactly. A third coordinate is ignored. */
  public boolean contains(Point point) {
    return index.locate(point) != Location.OUTSIDE;
  }

  Rings index() {
    return index;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Polygon that && name.equals(that.name) && rings.equals(that.rings);
  }

  @Override
  public int hashCode() {
    return Objects.hash(name, rings);
  }

  @Override
  public String toString() {
    return "polygon \"" + name + "\", " + outer().size() + " corners, " + holes().size() + " holes";
  }
}
