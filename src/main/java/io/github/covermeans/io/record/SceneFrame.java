package io.github.covermeans.io.record;

import io.github.covermeans.geo.Lengths;
import io.github.covermeans.geo.LocalPlane;
import io.github.covermeans.geometry.Point;
import io.github.covermeans.geometry.Polygon;
import io.github.covermeans.io.InputException;
import io.github.covermeans.model.PoiSet;
import java.util.List;
import java.util.function.BinaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The PoIs of a scene with their coordinate frame, which any further file must fit.
 *
 * @param file the name of the PoIs' file, for messages
 * @param plane null unless the scene is geographic
 * @param names words a setting for a message
 * @param moving whether the PoIs are all the positions of some tracks, which no start must cover
 */
public record SceneFrame(
    String file,
    PoiSet pois,
    @Nullable LocalPlane plane,
    boolean moving,
    BinaryOperator<String> names) {
  public boolean isGeographic() {
    return plane != null;
  }

  /** Returns a length in the scene's unit; only a geographic scene knows other units. */
  public double length(String text) {
    double length = parse(text);
    if (plane == null && hasUnit(text)) {
      throw new InputException(
          Setting.resolve(
              "the length "
                  + Quoted.of(text)
                  + " has a unit, but "
                  + file
                  + " does not say that it holds degrees. Which is it? Give "
                  + Setting.COORDINATES.to("lonlat")
                  + " if x is the longitude, "
                  + Setting.COORDINATES.to("latlon")
                  + " if x is the latitude, or no unit if it is planar",
              names));
    }
    return length;
  }

  static double parse(String length) {
    try {
      return Lengths.metres(length);
    } catch (IllegalArgumentException e) {
      throw new InputException(Quoted.inert(String.valueOf(e.getMessage())), e);
    }
  }

  static boolean hasUnit(String length) {
    return length.strip().matches("(?is).*(m|mi|ft)");
  }

  /** Returns the radius that a solver needs for a true one. */
  public double planeRadius(double trueRadius) {
    return plane == null ? trueRadius : LocalPlane.planeRadius(trueRadius);
  }

  /** Returns where a position of a file lies in the scene. */
  public Point toPlane(Point position) {
    return plane == null ? position : plane.toPlane(position);
  }

  /** Refuses a further file whose kind of coordinates is not the scene's. */
  void requireKind(boolean geographic, Reading reading) {
    String what = reading.purpose() == Purpose.START ? "start" : "file";
    if (geographic != isGeographic()) {
      throw reading.error(
          geographic
              ? "it holds longitude and latitude, but "
                  + file
                  + " was read as planar; give "
                  + Setting.COORDINATES.to("lonlat or latlon")
                  + " if that holds degrees too, or else a planar "
                  + what
              : "it is planar, but "
                  + file
                  + " is geographic; give the "
                  + what
                  + " as longitude and latitude");
    }
  }

  /** Returns a further file's positions in the scene's kind of coordinates, or refuses them. */
  List<Point> fit(List<Point> positions, Reading reading) {
    requireKind(reading.isGeographic() || reading.convertsWebMercator(), reading);
    if (reading.dimension() != pois.dimension()) {
      throw reading.error(
          "its "
              + reading.purpose().noun()
              + " have "
              + reading.dimension()
              + " coordinates but the PoIs have "
              + pois.dimension()
              + "; give both the same dimension, under a header such as id,x,y"
              + (reading.purpose() == Purpose.START ? ",radius" : ""));
    }
    return WebMercator.applies(positions.stream(), reading)
        ? positions.stream().map(WebMercator::toDegrees).toList()
        : positions;
  }

  /** Returns where a file's polygons lie in the scene. */
  public List<Polygon> toPlane(List<Polygon> polygons, Reading reading) {
    try {
      return plane == null ? polygons : polygons.stream().map(plane::toPlane).toList();
    } catch (IllegalArgumentException e) {
      throw reading.error(String.valueOf(e.getMessage()));
    }
  }
}
