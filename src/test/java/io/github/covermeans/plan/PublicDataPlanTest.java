package io.github.covermeans.plan;

import static io.github.covermeans.plan.Scenes.covering;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.covermeans.geometry.Point;
import io.github.covermeans.io.SceneReader;
import io.github.covermeans.model.Agent;
import io.github.covermeans.model.PoiSet;
import io.github.covermeans.solver.CoverageIterator;
import io.github.covermeans.testing.PublicData;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The planner against known answers. The counts are held at a fraction of the default effort, to
 * keep the suite short.
 */
class PublicDataPlanTest {
  private static final Planner BRIEF = Planner.builder().effort(0.1).build();

  @ParameterizedTest
  @CsvSource({
    "1716.52, 10",
    "1029.72, 20",
    "739.20, 30",
    "580.01, 40",
    "468.55, 50",
    "256.69, 100"
  })
  void pr439GetsItsProvenOptima(double radius, int agents) {
    PoiSet pois = read("pr439.tsp");

    assertThat(covering(BRIEF, pois, Question.fewestAgents(radius)).agents()).hasSize(agents);
    assertThat(covering(BRIEF, pois, Question.smallestRadius(agents)).radius())
        .isCloseTo(radius, withinPercentage(0.5));
  }

  @ParameterizedTest
  @CsvSource({
    "berlin52.tsp, 150, 14, 1.02",
    "pr1002.tsp, 1300, 28, 1.02",
    "pr1002.tsp, 900, 50, 1.02",
    "pr1002.tsp, 600, 91, 1.02",
    "rl1323.tsp, 1500, 30, 1.02",
    "rl1323.tsp, 700, 92, 1.02",
    "usa13509.tsp, 15000, 125, 1.06"
  })
  @Tag("slow")
  void otherFilesComeNearTheBestKnown(String file, double radius, int best, double margin) {
    PoiSet pois = read(file);
    Planner planner = pois.size() > 2000 ? Planner.builder().effort(0.4).build() : BRIEF;

    PlannedStart start = covering(planner, pois, Question.fewestAgents(radius));

    assertThat(start.agents().size()).isLessThanOrEqualTo((int) (best * margin));
    assertThat(start.agentsLowerBound().orElseThrow()).isBetween(best * 7 / 10, best);
  }

  /** The optima are by integer programming over all discs with two PoIs on the rim. */
  @ParameterizedTest
  @CsvSource({"pr439.tsp, 500, 15, 292", "pr1002.tsp, 600, 40, 698", "rl1323.tsp, 700, 60, 1101"})
  void tooFewAgentsCoverWithinTwoPercentOfTheMost(
      String file, double radius, int agents, int most) {
    PoiSet pois = read(file);

    PlannedStart start =
        BRIEF.start(pois, Question.bestPlaces(radius, agents).allowUncovered(true));

    assertThat(pois.size() - start.uncovered().length)
        .isBetween((int) Math.ceil(0.98 * most), most);
  }

  @Test
  void farthestFirstCoversUsa13509WithTwentyTwoAgents() {
    PoiSet pois = read("usa13509.tsp");

    List<Agent> start = FarthestFirst.start(pois, 60000);

    assertThat(start).hasSize(22);
    assertThat(CoverageIterator.builder().build().run(pois, start).objective())
        .isCloseTo(7.16442e12, withinPercentage(1e-3));
  }

  @ParameterizedTest
  @CsvSource({"sipu_s1", "sipu_a3", "fcps_hepta"})
  @Tag("slow")
  void noClusterIsLostForAnyOfTwentySeeds(String name) throws IOException {
    PoiSet pois = read(name + ".data");
    List<Point> means = means(pois, Files.readAllLines(PublicData.file(name + ".labels0")));
    Question question = Question.bestPlaces(Double.POSITIVE_INFINITY, means.size());

    for (int seed = 1; seed <= 20; seed++) {
      List<Agent> agents = Planner.builder().seed(seed).build().plan(pois, question).agents();

      assertThat(agents.stream().map(agent -> nearest(means, agent.position())))
          .as("seed %d", seed)
          .containsExactlyInAnyOrderElementsOf(means);
    }
  }

  private static List<Point> means(PoiSet pois, List<String> labels) {
    Map<String, Point> means = new HashMap<>();
    Map<String, Integer> counts = new HashMap<>();
    for (int poi = 0; poi < pois.size(); poi++) {
      int count = counts.merge(labels.get(poi), 1, Integer::sum);
      means.merge(labels.get(poi), pois.position(poi), (mean, at) -> mean.toward(at, 1.0 / count));
    }
    return List.copyOf(means.values());
  }

  private static Point nearest(List<Point> points, Point from) {
    return points.stream().min(Comparator.comparingDouble(from::distance)).orElseThrow();
  }

  private static PoiSet read(String file) {
    return SceneReader.builder().build().read(PublicData.file(file)).pois();
  }
}
