package io.github.covermeans.fleet.protocol;

import io.github.covermeans.geometry.Point;
import io.github.covermeans.model.Agent;
import io.github.covermeans.model.Poi;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Limits release to a number of moves after each change. Release alone can cycle; once the budgets
 * are spent the fleet follows the paper's rule, which comes to rest.
 */
public final class ReleaseBudget {
  public static final int MOVES = 40;

  private double left = MOVES;
  private @Nullable Agent lastSelf;
  private List<Poi> lastPois = List.of();

  public boolean remains() {
    return left > 0;
  }

  public void spend(double moves) {
    left -= moves;
  }

  public void refill() {
    left = MOVES;
  }

  /** Refills if a PoI has moved, come or gone where this step's view and the last one's overlap. */
  public void watch(Agent self, List<Poi> pois) {
    if (lastSelf != null
        && !pois.equals(lastPois)
        && fingerprint(pois, lastSelf) != fingerprint(lastPois, self)) {
      refill();
    }
    lastSelf = self;
    lastPois = pois;
  }

  /** A sum, so that the order in which the sensor lists PoIs does not matter. */
  private static long fingerprint(List<Poi> pois, Agent viewer) {
    long sum = 0;
    for (Poi poi : pois) {
      Point at = poi.position();
      if (viewer.senses(at)) {
        sum += mix(mix(mix(mix(1, at.x()), at.y()), at.z()), poi.weight());
      }
    }
    return sum;
  }

  private static long mix(long hash, double value) {
    long mixed = (hash ^ Double.doubleToRawLongBits(value)) * 0x9E3779B97F4A7C15L;
    return mixed ^ (mixed >>> 32);
  }
}
