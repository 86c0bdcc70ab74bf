package io.github.covermeans.geometry;

import io.github.covermeans.support.Arguments;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The points on one side of a plane, the plane included. One made of planar points is vertical, so
 * it serves in space too.
 *
 * <p>Immutable and thread-safe; every operation takes constant time. Equality is exact.
 */
public final class HalfSpace {
  private final Point anchor;
  private final Point normal;

  /** The plane's distance from the anchor. Kept apart, it is not rounded at a far-off origin. */
  private final double offset;

  private HalfSpace(Point anchor, Point normal, double offset) {
    this.anchor = anchor;
    this.normal = normal;
    this.offset = offset + 0.0;
  }

  /**
   * Returns the side of the plane through a point to which a normal, of any length, points.
   *
   * @throws IllegalArgumentException if the normal is 0, or the dimensions differ
   */
  public static HalfSpace of(Point through, Point normal) {
    through.requireDimensionOf(normal);
    double length = Math.hypot(Math.hypot(normal.x(), normal.y()), normal.z());
    Arguments.require(length > 0, "the normal", normal, "a direction");
    double[] unit = normal.toArray();
    for (int axis = 0; axis < unit.length; axis++) {
      unit[axis] /= length;
    }
    return new HalfSpace(through, Point.of(unit), 0);
  }

  /** Returns the unit normal, which points inward. */
  public Point normal() {
    return normal;
  }

  /** Returns how far a point is inside; negative outside. */
  public double signedDistance(Point point) {
    return normal.x() * (point.x() - anchor.x())
        + normal.y() * (point.y() - anchor.y())
        + normal.z() * (point.z() - anchor.z())
        - offset;
  }

  /** Returns whether the signed distance is 0 or more. */
  public boolean contains(Point point) {
    return signedDistance(point) >= 0;
  }

  /**
   * Returns the points that are at least a distance inside. A negative distance grows it.
   *
   * @throws IllegalArgumentException if the distance is not finite
   */
  public HalfSpace shrunk(double distance) {
    Arguments.require(Double.isFinite(distance), "the distance", distance, "a finite length");
    return new HalfSpace(anchor, normal, offset + distance);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof HalfSpace that
        && anchor.equals(that.anchor)
        && normal.equals(that.normal)
        && offset == that.offset;
  }

  @Override
  public int hashCode() {
    return Objects.hash(anchor, normal, offset);
  }

  @Override
  public String toString() {
    return "half-space with normal " + normal + ", from " + offset + " beyond " + anchor;
  }
}
