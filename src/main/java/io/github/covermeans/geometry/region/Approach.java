package io.github.covermeans.geometry.region;

import io.github.covermeans.geometry.Point;

/** The closest point of approach of two bodies that move along straight lines. */
public final class Approach {
  private Approach() {}

  /** Returns their least distance, if they leave together and arrive together at steady speeds. */
  public static double least(Point oneFrom, Point oneTo, Point otherFrom, Point otherTo) {
    Offset start = Offset.between(oneFrom, otherFrom);
    Offset change = Offset.between(oneTo, otherTo).minus(start);
    double along = -start.dot(change);
    Offset nearest =
        along > 0 ? start.plus(Math.min(1, along / change.dot(change)), change) : start;
    return Math.sqrt(nearest.dot(nearest));
  }
}
