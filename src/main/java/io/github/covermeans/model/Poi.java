package io.github.covermeans.model;

import io.github.covermeans.geometry.Point;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A point of interest: a label, a position and a weight.
 *
 * <p>Labels may repeat; a PoI's identity is its index in a {@link PoiSet}. A PoI of weight k pulls
 * like k copies of it. One of weight 0 pulls nobody, but is still kept covered.
 *
 * <p>Immutable and thread-safe; every operation takes constant time.
 */
public final class Poi {
  /** The largest weight: it leaves room for any sum of weighted offsets in a double. */
  public static final double MAX_WEIGHT = 1e100;

  private final String label;
  private final Point position;
  private final double weight;

  private Poi(String label, Point position, double weight) {
    if (!isUsableWeight(weight)) {
      throw unusableWeight(label, weight);
    }
    this.label = Objects.requireNonNull(label, "label");
    this.position = Objects.requireNonNull(position, "position");
    this.weight = weight + 0.0;
  }

  /** Returns a PoI of weight 1. */
  public static Poi of(String label, Point position) {
    return new Poi(label, position, 1);
  }

  /**
   * Returns a weighted PoI.
   *
   * @throws IllegalArgumentException if the weight is NaN, negative or above {@link #MAX_WEIGHT}
   */
  public static Poi of(String label, Point position, double weight) {
    return new Poi(label, position, weight);
  }

  static boolean isUsableWeight(double weight) {
    return weight >= 0 && weight <= MAX_WEIGHT;
  }

  static IllegalArgumentException unusableWeight(String label, double weight) {
    return new IllegalArgumentException(
        "PoI \"" + label + "\" has weight " + weight + "; give a weight from 0 to 1e100");
  }

  /** Returns the name that messages and results use for this PoI. */
  public String label() {
    return label;
  }

  /** Returns where it is. */
  public Point position() {
    return position;
  }

  /** Returns how strongly it pulls (w). */
  public double weight() {
    return weight;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Poi that
        && label.equals(that.label)
        && position.equals(that.position)
        && weight == that.weight;
  }

  @Override
  public int hashCode() {
    return Objects.hash(label, position, weight);
  }

  @Override
  public String toString() {
    return "PoI \"" + label + "\" at " + position + ", weight " + weight;
  }
}
