package io.github.covermeans.io.record;

import io.github.covermeans.geometry.Point;
import java.util.stream.Stream;

/** EPSG:3857, the projection of web maps: Mercator's, on a sphere of WGS84's equatorial radius. */
public final class WebMercator {
  private static final double RADIUS = 6_378_137;

  private WebMercator() {}

  static double longitude(double x) {
    return Math.toDegrees(Math.IEEEremainder(x / RADIUS, 2 * Math.PI));
  }

  static double latitude(double y) {
    return Math.toDegrees(StrictMath.atan(StrictMath.sinh(y / RADIUS)));
  }

  /** Returns a point as longitude and latitude, with any height unchanged. */
  public static Point toDegrees(Point point) {
    double[] axes = point.toArray();
    axes[0] = longitude(axes[0]);
    axes[1] = latitude(axes[1]);
    return Point.of(axes);
  }

  /** Returns the factor by which the projection overstates lengths at a northing. */
  static double scale(double y) {
    return StrictMath.cosh(y / RADIUS);
  }

  /**
   * Returns whether a file's positions are to be converted. A further file whose numbers all fit
   * degrees holds degrees: as Web Mercator they would lie at sea, within 400 m of 0, 0.
   */
  static boolean applies(Stream<Point> positions, Reading reading) {
    return reading.convertsWebMercator()
        && (reading.purpose().makesScene()
            || !positions.allMatch(point -> RowGeometry.fitsDegrees(point.x(), point.y())));
  }
}
