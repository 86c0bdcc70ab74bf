package io.github.covermeans.geometry.region;

import io.github.covermeans.geometry.Point;
import io.github.covermeans.geometry.Restriction;
import io.github.covermeans.geometry.region.Rings.Location;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * The polygon overlay (union of the fences) − (union of the zones). Its boundary is found by
 * cutting each edge where another polygon meets it, and keeping the pieces that have free space on
 * just one side. That costs O(n log n), and a point location for each piece. Immutable.
 */
public final class Overlay {
  private final List<Part> parts;
  private final BoxTree<Part> index;
  private final @Nullable Restriction fence;
  private final double rounding;

  /** A polygon of a zone or of the fence. */
  public record Part(Rings rings, Restriction restriction) {
    boolean isZone() {
      return restriction.kind() == Restriction.Kind.ZONE;
    }
  }

  /** Overlays these polygons. With no fence among them, all that is outside the zones is free. */
  public Overlay(List<Part> parts) {
    this.parts = parts;
    index = new BoxTree<>(parts, part -> part.rings.bounds());
    fence =
        parts.stream()
            .filter(part -> !part.isZone())
            .map(Part::restriction)
            .findFirst()
            .orElse(null);
    rounding = parts.isEmpty() ? 0 : 8 * Math.ulp(magnitude(index.bounds()));
  }

  static double magnitude(Edge edge) {
    return Math.max(
        Math.max(Math.abs(edge.from().x()), Math.abs(edge.from().y())),
        Math.max(Math.abs(edge.to().x()), Math.abs(edge.to().y())));
  }

  /** Returns how far rounding can put a computed point of an edge off it. */
  double rounding() {
    return rounding;
  }

  /** Returns a zone that has the point at this location in it, or null. */
  @Nullable Restriction zoneWith(Point point, Location location) {
    for (Part part : index.near(new Edge(point, point), 0)) {
      if (part.isZone() && part.rings.locate(point) == location) {
        return part.restriction;
      }
    }
    return null;
  }

  /** Returns the fence if the point is outside all its polygons, or null. */
  @Nullable Restriction fenceWithout(Point point) {
    if (fence != null) {
      for (Part part : index.near(new Edge(point, point), 0)) {
        if (!part.isZone() && part.rings.locate(point) != Location.OUTSIDE) {
          return null;
        }
      }
    }
    return fence;
  }

  List<Wall> walls() {
    List<Wall> walls = new ArrayList<>();
    for (Part part : parts) {
      Point uncutUpTo = null;
      boolean kept = false;
      for (Edge ringEdge : part.rings.edges()) {
        Edge edge = part.isZone() ? ringEdge.reversed() : ringEdge;
        SortedSet<Double> cuts = cuts(edge, part);
        // Along a ring, nothing changes until another polygon is met.
        boolean sameAsBefore = cuts.isEmpty() && ringEdge.from().equals(uncutUpTo);
        uncutUpTo = cuts.isEmpty() ? ringEdge.to() : null;
        cuts.add(1.0);
        Point from = edge.from();
        for (double cut : cuts) {
          Edge piece = new Edge(from, edge.at(cut));
          if (piece.length() > 0) {
            kept = sameAsBefore ? kept : bordersFreeSpace(edge, piece.at(0.5), part);
            if (kept) {
              walls.add(new Wall(piece, part.restriction));
            }
          }
          from = piece.to();
        }
      }
    }
    return walls;
  }

  /** The fractions of an edge at which the edges of other polygons cross or touch it. */
  private SortedSet<Double> cuts(Edge edge, Part own) {
    SortedSet<Double> cuts = new TreeSet<>();
    for (Part part : index.near(edge, 2 * rounding)) {
      if (!part.equals(own)) {
        for (Edge other : part.rings.edgesNear(edge, 2 * rounding)) {
          addContacts(edge, other, 2 * rounding, cuts);
        }
      }
    }
    return cuts;
  }

  /** Adds the fractions of an edge at which another crosses it, or begins or ends to touch it. */
  static void addContacts(Edge edge, Edge other, double reach, SortedSet<Double> fractions) {
    if (edge.crosses(other)) {
      fractions.add(edge.crossingFraction(other));
    }
    for (Point end : List.of(other.from(), other.to(), edge.from(), edge.to())) {
      if (edge.distance(end) <= reach && other.distance(end) <= reach) {
        fractions.add(edge.nearestFraction(end));
      }
    }
  }

  /** Probes just beside the edge, so that a gap left by rounding between two polygons is closed. */
  private boolean bordersFreeSpace(Edge edge, Point middle, Part own) {
    Point normal = edge.left().normal();
    Point left = middle.plus(rounding * normal.x(), rounding * normal.y(), 0);
    Point right = middle.plus(-rounding * normal.x(), -rounding * normal.y(), 0);
    boolean leftIsFree = !own.isZone() || fenceWithout(left) == null;
    for (Part part : index.near(new Edge(left, right), 0)) {
      if (!part.equals(own) && (part.isZone() || !own.isZone())) {
        leftIsFree &= part.rings.locate(part.isZone() ? left : right) == Location.OUTSIDE;
      }
    }
    return leftIsFree;
  }
}
