package io.github.covermeans.io;

/** What the first two coordinates of a file hold. */
public enum Coordinates {
  /** x and y, in any one unit of length. */
  PLANAR,
  /** Longitude, then latitude, in degrees on WGS84. */
  LONLAT,
  /** Latitude, then longitude, in degrees on WGS84. */
  LATLON,
  /**
   * x and y in the metres of web maps (EPSG:3857), which are converted to longitude and latitude.
   */
  WEBMERCATOR
}
