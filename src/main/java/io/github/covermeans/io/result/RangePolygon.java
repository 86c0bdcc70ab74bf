package io.github.covermeans.io.result;

import io.github.covermeans.geometry.Point;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import net.sf.geographiclib.Geodesic;
import net.sf.geographiclib.GeodesicData;

/**
 * A polygon just outside a geodesic circle, so that a GIS finds all that is covered inside it. It
 * is as GeoJSON wants it: closed, anticlockwise, and cut at the date line. Corners are {longitude,
 * latitude}.
 */
final class RangePolygon {
  private static final int CORNERS = 180;

  /** From about here a circle can hold both poles, and a map has no use for it. */
  private static final double LARGEST_RADIUS = 9_900_000;

  /** The corners lie this much farther out than the circle: twice what a flat polygon needs. */
  private static final double OUTSET = 2 / StrictMath.cos(Math.PI / CORNERS) - 1;

  private static final int MOST_HALVINGS = 16;

  /** For a smaller radius, in metres, the rounding of degrees would pass for a bend. */
  private static final double SHORTEST_HALVED = 0.01;

  private final Point centre;
  private final double radius;
  private final double reach;
  private final boolean holdsPole;
  private final List<double[]> rim = new ArrayList<>();

  private RangePolygon(Point centre, double radius) {
    this.centre = centre;
    this.radius = radius;
    double toPole = distance(centre.x(), Math.copySign(90, centre.y()));
    // A rim through the pole has no longitude there, so one near it is moved well past.
    holdsPole = toPole < OUTSET * OUTSET * radius;
    reach = OUTSET * (holdsPole ? Math.max(radius, toPole) : radius);
  }

  /** Returns one ring, two across the date line, or none for a range of half the globe. */
  static List<List<double[]>> around(Point centre, double radius) {
    return radius <= LARGEST_RADIUS ? new RangePolygon(centre, radius).parts() : List.of();
  }

  private List<List<double[]>> parts() {
    // It starts on the side away from the nearer pole, at the centre's own longitude.
    double start = centre.y() > 0 ? 180 : 0;
    rim.add(corner(start, centre.x()));
    for (int corner = 0; corner < CORNERS; corner++) {
      addEdge(
          start - 360.0 * corner / CORNERS, start - 360.0 * (corner + 1) / CORNERS, MOST_HALVINGS);
    }
    rim.remove(rim.size() - 1);
    List<List<double[]>> copies = new ArrayList<>();
    for (int turns = -2; turns <= 2; turns++) {
      double shift = 360.0 * (centre.y() > 0 || !holdsPole ? turns : -turns);
      copies.add(rim.stream().map(corner -> new double[] {corner[0] + shift, corner[1]}).toList());
    }
    List<List<double[]>> parts = new ArrayList<>();
    for (List<double[]> ring : holdsPole ? List.of(throughPole(copies)) : copies) {
      List<double[]> part = clip(clip(ring, 1), -1);
      if (part.stream().anyMatch(corner -> Math.abs(corner[0]) < 180)) {
        part.add(part.get(0));
        parts.add(part);
      }
    }
    return parts;
  }

  /**
   * A rim around a pole runs on from turn to turn, and is one band that is closed through the pole.
   */
  private List<double[]> throughPole(List<List<double[]>> turns) {
    List<double[]> band = new ArrayList<>();
    turns.forEach(band::addAll);
    double pole = Math.copySign(90, centre.y());
    band.addAll(
        List.of(
            new double[] {band.get(band.size() - 1)[0], pole},
            new double[] {band.get(0)[0], pole}));
    return band;
  }

  /** Edges are straight in degrees, so near a pole they are halved until they follow the circle. */
  private void addEdge(double fromAzimuth, double toAzimuth, int halvings) {
    double[] from = rim.get(rim.size() - 1);
    double[] to = corner(toAzimuth, from[0]);
    boolean follows =
        DoubleStream.of(0.25, 0.5, 0.75)
            .map(
                along ->
                    distance(
                        from[0] + along * (to[0] - from[0]), from[1] + along * (to[1] - from[1])))
            .allMatch(distance -> Math.abs(distance - reach) < 0.75 * (OUTSET - 1) * radius);
    if (follows || halvings == 0 || radius < SHORTEST_HALVED) {
      rim.add(to);
    } else {
      addEdge(fromAzimuth, (fromAzimuth + toAzimuth) / 2, halvings - 1);
      addEdge((fromAzimuth + toAzimuth) / 2, toAzimuth, halvings - 1);
    }
  }

  /** Returns a corner, with the longitude that is nearest to another. */
  private double[] corner(double azimuth, double nearLongitude) {
    GeodesicData end = Geodesic.WGS84.Direct(centre.y(), centre.x(), azimuth, reach);
    return new double[] {end.lon2 + 360 * Math.rint((nearLongitude - end.lon2) / 360), end.lat2};
  }

  private double distance(double longitude, double latitude) {
    return Geodesic.WGS84.Inverse(centre.y(), centre.x(), latitude, longitude).s12;
  }

  /** The part of a ring where {@code side} × longitude ≤ 180 (Sutherland and Hodgman). */
  private static List<double[]> clip(List<double[]> ring, int side) {
    List<double[]> kept = new ArrayList<>();
    for (int corner = 0; corner < ring.size(); corner++) {
      double[] from = ring.get(corner);
      double[] to = ring.get((corner + 1) % ring.size());
      double fromBeyond = side * from[0] - 180;
      double toBeyond = side * to[0] - 180;
      if (fromBeyond <= 0) {
        kept.add(from);
      }
      if (fromBeyond * toBeyond < 0) {
        double fraction = fromBeyond / (fromBeyond - toBeyond);
        kept.add(new double[] {side * 180, from[1] + fraction * (to[1] - from[1])});
      }
    }
    return kept;
  }
}
