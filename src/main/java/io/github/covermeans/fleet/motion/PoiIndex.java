package io.github.covermeans.fleet.motion;

import io.github.covermeans.geometry.Point;
import io.github.covermeans.model.Poi;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Some PoIs by label, by exact place and by cell. Each table is made on first use. */
final class PoiIndex {
  private static final int NONE = Buckets.NONE;

  private final Poi[] pois;
  private final boolean[] sharesLabel;
  private boolean distinct = true;
  private @Nullable Buckets labels;
  private @Nullable Buckets places;
  private @Nullable Buckets cells;

  PoiIndex(List<KnownPoi> known) {
    pois = new Poi[known.size()];
    Arrays.setAll(pois, poi -> known.get(poi).poi);
    sharesLabel = new boolean[pois.length];
  }

  int size() {
    return pois.length;
  }

  Poi get(int poi) {
    return pois[poi];
  }

  /** Returns the one PoI with a label, or none if it is empty or several have it. */
  int onlyWith(String label) {
    int first = label.isEmpty() ? NONE : firstWith(label, byLabel());
    return first == NONE || sharesLabel[first] ? NONE : first;
  }

  boolean hasDistinctLabels() {
    byLabel();
    return distinct;
  }

  /** Only the first PoI with each label is listed. */
  private Buckets byLabel() {
    if (labels == null) {
      labels = new Buckets(pois.length);
      for (int poi = 0; poi < pois.length; poi++) {
        int first = firstWith(pois[poi].label(), labels);
        if (first == NONE) {
          labels.add(pois[poi].label().hashCode(), poi);
        } else {
          sharesLabel[first] = true;
          distinct = false;
        }
      }
    }
    return labels;
  }

  private int firstWith(String label, Buckets table) {
    int poi = table.first(label.hashCode());
    while (poi != NONE && !pois[poi].label().equals(label)) {
      poi = table.next(poi);
    }
    return poi;
  }

  /** Returns the PoIs by the {@link #keyOf} their positions, each list in their order. */
  Buckets byPlace() {
    if (places == null) {
      places = new Buckets(pois.length);
      for (int poi = pois.length - 1; poi >= 0; poi--) {
        places.add(keyOf(pois[poi].position()), poi);
      }
    }
    return places;
  }

  static long keyOf(Point place) {
    return Buckets.key(
        Buckets.key(Double.doubleToRawLongBits(place.x()), Double.doubleToRawLongBits(place.y())),
        Double.doubleToRawLongBits(place.z()));
  }

  /** Returns the nearest accepted PoI within a gate, which must be the same in every call. */
  int nearest(Point place, double gate, IntPredicate accepts) {
    // Cells are twice as wide as the gate, so that it meets four at most.
    double scale = 0.5 / gate;
    if (cells == null) {
      cells = new Buckets(pois.length);
      for (int poi = 0; poi < pois.length; poi++) {
        Point at = pois[poi].position();
        cells.add(
            Buckets.key((long) Math.floor(at.x() * scale), (long) Math.floor(at.y() * scale)), poi);
      }
    }
    long west = (long) Math.floor(place.x() * scale - 0.5);
    long south = (long) Math.floor(place.y() * scale - 0.5);
    int nearest = NONE;
    double least = gate * gate;
    for (int corner = 0; corner < 4; corner++) {
      int poi = cells.first(Buckets.key(west + (corner & 1), south + (corner >> 1)));
      for (; poi != NONE; poi = cells.next(poi)) {
        double squared = place.squaredDistance(pois[poi].position());
        if (squared <= least && accepts.test(poi)) {
          least = squared;
          nearest = poi;
        }
      }
    }
    return nearest;
  }
}
