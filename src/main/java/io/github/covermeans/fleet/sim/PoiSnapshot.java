package io.github.covermeans.fleet.sim;

import io.github.covermeans.geometry.Point;
import io.github.covermeans.model.Agent;
import io.github.covermeans.model.Poi;
import io.github.covermeans.model.PoiSet;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The PoIs of one moment, which may be none. */
public final class PoiSnapshot {
  private final List<Poi> pois;
  private final @Nullable PoiSet set;

  public PoiSnapshot(List<Poi> pois) {
    this.pois = List.copyOf(pois);
    set = pois.isEmpty() ? null : PoiSet.of(pois);
  }

  public PoiSnapshot(PoiSet set) {
    List<Poi> list = new ArrayList<>(set.size());
    set.forEach(list::add);
    this.pois = List.copyOf(list);
    this.set = set;
  }

  /** Returns the farthest that a PoI moves between two successive frames, by its label. */
  public static double longestStep(List<List<Poi>> frames) {
    double longest = 0;
    Map<String, Point> before = Map.of();
    for (List<Poi> frame : frames) {
      Map<String, Point> now = new HashMap<>();
      for (Poi poi : frame) {
        if (now.put(poi.label(), poi.position()) != null) {
          throw new IllegalArgumentException(
              "two PoIs of one frame have the label \"" + poi.label() + "\"; give each its own");
        }
        Point last = before.getOrDefault(poi.label(), poi.position());
        longest = Math.max(longest, last.distance(poi.position()));
      }
      before = now;
    }
    return longest;
  }

  public List<Poi> pois() {
    return pois;
  }

  public @Nullable PoiSet set() {
    return set;
  }

  public int[] sensedBy(Agent agent) {
    return set == null ? new int[0] : set.sensedBy(agent);
  }

  public List<Poi> select(int[] indices) {
    List<Poi> selected = new ArrayList<>(indices.length);
    for (int index : indices) {
      selected.add(pois.get(index));
    }
    return selected;
  }
}
