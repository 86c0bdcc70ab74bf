package io.github.covermeans.fleet.motion;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.covermeans.geometry.Point;
import io.github.covermeans.model.Poi;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** PoIs on a line, written as "label@x". A detection is near within 1, and labelled within 5. */
class AssociationTest {
  @ParameterizedTest
  @CsvSource({
    "a@0 b@9, b@9 a@0, false, 1 0",
    "a@0 b@0.5, b@0.1 a@0.4, false, 1 0",
    "a@0, a@4, false, 0",
    "a@0, a@6, false, -1",
    // A label that has moved far yields to nearness, unless PoIs are known to move.
    "a@0 b@4, a@3.8, false, 1",
    "a@0 b@4, a@3.8, true, 0",
    "a@0 b@4, c@3.8, false, 1",
    "a@0 b@4, c@3.8, true, -1",
    "p@0 p@3 p@6, p@6.5 p@1.5 p@0.2, false, 2 -1 0",
    // The first detection is nearer the second PoI, but only it can take the first.
    "p@0 p@1.5, p@0.9 p@2.2, false, 0 1",
    // A detection exactly on a PoI is never moved for another's sake.
    "p@0 p@0.9, q@0.9 q@1.5, false, 1 -1",
    "p@0 p@7, p@0.1 p@0.2, false, 0 -1"
  })
  void detectionsArePairedOneToOne(
      String known, String detected, boolean labelsFirst, String pairs) {
    int[] matched =
        Association.match(
            new PoiIndex(pois(known).stream().map(KnownPoi::new).toList()),
            pois(detected),
            new Association.Gates(1, 5, labelsFirst));

    assertThat(matched)
        .containsExactly(Stream.of(pairs.split(" ")).mapToInt(Integer::parseInt).toArray());
  }

  private static List<Poi> pois(String text) {
    return Stream.of(text.split(" "))
        .map(poi -> Poi.of(poi.substring(0, 1), Point.of(Double.parseDouble(poi.substring(2)), 0)))
        .toList();
  }
}
