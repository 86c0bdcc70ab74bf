package io.github.covermeans.geometry.region;

import io.github.covermeans.geometry.HalfSpace;
import io.github.covermeans.geometry.Restriction;

/** A flat side of the convex region that an agent may move in, and the rule that it stands for. */
public record Side(HalfSpace halfSpace, Restriction restriction) {

  Side shrunk(double distance) {
    return new Side(halfSpace.shrunk(distance), restriction);
  }

  boolean isWall() {
    return restriction.kind() == Restriction.Kind.ZONE
        || restriction.kind() == Restriction.Kind.FENCE;
  }
}
