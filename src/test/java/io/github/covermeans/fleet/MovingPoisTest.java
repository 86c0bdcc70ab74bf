package io.github.covermeans.fleet;

import static io.github.covermeans.fleet.Scenes.agent;
import static io.github.covermeans.fleet.Scenes.pois;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.github.covermeans.geometry.Point;
import io.github.covermeans.model.Agent;
import io.github.covermeans.model.Poi;
import io.github.covermeans.model.PoiSet;
import io.github.covermeans.solver.Stop;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MovingPoisTest {
  private static final int DRIFTS = Integer.getInteger("covermeans.schedules", 1500) / 10;

  @Test
  void aSceneThatDriftsAsAWholeLosesNoPoiWhateverTheRadio() {
    assertThat(IntStream.range(0, DRIFTS).filter(seed -> !keepsUp(seed))).isEmpty();
  }

  private static boolean keepsUp(int seed) {
    Random random = new Random(1_000_003L * seed);
    int dimension = seed % 5 == 0 ? 3 : 2;
    double radius = (0.2 + 0.2 * random.nextDouble()) * dimension / 2;
    double step = 0.1 * radius * (random.nextBoolean() ? 1 : random.nextDouble());
    List<Poi> start = Scenes.scattered(10 + random.nextInt(60), dimension, random);
    List<List<Poi>> frames = drifting(start, step, random);
    Simulator.Builder simulator = Simulator.builder().release(seed % 4 > 0).poiStep(step);
    if (random.nextBoolean()) {
      simulator.seed(seed).asynchronous(true).loss(0.3).maxDelay(random.nextInt(3));
    }
    List<Boolean> covered = new ArrayList<>();
    simulator
        .listener(tick -> covered.add(Scenes.covers(tick.agents(), frames.get(tick.number()))))
        .build()
        .runTracks(frames, Scenes.covering(start, radius, 0, 0.8, random));
    return covered.equals(Collections.nCopies(frames.size(), true));
  }

  /** Sixty frames at full speed, now and then in a new direction. */
  private static List<List<Poi>> drifting(List<Poi> start, double step, Random random) {
    List<List<Poi>> frames = new ArrayList<>(List.of(start));
    double turning = random.nextBoolean() ? 0.05 : 0.7;
    double heading = 0;
    while (frames.size() < 60) {
      heading = random.nextDouble() < turning ? 7 * random.nextDouble() : heading;
      frames.add(
          shifted(
              frames.get(frames.size() - 1), step * Math.cos(heading), step * Math.sin(heading)));
    }
    return frames;
  }

  private static List<Poi> shifted(List<Poi> pois, double dx, double dy) {
    return pois.stream()
        .map(poi -> Poi.of(poi.label(), poi.position().plus(dx, dy, 0), poi.weight()))
        .toList();
  }

  @Test
  void aFleetThatExpectsMovementStillRestsAmongPoisThatStandStill() {
    for (int seed = 0; seed < 20; seed++) {
      Random random = new Random(seed);
      List<Poi> pois = Scenes.scattered(40, 2, random);
      SimulationResult result =
          Simulator.builder()
              .release(true)
              .poiStep(0.03)
              .build()
              .run(PoiSet.of(pois), Scenes.covering(pois, 0.3, 0, 0.8, random));

      assertThat(result.stop()).isEqualTo(Stop.CONVERGED);
      assertThat(result.coveredShare()).isEqualTo(1);
    }
  }

  @Test
  void eachMoveIsJudgedAgainstTheNextFrame() {
    List<List<Poi>> frames =
        List.of(pois(0.5, 0), pois(1.4, 0, 9, 9), List.of(), pois(1.4, 0, 9, 9, 8, 8));
    List<Tick> ticks = new ArrayList<>();

    SimulationResult result =
        Simulator.builder()
            .poiStep(0)
            .listener(ticks::add)
            .build()
            .runTracks(frames, List.of(agent("a", 0, 0, 1)));

    assertThat(ticks).extracting(Tick::pois).isEqualTo(frames);
    assertThat(ticks)
        .extracting(tick -> tick.agents().get(0).position())
        .containsExactly(Point.of(0, 0), Point.of(0.5, 0), Point.of(1.4, 0), Point.of(1.4, 0));
    assertThat(ticks.get(2).memberships()).isEmpty();
    assertThat(result.end().uncovered()).containsExactly(1, 2);
    assertThat(result.coveredShare()).isEqualTo(2 / 5.0);
    assertThat(result.stop()).isEqualTo(Stop.CONVERGED);
    assertThat(result.warnings()).singleElement().asString().contains("moves 0.9 in one tick");
  }

  @Test
  void thePoiStepDefaultsToTheLongestInTheTracks() {
    List<Poi> lopsided =
        List.of(Poi.of("heavy", Point.of(0, 0), 1000), Poi.of("light", Point.of(1.2, 0)));
    List<List<Poi>> frames =
        IntStream.range(0, 9).mapToObj(time -> shifted(lopsided, 0.1 * time, 0)).toList();
    List<Agent> agents = List.of(agent("a", 0.6, 0, 1));

    SimulationResult measured = Simulator.builder().build().runTracks(frames, agents);
    SimulationResult unaware = Simulator.builder().poiStep(0).build().runTracks(frames, agents);

    assertThat(measured.coveredShare()).isEqualTo(1);
    assertThat(measured.warnings()).isEmpty();
    assertThat(unaware.coveredShare()).isEqualTo(0.5);
  }

  @Test
  void tracksNeedAFrameAndDistinctLabels() {
    Simulator simulator = Simulator.builder().build();
    List<Agent> agents = List.of(agent("a", 0, 0, 1));
    Poi poi = Poi.of("twin", Point.of(0, 0));

    assertThatIllegalArgumentException()
        .isThrownBy(() -> simulator.runTracks(List.of(), agents))
        .withMessageContaining("frames is 0");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> simulator.runTracks(List.of(List.of(poi, poi)), agents))
        .withMessageContaining("\"twin\"");
    assertThat(simulator.runTracks(List.of(List.of(), List.of()), agents).coveredShare()).isOne();
  }

  @Test
  void aPoiThatStandsStillIsKeptEvenWithNoSlackAndAmongOthersThatMove() {
    List<List<Poi>> frames =
        IntStream.range(0, 9)
            .mapToObj(time -> pois(-9.5, 0, 9.5, 0, 9.5, 1, 8 + time % 2, 0))
            .toList();

    SimulationResult result =
        Simulator.builder().release(true).build().runTracks(frames, List.of(agent("a", 0, 0, 10)));

    assertThat(result.coveredShare()).isOne();
  }

  @Test
  void aFleetThatExpectsMovementLosesNoPoiThatStandsStillOnTheRim() {
    for (int seed = 0; seed < 40; seed++) {
      Random random = new Random(1_000_003L * seed);
      List<Poi> pois = Scenes.scattered(80, 2, random);
      SimulationResult result =
          Simulator.builder()
              .release(seed % 2 == 0)
              .poiStep(0.03)
              .maxRounds(100)
              .build()
              .run(PoiSet.of(pois), Scenes.covering(pois, 0.3, 0, 1, random));

      assertThat(result.coveredShare()).as("seed %d", seed).isOne();
    }
  }
}
