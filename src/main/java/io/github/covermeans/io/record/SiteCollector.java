package io.github.covermeans.io.record;

import io.github.covermeans.geometry.Point;
import io.github.covermeans.model.Poi;
import io.github.covermeans.model.PoiSet;
import java.util.ArrayList;
import java.util.List;

/** Gathers the places on which agents may stand, each with its label. */
public final class SiteCollector implements RowSink {
  private final List<String> labels = new ArrayList<>();
  private final List<Point> positions = new ArrayList<>();

  @Override
  public void add(Row row, int dimension) {
    String id = row.text(Field.ID);
    for (int i = 0; i < row.geometry().size(); i++) {
      labels.add(id.isEmpty() ? Integer.toString(row.number()) : id);
      positions.add(row.geometry().point(i, dimension));
    }
  }

  @Override
  public void clear() {
    labels.clear();
    positions.clear();
  }

  /** Returns the sites in the scene's kind of coordinates. */
  public PoiSet toSites(SceneFrame scene, Reading reading) {
    List<Point> fitted = scene.fit(positions, reading);
    PoiSet.Builder sites = PoiSet.builder();
    for (int i = 0; i < fitted.size(); i++) {
      sites.add(Poi.of(labels.get(i), fitted.get(i)));
    }
    return sites.build();
  }
}
