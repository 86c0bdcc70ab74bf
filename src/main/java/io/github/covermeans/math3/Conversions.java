package io.github.covermeans.math3;

import io.github.covermeans.geometry.Point;
import io.github.covermeans.model.Agent;
import io.github.covermeans.model.PoiSet;
import io.github.covermeans.solver.Memberships;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.apache.commons.math3.geometry.euclidean.twod.Vector2D;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * Converts to and from Commons Math's vectors and matrices. Units are kept, a matrix has one row
 * for each PoI or agent, and every result is a copy made in time proportional to its size (a {@link
 * PoiSet} also sorts itself). Thread-safe.
 */
public final class Conversions {
  private Conversions() {}

  /** Returns a vector as a point in the plane. */
  public static Point toPoint(Vector2D vector) {
    return Point.of(vector.getX(), vector.getY());
  }

  /** Returns a vector as a point in space. */
  public static Point toPoint(Vector3D vector) {
    return Point.of(vector.getX(), vector.getY(), vector.getZ());
  }

  /**
   * Returns a point in the plane as a vector.
   *
   * @throws IllegalArgumentException if it is in space, as its z would be lost
   */
  public static Vector2D toVector2D(Point point) {
    if (point.dimension() != 2) {
      throw new IllegalArgumentException(point + " has three coordinates; use toVector3D");
    }
    return new Vector2D(point.x(), point.y());
  }

  /** Returns a point as a vector in space; one in the plane gets z = 0. */
  public static Vector3D toVector3D(Point point) {
    return new Vector3D(point.x(), point.y(), point.z());
  }

  /**
   * Returns PoIs of weight 1 at the rows of a matrix.
   *
   * @throws IllegalArgumentException unless it has two or three columns of usable coordinates
   */
  public static PoiSet toPoiSet(RealMatrix positions) {
    return PoiSet.of(positions.getData());
  }

  /** Returns the PoIs' positions, n × d. */
  public static RealMatrix toMatrix(PoiSet pois) {
    return matrix(pois.size(), poi -> pois.position(poi).toArray());
  }

  /** Returns the positions of one or more agents, r × d. */
  public static RealMatrix toMatrix(List<Agent> agents) {
    return matrix(agents.size(), agent -> agents.get(agent).position().toArray());
  }

  /** Returns U, all n × r of it, zeros included. */
  public static RealMatrix toMatrix(Memberships memberships) {
    return matrix(memberships.pois().size(), memberships::row);
  }

  private static RealMatrix matrix(int rows, IntFunction<double[]> row) {
    return new Array2DRowRealMatrix(
        IntStream.range(0, rows).mapToObj(row).toArray(double[][]::new), false);
  }
}
