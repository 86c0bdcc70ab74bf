package io.github.covermeans.plan;

import static io.github.covermeans.geometry.Shapes.box;
import static io.github.covermeans.plan.Scenes.HASTY;
import static io.github.covermeans.plan.Scenes.covering;
import static io.github.covermeans.plan.Scenes.line;
import static io.github.covermeans.plan.Scenes.uniform;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.covermeans.geometry.EnclosingBall;
import io.github.covermeans.geometry.FreeSpace;
import io.github.covermeans.geometry.Point;
import io.github.covermeans.geometry.Projector;
import io.github.covermeans.model.Agent;
import io.github.covermeans.model.PoiSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReplanningTest {
  private static final Planner BRIEF = Planner.builder().effort(0.2).build();

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
  void theMovementIsTheLeastOfAnyAssignment(int seed) {
    int dimension = 2 + seed % 2;
    PoiSet pois = uniform(9, dimension, 419 * seed);
    double radius = 1.1 * HASTY.start(pois, Question.smallestRadius(4)).radius();
    List<Agent> fleet = new ArrayList<>();
    uniform(4, dimension, -733 * seed)
        .forEach(spot -> fleet.add(Agent.of(spot.label(), spot.position(), radius)));

    Plan plan = BRIEF.plan(pois, Question.replan(fleet));

    assertThat(Scenes.unsensed(pois, plan.agents())).isEmpty();
    assertThat(plan.agents()).isEqualTo(plan.start().agents());
    assertThat(plan.start().travel()).isCloseTo(leastTravel(pois, fleet), within(1e-6));
  }

  /** Tries every way to share the PoIs. An agent goes to the nearest place that senses its own. */
  private static double leastTravel(PoiSet pois, List<Agent> fleet) {
    double[] least = new double[1 << pois.size()];
    Arrays.fill(least, 1, least.length, Double.POSITIVE_INFINITY);
    for (Agent agent : fleet) {
      double[] ways =
          IntStream.range(0, least.length).mapToDouble(set -> way(agent, pois, set)).toArray();
      for (int set = least.length - 1; set > 0; set--) {
        for (int part = set; part > 0; part = (part - 1) & set) {
          least[set] = Math.min(least[set], ways[part] + least[set ^ part]);
        }
      }
    }
    return least[least.length - 1];
  }

  private static double way(Agent agent, PoiSet pois, int set) {
    List<Point> own =
        IntStream.range(0, pois.size())
            .filter(poi -> (set >> poi & 1) == 1)
            .mapToObj(pois::position)
            .toList();
    if (own.isEmpty() || EnclosingBall.of(own).radius() > agent.sensingRadius()) {
      return Double.POSITIVE_INFINITY;
    }
    return Projector.activeSet()
        .project(agent.position(), own, agent.sensingRadius())
        .orElseThrow()
        .point()
        .distance(agent.position());
  }

  @Test
  void aFleetThatStillCoversStays() {
    List<Agent> fleet =
        List.of(Agent.of("a", Point.of(0.9, 0), 1), Agent.of("idle", Point.of(50, 0), 1));

    assertThat(BRIEF.plan(line(0, 1), Question.replan(fleet)).agents()).isEqualTo(fleet);
  }

  @Test
  void inALargeFleetOnlyTheNeighbourOfAGapMoves() {
    PoiSet pois =
        line(IntStream.range(0, 121).mapToDouble(poi -> poi == 120 ? 601.5 : 10 * poi).toArray());
    List<Agent> fleet =
        IntStream.range(0, 120).mapToObj(i -> Agent.of("a" + i, Point.of(10 * i, 0), 1)).toList();

    PlannedStart start = covering(BRIEF, pois, Question.replan(fleet));

    assertThat(start.travel()).isCloseTo(0.5, within(1e-6));
    assertThat(start.agents().get(60).position().x()).isCloseTo(600.5, within(1e-6));
  }

  @Test
  void theAgentWithTheShorterWayAroundAWallGoesThoughItIsFarther() {
    FreeSpace space = FreeSpace.unbounded().keepingOut(List.of(box("wall", 2, -20, 3, 20)));
    List<Agent> fleet =
        List.of(Agent.of("behind", Point.of(4, 0), 1), Agent.of("free", Point.of(-9, 0), 1));

    PlannedStart start =
        covering(BRIEF.toBuilder().freeSpace(space).build(), line(0), Question.replan(fleet));

    assertThat(start.agents().get(0)).isEqualTo(fleet.get(0));
    assertThat(start.travel()).isCloseTo(8, within(1e-6));
  }

  @Test
  void anAgentWhoseNearestPlaceIsInAZoneStopsAtItsEdge() {
    FreeSpace space = FreeSpace.unbounded().keepingOut(List.of(box("shed", -1.2, -0.1, -0.9, 0.1)));
    List<Agent> fleet = List.of(Agent.of("a", Point.of(-9, 0), 1));

    assertThat(
            covering(BRIEF.toBuilder().freeSpace(space).build(), line(0), Question.replan(fleet))
                .travel())
        .isBetween(8.0, 8.25);
  }

  @Test
  void aPlaceThatIsTooNearAnotherAgentIsPassedOver() {
    List<Agent> fleet =
        List.of(
            Agent.of("mast", Point.of(-1.2, 0.1), 0.1).withMaxStep(0),
            Agent.of("a", Point.of(-9, 0), 1));

    PlannedStart start =
        covering(BRIEF.toBuilder().separation(0.6).build(), line(0), Question.replan(fleet));

    assertThat(start.agents().get(0)).isEqualTo(fleet.get(0));
    assertThat(start.agents().get(1).position().distance(fleet.get(0).position()))
        .isGreaterThanOrEqualTo(0.6);
  }

  @Test
  void tooFewAgentsFailOrGoNoFartherThanTheMostWeightNeeds() {
    PoiSet pois = PoiSet.of(new double[][] {{0, 0}, {10, 0}}, new double[] {1, 5});
    Question question = Question.replan(List.of(Agent.of("a", Point.of(0, 0), 1)));

    assertThatThrownBy(() -> BRIEF.start(pois, question)).isInstanceOf(NoCoverException.class);
    PlannedStart start = BRIEF.start(pois, question.allowUncovered(true));
    assertThat(start.uncovered()).containsExactly(0);
    assertThat(start.travel()).isCloseTo(9, within(1e-6));
  }
}
