package io.github.covermeans.plan;

import static io.github.covermeans.geometry.Shapes.box;
import static io.github.covermeans.plan.QuestionsTest.coveringRadius;
import static io.github.covermeans.plan.Scenes.HASTY;
import static io.github.covermeans.plan.Scenes.positions;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.covermeans.geometry.Point;
import io.github.covermeans.geometry.Polygon;
import io.github.covermeans.model.Agent;
import io.github.covermeans.model.PoiSet;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Areas whose best covers are known from geometry. */
class AreaTest {
  private static final List<Polygon> STRIP = List.of(box("strip", 0, 0, 3, 1));
  private static final Area AREA = Area.of(STRIP);

  /** Three discs of this radius cover the strip's three squares. */
  private static final double THIRD = Math.sqrt(0.5);

  @Test
  void theSmallestRadiusIsThatOfEqualParts() {
    PlannedStart start = HASTY.start(AREA, Question.smallestRadius(3));

    assertThat(start.radius()).isCloseTo(THIRD, withinPercentage(0.1));
    assertThat(coveringRadius(STRIP, start.agents())).isLessThanOrEqualTo(start.radius());
    assertThat(start.radiusLowerBound().orElseThrow()).isBetween(0.6, THIRD + 1e-9);
  }

  @ParameterizedTest
  @CsvSource({"0.7075, 3", "0.7068, 4"})
  void theFewestAgentsChangeAtThatRadius(double radius, int agents) {
    PlannedStart start = HASTY.start(AREA, Question.fewestAgents(radius));

    assertThat(start.agents()).hasSize(agents);
    assertThat(coveringRadius(STRIP, start.agents())).isLessThanOrEqualTo(radius);
  }

  @Test
  void discsThatFitSideBySideCoverTheirWholeArea() {
    double disc = Math.PI * 0.45 * 0.45 / 3;

    assertThat(
            HASTY
                .plan(AREA, Question.bestPlaces(0.45, 3).allowUncovered(true))
                .coveredWeightShare())
        .isCloseTo(3 * disc, within(1e-3));
    PlannedStart part = HASTY.start(AREA, Question.fewestAgents(0.45, 2.98 * disc));
    assertThat(part.agents()).hasSize(3);
    assertThat(part.coveredWeightShare()).isGreaterThanOrEqualTo(2.98 * disc);
  }

  @Test
  void aFixedAgentsShareIsExactAndItsGapIsRefusedWithTheRadiusThatWouldCloseIt() {
    Question question = Question.startingFrom(List.of(Agent.of("a", Point.of(1, 0), 0.8)));

    assertThat(HASTY.plan(AREA, question.allowUncovered(true)).coveredWeightShare())
        .isCloseTo(Math.PI * 0.64 / 6, within(1e-9));
    NoCoverException refused =
        catchThrowableOfType(NoCoverException.class, () -> HASTY.start(AREA, question));
    assertThat(refused).hasMessageContaining("leaves 66.4");
    assertThat(refused.sufficientRadius()).isCloseTo(Math.sqrt(5), within(1e-6));
  }

  @Test
  void tooFewAgentsAreToldBothRemediesAndEnoughAreDeployed() {
    NoCoverException refused =
        catchThrowableOfType(
            NoCoverException.class, () -> HASTY.start(AREA, Question.bestPlaces(0.71, 2)));
    assertThat(refused.sufficientAgents()).isEqualTo(3);
    assertThat(refused.sufficientRadius()).isCloseTo(Math.hypot(0.75, 0.5), withinPercentage(0.1));

    List<Agent> fleet =
        List.of(Agent.of("small", Point.of(9, 9), 0.72), Agent.of("large", Point.of(9, 8), 1.13));
    PlannedStart start = HASTY.start(AREA, Question.deploy(fleet));
    assertThat(start.agents()).map(Agent::sensingRadius).containsExactly(0.72, 1.13);
    assertDepth(start.agents(), 1);
  }

  @Test
  void depthFixedAgentsAndSitesHoldForEveryPoint() {
    PlannedStart twice = HASTY.start(AREA, Question.fewestAgents(0.72).withDepth(2));
    assertThat(twice.agents()).hasSize(6);
    assertDepth(twice.agents(), 2);

    List<Agent> mast = List.of(Agent.of("mast", Point.of(0.5, 0.5), 0.72));
    PlannedStart around = HASTY.start(AREA, Question.fewestAgents(0.72).around(mast));
    assertThat(around.agents()).hasSize(3);
    assertDepth(around.agents(), 1);

    PoiSet.Builder sites = PoiSet.builder();
    for (double x : new double[] {0.49, 0.5, 1.49, 1.5, 1.51, 2.5, 2.51}) {
      sites.add(Point.of(x, 0.5), 1);
    }
    assertThat(
            positions(
                HASTY.start(AREA, Question.fewestAgents(0.7075).onSites(sites.build())).agents()))
        .map(Point::x)
        .containsExactlyInAnyOrder(0.5, 1.5, 2.5);
    assertThatThrownBy(() -> HASTY.start(AREA, Question.fewestAgents(0.6).onSites(sites.build())))
        .hasMessageContaining("out of reach of every free site");
  }

  private static void assertDepth(List<Agent> agents, int depth) {
    assertThat(
            IntStream.range(0, 301 * 101)
                .mapToObj(at -> Point.of(at / 101 / 100.0, at % 101 / 100.0)))
        .allMatch(point -> agents.stream().filter(agent -> agent.senses(point)).count() >= depth);
  }
}
