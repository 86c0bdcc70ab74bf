package io.github.covermeans.report;

import com.fasterxml.jackson.core.JsonGenerator;
import io.github.covermeans.model.Poi;
import io.github.covermeans.model.PoiSet;
import java.io.IOException;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.random.Well19937c;
import org.jspecify.annotations.Nullable;

/** The PoIs that the page holds, in ascending x, which lets it find an agent's by bisection. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record ShownPois(int total, List<Poi> pois, int[] indices) {
  static final int LIMIT = 100_000;

  /** Returns all the PoIs or, of too many, the {@code needed} ones and a random sample. */
  static ShownPois of(Iterable<Poi> source, IntStream needed) {
    if (!source.iterator().hasNext()) {
      return new ShownPois(0, List.of(), new int[0]);
    }
    PoiSet all = source instanceof PoiSet set ? set : PoiSet.of(source);
    int[] indices =
        choose(all.size(), needed).stream()
            .boxed()
            .sorted(Comparator.comparingDouble(poi -> all.position(poi).x()))
            .mapToInt(poi -> poi)
            .toArray();
    return new ShownPois(all.size(), IntStream.of(indices).mapToObj(all::get).toList(), indices);
  }

  private static BitSet choose(int size, IntStream needed) {
    BitSet chosen = new BitSet();
    needed.forEach(chosen::set);
    // Selection sampling: taking every k-th PoI would draw stripes on a grid.
    RandomGenerator random = new Well19937c(0);
    int wanted = LIMIT - chosen.cardinality();
    int left = size - chosen.cardinality();
    for (int poi = 0; poi < size; poi++) {
      if (!chosen.get(poi) && random.nextInt(left--) < wanted) {
        chosen.set(poi);
        wanted--;
      }
    }
    return chosen;
  }

  /** Writes them, and each one's entry of {@code serving}, if that is given. */
  void write(JsonGenerator json, int dimension, int @Nullable [] serving) throws IOException {
    json.writeStartObject();
    json.writeNumberField("total", total);
    json.writeArrayFieldStart("axes");
    for (int axis = 0; axis < dimension; axis++) {
      json.writeStartArray();
      for (Poi poi : pois) {
        json.writeNumber(poi.position().toArray()[axis]);
      }
      json.writeEndArray();
    }
    json.writeEndArray();
    json.writeFieldName("weights");
    json.writeArray(pois.stream().mapToDouble(Poi::weight).toArray(), 0, pois.size());
    json.writeFieldName("labels");
    json.writeArray(pois.stream().map(Poi::label).toArray(String[]::new), 0, pois.size());
    json.writeFieldName("indices");
    json.writeArray(indices, 0, indices.length);
    if (serving != null) {
      json.writeFieldName("serving");
      json.writeArray(IntStream.of(indices).map(poi -> serving[poi]).toArray(), 0, indices.length);
    }
    json.writeEndObject();
  }
}
