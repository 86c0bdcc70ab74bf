package io.github.covermeans.fleet;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.covermeans.fleet.motion.Segments;
import io.github.covermeans.geometry.Point;
import io.github.covermeans.io.SceneReader;
import io.github.covermeans.io.Tracks;
import io.github.covermeans.model.Agent;
import io.github.covermeans.model.Poi;
import io.github.covermeans.model.PoiSet;
import io.github.covermeans.plan.FarthestFirst;
import io.github.covermeans.plan.Planner;
import io.github.covermeans.plan.Question;
import io.github.covermeans.solver.CoverageIterator;
import io.github.covermeans.solver.Stop;
import io.github.covermeans.testing.PublicData;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The figures of docs/fleet.md: these tests print them, and hold what the page says of them. */
class PublicDataTest {
  @Test
  void handoverLowersJOnPr439AlthoughMessagesAreLost() {
    PoiSet pois = SceneReader.builder().build().read(PublicData.file("pr439.tsp")).pois();
    List<Agent> start = FarthestFirst.start(pois, 1800);
    double central = CoverageIterator.builder().build().run(pois, start).objective();

    double[] tethered = ratios(pois, start, false, central);
    double[] released = ratios(pois, start, true, central);

    print(
        "pr439, J / central J: the paper's rule %.3f to %.3f, release %.3f to %.3f",
        tethered[0], tethered[9], released[0], released[9]);
    assertThat(tethered[9]).isLessThan(1.05);
    assertThat(released[9]).isLessThan(0.92);
  }

  private static double[] ratios(PoiSet pois, List<Agent> start, boolean release, double central) {
    Simulator.Builder simulator = Simulator.builder().release(release).asynchronous(true).loss(0.4);
    return IntStream.rangeClosed(1, 10)
        .mapToDouble(
            seed -> {
              SimulationResult result = simulator.seed(seed).build().run(pois, start);
              assertThat(result.stop()).isEqualTo(Stop.CONVERGED);
              assertThat(result.coveredShare()).isOne();
              return result.end().memberships().orElseThrow().objective() / central;
            })
        .sorted()
        .toArray();
  }

  @Test
  void theFleetCoversMorePedestriansThanBothBaselines() {
    Tracks tracks =
        SceneReader.builder().build().readTracks(PublicData.file("eth_biwi_eth_10fps.txt"));

    compare("pedestrians", tracks, 6, 2.5, 1);
  }

  @Test
  @Tag("slow")
  void theFleetCoversMoreShipsThanBothBaselines() {
    SceneReader reader = SceneReader.builder().time("ais_pos_timestamp").tick("30min").build();

    compare(
        "ships",
        reader.readTracks(PublicData.file("ais_suez_boat_positions.csv")),
        8,
        8000,
        10_000);
  }

  private static void compare(String name, Tracks tracks, int agents, double radius, double step) {
    Question question =
        Question.bestPlaces(tracks.scene().planeRadius(radius), agents)
            .allowUncovered(true)
            .withMaxStep(step);
    List<Agent> start = Planner.builder().build().start(tracks.scene().pois(), question).agents();
    List<List<Poi>> frames = tracks.frames();

    double still = coveredShare(frames, start, (fleet, pois) -> fleet);
    double lloyd = coveredShare(frames, start, PublicDataTest::lloyd);
    double tethered = Simulator.builder().build().runTracks(frames, start).coveredShare();
    Simulator.Builder releasing = Simulator.builder().release(true);
    double released = releasing.build().runTracks(frames, start).coveredShare();
    double lossy =
        releasing.asynchronous(true).loss(0.4).build().runTracks(frames, start).coveredShare();

    print(
        name
            + ", covered share: still %.3f, Lloyd %.3f, no release %.3f, release %.3f, with 40%% loss %.3f",
        still,
        lloyd,
        tethered,
        released,
        lossy);
    assertThat(released).isGreaterThan(still).isGreaterThan(lloyd);
  }

  /** Judges a baseline as the simulator judges the fleet: each move against the next frame. */
  private static double coveredShare(
      List<List<Poi>> frames,
      List<Agent> start,
      BiFunction<List<Agent>, List<Poi>, List<Agent>> rule) {
    List<Agent> fleet = start;
    long covered = 0;
    long all = 0;
    for (int tick = 1; tick < frames.size(); tick++) {
      fleet = rule.apply(fleet, frames.get(tick - 1));
      for (Poi poi : frames.get(tick)) {
        all++;
        covered += Scenes.covers(fleet, List.of(poi)) ? 1 : 0;
      }
    }
    return covered / (double) all;
  }

  /** Each agent heads for the mean of the PoIs that it senses and is nearest to. */
  private static List<Agent> lloyd(List<Agent> fleet, List<Poi> pois) {
    return fleet.stream()
        .map(
            agent -> {
              Point mean = agent.position();
              int count = 0;
              for (Poi poi : pois) {
                double distance = agent.position().distance(poi.position());
                if (agent.senses(poi.position())
                    && fleet.stream()
                        .allMatch(other -> other.position().distance(poi.position()) >= distance)) {
                  mean = mean.toward(poi.position(), 1.0 / ++count);
                }
              }
              return agent.withPosition(Segments.farthestWithin(agent, agent.position(), mean));
            })
        .toList();
  }

  private static void print(String format, Object... figures) {
    System.out.println(String.format(Locale.ROOT, format, figures));
  }
}
