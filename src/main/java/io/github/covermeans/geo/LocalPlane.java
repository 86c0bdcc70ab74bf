package io.github.covermeans.geo;

import io.github.covermeans.geometry.FreeSpace;
import io.github.covermeans.geometry.Point;
import io.github.covermeans.geometry.Polygon;
import io.github.covermeans.support.OptionalLibrary;
import java.util.Arrays;
import net.sf.geographiclib.Geodesic;
import net.sf.geographiclib.GeodesicData;
import net.sf.geographiclib.GeodesicMask;
import org.apache.commons.math3.util.FastMath;

/**
 * The azimuthal equidistant map of WGS84 about a centre: x runs east and y north, in metres.
 *
 * <p>A <em>place</em> is a {@link Point} whose x is the longitude and y the latitude, in degrees. A
 * third coordinate is a height in metres, and passes through unchanged. The map never shortens a
 * distance, so what an agent senses in the plane it senses on the Earth.
 *
 * <p>Immutable and thread-safe. Each conversion solves one geodesic, in about a microsecond.
 */
public final class LocalPlane {
  /**
   * Metres to keep inside a sensing radius. Degrees round to nanometres, so with this margin a
   * result still covers after it is written and read back.
   */
  public static final double MARGIN = 1e-6;

  /** The Earth is most curved at the equator, where it bends like a sphere of this radius. */
  private static final double LEAST_CURVATURE_RADIUS = 6_356_752;

  /** The same at the poles, where it is flattest. */
  private static final double GREATEST_CURVATURE_RADIUS = 6_399_594;

  /** The error of a conversion there and back, in degrees of latitude: about 10 nm. */
  private static final double ROUND_TRIP_ERROR = 1e-13;

  private final Point centre;
  private final double extent;

  private LocalPlane(Point centre, double extent) {
    OptionalLibrary.GEODESY.require();
    this.centre = centre;
    this.extent = extent;
  }

  /**
   * Returns the plane about the centre of some places, in O(n) time. The centre is the mean of
   * their unit vectors, so the date line and the poles are nothing special.
   *
   * @throws IllegalArgumentException if there is no place, or one is not on the Earth
   */
  public static LocalPlane around(double[] longitudes, double[] latitudes) {
    if (longitudes.length == 0 || longitudes.length != latitudes.length) {
      throw new IllegalArgumentException(
          longitudes.length
              + " longitudes have "
              + latitudes.length
              + " latitudes; give one or more of each, and equally many");
    }
    double[] sum = new double[3];
    for (int i = 0; i < longitudes.length; i++) {
      requirePlace(longitudes[i], latitudes[i]);
      double[] unit = unitVector(longitudes[i], latitudes[i]);
      Arrays.setAll(sum, axis -> sum[axis] + unit[axis]);
    }
    double longitude = Math.toDegrees(StrictMath.atan2(sum[1], sum[0]));
    double latitude = Math.toDegrees(StrictMath.atan2(sum[2], StrictMath.hypot(sum[0], sum[1])));
    double[] middle = unitVector(longitude, latitude);
    double leastCosine = 1;
    for (int i = 0; i < longitudes.length; i++) {
      double[] unit = unitVector(longitudes[i], latitudes[i]);
      leastCosine =
          Math.min(leastCosine, unit[0] * middle[0] + unit[1] * middle[1] + unit[2] * middle[2]);
    }
    return new LocalPlane(
        Point.of(longitude, latitude), StrictMath.acos(Math.max(-1, leastCosine)));
  }

  /**
   * Returns the plane about a place, such as a fleet's agreed origin. It was made around no other
   * place, so its {@link #stretch} is 0.
   *
   * @throws IllegalArgumentException if the place is not on the Earth
   */
  public static LocalPlane at(Point centre) {
    requirePlace(centre.x(), centre.y());
    return new LocalPlane(Point.of(centre.x(), centre.y()), 0);
  }

  private static double[] unitVector(double longitude, double latitude) {
    double lambda = Math.toRadians(longitude);
    double phi = Math.toRadians(latitude);
    double ring = FastMath.cos(phi); // Pure Java: quick, and the same bits on every machine.
    return new double[] {
      ring * FastMath.cos(lambda), ring * FastMath.sin(lambda), FastMath.sin(phi)
    };
  }

  private static void requirePlace(double longitude, double latitude) {
    if (!(Math.abs(longitude) <= 360 && Math.abs(latitude) <= 90)) {
      throw new IllegalArgumentException(
          "longitude "
              + longitude
              + ", latitude "
              + latitude
              + " is no place; give a longitude within ±360 and a latitude within ±90");
    }
  }

  /**
   * Returns the radius to solve with in the plane: a true radius less the {@link #MARGIN}.
   *
   * @throws IllegalArgumentException if the radius does not exceed the margin
   */
  public static double planeRadius(double trueRadius) {
    if (!(trueRadius > MARGIN)) {
      throw new IllegalArgumentException(
          "a radius of "
              + trueRadius
              + " m is too small for longitude and latitude; give more than a micrometre");
    }
    return trueRadius - MARGIN;
  }

  /** Returns a true radius whose {@link #planeRadius} is this one, or larger by a rounding. */
  public static double trueRadius(double planeRadius) {
    double radius = planeRadius + MARGIN;
    return radius - MARGIN < planeRadius || radius == MARGIN ? Math.nextUp(radius) : radius;
  }

  /** Returns the place at the plane's origin. */
  public Point centre() {
    return centre;
  }

  /**
   * Returns the share by which the plane overstates a short distance at the farthest of the places
   * that it was made around: 0.004 at 1,000 km from the centre, 0.038 at 3,000 km.
   */
  public double stretch() {
    return scale(extent) - 1;
  }

  /**
   * Returns a share by which no distance among those places is overstated: the {@link #stretch},
   * with an allowance for the Earth's flattening. It is infinite if they fill more than a
   * hemisphere, since the way between two may then pass far outside them.
   */
  public double stretchBound() {
    double angle = extent * GREATEST_CURVATURE_RADIUS / LEAST_CURVATURE_RADIUS;
    return angle < Math.PI / 2 ? scale(angle) - 1 : Double.POSITIVE_INFINITY;
  }

  /**
   * Returns a bound on plane distance over true distance, within some metres of the origin. Two
   * points there that are d times this apart in the plane are at least d apart on the Earth.
   */
  public static double largestScale(double metres) {
    double angle = metres / LEAST_CURVATURE_RADIUS;
    return angle < Math.PI ? scale(angle) : Double.POSITIVE_INFINITY;
  }

  private static double scale(double angle) {
    return angle == 0 ? 1 : angle / StrictMath.sin(angle);
  }

  /**
   * Returns where a place lies in the plane. Longitudes may run from −180 or from 0.
   *
   * @throws IllegalArgumentException if the longitude is beyond ±360 or the latitude beyond ±90
   */
  public Point toPlane(Point place) {
    requirePlace(place.x(), place.y());
    GeodesicData way =
        Geodesic.WGS84.Inverse(
            centre.y(),
            centre.x(),
            place.y(),
            place.x(),
            GeodesicMask.DISTANCE | GeodesicMask.AZIMUTH);
    double azimuth = Math.toRadians(way.azi1);
    return withHeightOf(place, way.s12 * FastMath.sin(azimuth), way.s12 * FastMath.cos(azimuth));
  }

  /**
   * Returns where a polygon lies in the plane, to within the {@link #edgeError}. Its edges are
   * straight in degrees, as GeoJSON's are, so long ones gain corners.
   *
   * @throws IllegalArgumentException if a corner is no place, or it reaches the Earth's far side
   */
  public Polygon toPlane(Polygon places) {
    return new PolygonProjection(this).project(places);
  }

  /**
   * Returns a space of the plane that allows only what this one, in degrees, allows: its clearance
   * grows by the {@link #edgeError}. Zones wholly in the other hemisphere are left out.
   *
   * @throws IllegalArgumentException as {@link #toPlane(Polygon)} does
   */
  public FreeSpace toPlane(FreeSpace places) {
    return new PolygonProjection(this).project(places);
  }

  /**
   * Returns the metres by which a projected polygon's edges may be off: a millimetre, and another
   * for each 10 km from the centre to the farthest place that the plane was made around.
   */
  public double edgeError() {
    return 1e-3 + 1e-7 * extent * GREATEST_CURVATURE_RADIUS;
  }

  /** Returns the place of a point of the plane, with a longitude from −180 to 180. */
  public Point toEarth(Point point) {
    double azimuth = Math.toDegrees(StrictMath.atan2(point.x(), point.y()));
    GeodesicData way =
        Geodesic.WGS84.Direct(
            centre.y(), centre.x(), azimuth, StrictMath.hypot(point.x(), point.y()));
    double longitudeError = ROUND_TRIP_ERROR / FastMath.cos(Math.toRadians(way.lat2));
    return withHeightOf(point, tidy(way.lon2, longitudeError), tidy(way.lat2, ROUND_TRIP_ERROR));
  }

  /** Gives 51.513418 back as it came, and not as 51.51341800000001. */
  private static double tidy(double degrees, double error) {
    double rounded = Math.rint(degrees * 1e10) / 1e10;
    return Math.abs(rounded - degrees) <= error ? rounded : degrees;
  }

  private static Point withHeightOf(Point source, double x, double y) {
    return source.dimension() == 2 ? Point.of(x, y) : Point.of(x, y, source.z());
  }

  /**
   * Returns the true distance in metres between two points of the plane: the length of the WGS84
   * geodesic, with any difference in height at a right angle to it.
   */
  public double distance(Point from, Point to) {
    return between(toEarth(from), toEarth(to));
  }

  static double between(Point place, Point other) {
    double ground =
        Geodesic.WGS84.Inverse(place.y(), place.x(), other.y(), other.x(), GeodesicMask.DISTANCE)
            .s12;
    return StrictMath.hypot(ground, other.z() - place.z());
  }

  @Override
  public String toString() {
    return "the plane about longitude " + centre.x() + ", latitude " + centre.y();
  }
}
