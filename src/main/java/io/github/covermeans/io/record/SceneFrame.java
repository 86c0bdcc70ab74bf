package io.github.covermeans.io.record;

import io.github.covermeans.geo.Lengths;
import io.github.covermeans.geo.LocalPlane;
import io.github.covermeans.geometry.Point;
import io.github.covermeans.io.InputException;
import io.github.covermeans.model.PoiSet;
import org.jspecify.annotations.Nullable;

/**
 * The PoIs of a scene with their coordinate frame, which any further file must fit.
 *
 * @param file the name of the PoIs' file, for messages
 * @param plane null unless the scene is geographic
 * @param moving whether the PoIs are all the positions of some tracks, which no start must cover
 */
public record SceneFrame(String file, PoiSet pois, @Nullable LocalPlane plane, boolean moving) {
  public boolean isGeographic() {
    return plane != null;
  }

  /** Returns a length in the scene's unit; only a geographic scene knows other units. */
  public double length(String text) {
    double length;
    try {
      length = Lengths.metres(text);
    } catch (IllegalArgumentException e) {
      throw new InputException(Quoted.inert(String.valueOf(e.getMessage())), e);
    }
    if (plane == null && text.strip().matches("(?is).*(m|mi|ft)")) {
      throw new InputException(
          "the length "
              + Quoted.of(text)
              + " has a unit, but "
              + file
              + " does not say that it holds degrees. Which is it? Give --coordinates lonlat if x is the longitude, --coordinates latlon if x is the latitude, or no unit if it is planar");
    }
    return length;
  }

  /** Returns the radius that a solver needs for a true one. */
  public double planeRadius(double trueRadius) {
    return plane == null ? trueRadius : LocalPlane.planeRadius(trueRadius);
  }

  /** Returns where a position of a file lies in the scene. */
  public Point toPlane(Point position) {
    return plane == null ? position : plane.toPlane(position);
  }
}
