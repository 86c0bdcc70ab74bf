package io.github.covermeans.fleet.motion;

import io.github.covermeans.geometry.Point;
import io.github.covermeans.model.Poi;
import java.util.Arrays;
import java.util.List;

/**
 * Data association: pairs one step's detections with the remembered PoIs, one to one. It goes by
 * label where that is unique, and else by nearness within a gate. The time is linear, but for
 * unlabelled noisy detections, each of which costs the PoIs near its gate.
 */
final class Association {
  static final int NONE = Buckets.NONE;

  private static final int LOOK_AHEAD = 4;

  /** How many earlier pairs may change so that one more detection finds a partner. */
  private static final int MOST_CHANGES = 2;

  /**
   * How far a detection may be from its PoI.
   *
   * @param near for any PoI
   * @param labelled for a PoI with a label of its own
   * @param labelsFirst whether a label of its own also rules out every other pairing
   */
  record Gates(double near, double labelled, boolean labelsFirst) {}

  private final PoiIndex known;
  private final List<Poi> detections;
  private final Gates gates;
  private final int[] knownOf;
  private final int[] detectionOf;

  /** The PoIs whose pairs are certain, and must not be changed for another detection's sake. */
  private boolean[] certain = {};

  private int pairsLeft;

  private Association(PoiIndex known, List<Poi> detections, Gates gates) {
    this.known = known;
    this.detections = detections;
    this.gates = gates;
    knownOf = new int[detections.size()];
    detectionOf = new int[known.size()];
    Arrays.fill(knownOf, NONE);
    Arrays.fill(detectionOf, NONE);
    pairsLeft = Math.min(known.size(), detections.size());
  }

  /** Returns for each detection the index of its PoI, or {@link #NONE}. */
  static int[] match(PoiIndex known, List<Poi> detections, Gates gates) {
    Association association = new Association(known, detections, gates);
    association.pairUnchanged();
    if (association.pairsLeft > 0) {
      association.pairRest();
    }
    return association.knownOf;
  }

  /** Most sensors list the same PoIs in the same order, which needs no table. */
  private void pairUnchanged() {
    int next = 0;
    for (int detection = 0; detection < knownOf.length; detection++) {
      for (int poi = next; poi < Math.min(known.size(), next + LOOK_AHEAD); poi++) {
        if (known.get(poi).equals(detections.get(detection))) {
          pair(detection, poi);
          next = poi + 1;
          break;
        }
      }
    }
  }

  private void pairRest() {
    int[] namesakes = namesakes();
    pairByLabel(namesakes, gates.labelsFirst ? gates.labelled : gates.near);
    if (pairsLeft > 0) {
      pairSamePlace();
    }
    if (pairsLeft > 0 && gates.near > 0) {
      certain = new boolean[known.size()];
      for (int poi = 0; poi < certain.length; poi++) {
        certain[poi] = detectionOf[poi] != NONE;
      }
      for (int detection = 0; detection < knownOf.length && pairsLeft > 0; detection++) {
        pairsLeft -= seeks(detection) && findPartner(detection, MOST_CHANGES) ? 1 : 0;
      }
    }
    pairByLabel(namesakes, gates.labelled);
  }

  /** Returns for each PoI the detection with its label, if both alone have that label. */
  private int[] namesakes() {
    int several = -2;
    int[] namesakes = new int[known.size()];
    Arrays.fill(namesakes, NONE);
    for (int detection = 0; detection < knownOf.length; detection++) {
      int poi =
          knownOf[detection] == NONE ? known.onlyWith(detections.get(detection).label()) : NONE;
      if (poi != NONE) {
        namesakes[poi] = namesakes[poi] == NONE ? detection : several;
      }
    }
    return namesakes;
  }

  private void pairByLabel(int[] namesakes, double gate) {
    for (int poi = 0; poi < namesakes.length && pairsLeft > 0; poi++) {
      int detection = namesakes[poi];
      if (detection >= 0
          && knownOf[detection] == NONE
          && detectionOf[poi] == NONE
          && detections.get(detection).position().isWithin(gate, known.get(poi).position())) {
        pair(detection, poi);
      }
    }
  }

  /** Where labels come first and tell all PoIs apart, a new label is a new PoI. */
  private boolean seeks(int detection) {
    String label = detections.get(detection).label();
    return knownOf[detection] == NONE
        && !(gates.labelsFirst
            && !label.isEmpty()
            && known.hasDistinctLabels()
            && known.onlyWith(label) == NONE);
  }

  private void pairSamePlace() {
    Buckets places = known.byPlace().copy();
    for (int detection = 0; detection < knownOf.length; detection++) {
      Point place = detections.get(detection).position();
      long key = PoiIndex.keyOf(place);
      int poi = seeks(detection) ? places.first(key) : NONE;
      for (; poi != NONE && detectionOf[poi] != NONE; poi = places.next(poi)) {
        places.removeFirst(key);
      }
      while (poi != NONE
          && !(detectionOf[poi] == NONE && known.get(poi).position().equals(place))) {
        poi = places.next(poi);
      }
      if (poi != NONE) {
        pair(detection, poi);
      }
    }
  }

  /** Takes the nearest free PoI, or else one whose detection can take another. */
  private boolean findPartner(int detection, int changes) {
    Point place = detections.get(detection).position();
    int poi = known.nearest(place, gates.near, other -> detectionOf[other] == NONE);
    if (poi == NONE && changes > 0) {
      poi =
          known.nearest(
              place, gates.near, other -> !certain[other] && detectionOf[other] != detection);
      if (poi != NONE && !findPartner(detectionOf[poi], changes - 1)) {
        return false;
      }
    }
    if (poi != NONE) {
      knownOf[detection] = poi;
      detectionOf[poi] = detection;
    }
    return poi != NONE;
  }

  private void pair(int detection, int poi) {
    knownOf[detection] = poi;
    detectionOf[poi] = detection;
    pairsLeft--;
  }
}
