package io.github.covermeans.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.covermeans.geometry.Point;
import io.github.covermeans.model.Agent;
import io.github.covermeans.model.Poi;
import io.github.covermeans.model.PoiSet;
import io.github.covermeans.solver.Scenes.Scene;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Changes to the input that must do the same to the output. */
class InvarianceTest {
  static IntStream seeds() {
    return IntStream.range(0, 12);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void translatingAndRotatingMovesTheResultAlike(int seed) {
    double cos = Math.cos(seed + 1);
    double sin = Math.sin(seed + 1);
    assertCommutes(
        Scenes.random(seed),
        p ->
            p.plus(cos * p.x() - sin * p.y() - p.x() + 7, sin * p.x() + cos * p.y() - p.y() - 3, 2),
        1,
        1e-9);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-140, 1e-45, 1e-29, 1e-3, 37, 1e49, 1e80, 1e149})
  void scalingScalesTheResult(double scale) {
    for (int seed = 1; seed < 5; seed++) {
      Scene scene = Scenes.random(seed);
      assertCommutes(
          scene,
          p -> Point.of(Arrays.stream(p.toArray()).map(c -> c * scale).toArray()),
          scale,
          1e-9);
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void mapCoordinatesCostOnlyTheirOwnRounding(int seed) {
    assertCommutes(
        Scenes.random(seed),
        p -> p.plus(299 * p.x() + 529_308.74, 299 * p.y() + 181_031.35, 299 * p.z()),
        300,
        1e-8);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void reorderingPoisAndAgentsReordersTheResult(int seed) {
    Scene scene = Scenes.random(seed);
    List<Poi> pois = new ArrayList<>();
    scene.pois().forEach(pois::add);
    Collections.shuffle(pois, new Random(seed));
    List<Agent> agents = new ArrayList<>(scene.agents());
    Collections.reverse(agents);

    List<Point> reordered =
        new ArrayList<>(ends(new Scene(PoiSet.of(pois), agents, scene.fuzziness())));

    Collections.reverse(reordered);
    assertClose(reordered, ends(scene), 1e-9);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aPoiOfWeightKActsAsKCopies(int seed) {
    Scene scene = Scenes.random(seed);
    Random random = new Random(seed);
    PoiSet.Builder weighted = PoiSet.builder();
    PoiSet.Builder copies = PoiSet.builder();
    for (Poi poi : scene.pois()) {
      int weight = 1 + random.nextInt(3);
      weighted.add(poi.position(), weight);
      IntStream.range(0, weight).forEach(copy -> copies.add(poi.position(), 1));
    }
    Scene heavy = new Scene(weighted.build(), scene.agents(), scene.fuzziness());
    Scene many = new Scene(copies.build(), scene.agents(), scene.fuzziness());

    assertClose(ends(heavy), ends(many), 1e-9);
    assertThat(indices(heavy)).containsExactly(indices(many), within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-300, 1e-120, 1e99})
  void scalingAllWeightsChangesNoPosition(double factor) {
    Scene scene = Scenes.random(1);
    PoiSet.Builder scaled = PoiSet.builder();
    scene.pois().forEach(poi -> scaled.add(poi.position(), factor * poi.weight()));

    assertClose(
        ends(new Scene(scaled.build(), scene.agents(), scene.fuzziness())), ends(scene), 1e-9);
  }

  private static double[] indices(Scene scene) {
    ValidityIndices indices = ValidityIndices.of(scene.assign());
    return new double[] {
      indices.partitionCoefficient(), indices.partitionEntropy(), indices.xieBeni()
    };
  }

  private static void assertCommutes(
      Scene scene, UnaryOperator<Point> map, double scale, double tolerance) {
    assertClose(
        ends(scene.mapped(map, scale)), ends(scene).stream().map(map).toList(), tolerance * scale);
  }

  private static List<Point> ends(Scene scene) {
    CoverageIterator iterator = scene.iterator().epsilon(0).maxRounds(8).build();
    return iterator.run(scene.pois(), scene.agents()).agents().stream()
        .map(Agent::position)
        .toList();
  }

  private static void assertClose(List<Point> actual, List<Point> expected, double tolerance) {
    assertThat(actual).hasSameSizeAs(expected);
    for (int agent = 0; agent < actual.size(); agent++) {
      assertThat(actual.get(agent).distance(expected.get(agent))).isLessThan(tolerance);
    }
  }
}
