package io.github.covermeans.io.result;

import io.github.covermeans.geometry.Point;
import java.util.ArrayList;
import java.util.List;
import net.sf.geographiclib.Geodesic;
import net.sf.geographiclib.GeodesicData;

/**
 * A geodesic circle as GeoJSON wants it: closed, anticlockwise, and cut at the date line. Corners
 * are {longitude, latitude}.
 */
final class RangePolygon {
  private static final int CORNERS = 180;

  /** From about here a circle can hold both poles, and a map has no use for it. */
  private static final double LARGEST_RADIUS = 9_900_000;

  private RangePolygon() {}

  /** Returns one ring, two across the date line, or none for a range of half the globe. */
  static List<List<double[]>> around(Point centre, double radius) {
    List<List<double[]>> parts = new ArrayList<>();
    if (radius <= LARGEST_RADIUS) {
      List<double[]> rim = rim(centre, radius);
      for (int shift = -360; shift <= 360; shift += 360) {
        int by = shift;
        List<double[]> shifted = rim.stream().map(c -> new double[] {c[0] + by, c[1]}).toList();
        List<double[]> part = clip(clip(shifted, 1), -1);
        if (part.stream().anyMatch(corner -> Math.abs(corner[0]) < 180)) {
          part.add(part.get(0));
          parts.add(part);
        }
      }
    }
    return parts;
  }

  /** The rim with longitudes that never jump; one around a pole is closed through that pole. */
  private static List<double[]> rim(Point centre, double radius) {
    List<double[]> rim = new ArrayList<>();
    double longitude = centre.x();
    for (int corner = 0; corner <= CORNERS; corner++) {
      // It starts on the side away from the nearer pole, at the centre's own longitude.
      double azimuth = (centre.y() > 0 ? 180 : 0) - 360.0 * corner / CORNERS;
      GeodesicData end = Geodesic.WGS84.Direct(centre.y(), centre.x(), azimuth, radius);
      longitude = end.lon2 + 360 * Math.rint((longitude - end.lon2) / 360);
      rim.add(new double[] {longitude, end.lat2});
    }
    double first = rim.get(0)[0];
    if (Math.abs(longitude - first) > 180) {
      double pole = Math.copySign(90, centre.y());
      rim.add(new double[] {longitude, pole});
      rim.add(new double[] {first, pole});
    } else {
      rim.remove(CORNERS);
    }
    return rim;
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
