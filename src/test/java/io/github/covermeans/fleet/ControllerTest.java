package io.github.covermeans.fleet;

import static io.github.covermeans.fleet.Scenes.agent;
import static io.github.covermeans.fleet.Scenes.pois;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.github.covermeans.fleet.protocol.Offer;
import io.github.covermeans.geometry.Point;
import io.github.covermeans.model.Agent;
import io.github.covermeans.model.Poi;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ControllerTest {
  private static final long SESSION = 1;
  private static final Agent SELF = agent("a", 0, 0, 1);
  private static final Point HOME = SELF.position();
  private static final Agent EAST = agent("b", 1.5, 0, 1);

  /** The west pulls to −0.5, but the tether in the east stops the agent at −0.1. */
  private static final List<Poi> TUG =
      List.of(Poi.of("west", Point.of(-0.5, 0), 1e9), Poi.of("east", Point.of(0.9, 0)));

  private long step;

  /** Returns a controller with a faultless sensor, which has made its one step of greeting. */
  private Controller greeted(Controller.Builder builder) {
    Controller controller = builder.silence(7).missChance(0).memory(0).build(SESSION);
    controller.step(HOME, TUG, List.of());
    step = 1;
    return controller;
  }

  /** A step at home, in which the eastern neighbour confirms all that it senses. */
  private Decision confirmed(Controller controller, List<Poi> sensed) {
    step++;
    Message answer = Messages.offering(EAST, step, new Offer.Receipt(SESSION, step - 1));
    return controller.step(HOME, sensed, List.of(answer));
  }

  @Test
  void aNewControllerGreetsBeforeItMoves() {
    Controller controller = Controller.builder(SELF.withMaxStep(5)).fleet("f").build();

    for (int number = 1; number <= 5; number++) {
      Decision decision = controller.step(HOME, pois(0.5, 0), List.of());
      assertThat(decision.target()).isEqualTo(HOME);
      assertThat(decision.isAtRest()).isFalse();
      assertThat(decision.message().number()).isEqualTo(number);
      assertThat(decision.message().fleet()).isEqualTo("f");
      assertThat(decision.message().sender()).isEqualTo(SELF);
    }
    assertThat(controller.step(HOME, pois(0.5, 0), List.of())).hasToString("go to (0.5, 0.0)");
  }

  @Test
  void greetingLastsLongerTheLessReliableTheRadioButNotAmongMovingPois() {
    assertThat(ControlLoop.greetings(24, 0, 0)).isEqualTo(3);
    assertThat(ControlLoop.greetings(1000, 0, 0)).isEqualTo(5);
    assertThat(ControlLoop.greetings(1000, 0.1, 0)).isOne();
  }

  @Test
  void eachControllerHasASessionOfItsOwn() {
    Controller.Builder builder = Controller.builder(SELF);

    assertThat(builder.build().step(HOME, TUG, List.of()).message().session())
        .isNotEqualTo(builder.build().step(HOME, TUG, List.of()).message().session());
  }

  @Test
  void anAgentRestsBelowEpsilonAndWakesWhenANeighbourMoves() {
    Controller controller = greeted(Controller.builder(SELF).epsilon(0.01));
    List<Poi> pois = pois(-0.5, 0, 0.51, 0);

    Decision alone = controller.step(HOME, pois, List.of());
    Decision crowded = controller.step(HOME, pois, List.of(Messages.plain(EAST, 1)));

    assertThat(alone).hasToString("rest at (0.0, 0.0)");
    assertThat(alone.message().isAtRest()).isTrue();
    assertThat(crowded.isAtRest()).isFalse();
    assertThat(crowded.target().x()).isLessThan(-0.05);
    assertThat(crowded.neighbours()).containsExactly(EAST);
    assertThat(crowded.atRisk()).isEmpty();
  }

  @Test
  void anAgentThatSensesNothingInRangeStays() {
    Controller controller = greeted(Controller.builder(SELF));

    assertThat(controller.step(HOME, List.of(), List.of()).isAtRest()).isTrue();
    assertThat(controller.step(HOME, pois(1.01, 0), List.of()).isAtRest()).isTrue();
  }

  @Test
  void staleAndForeignMessagesAreDroppedAndCountedAndItsOwnAreIgnored() {
    Controller controller = greeted(Controller.builder(SELF));
    Message own = controller.step(HOME, TUG, List.of()).message();
    List<Message> heard =
        List.of(
            own,
            Messages.plain(EAST, 2),
            Messages.plain(EAST, 2),
            Messages.plain(EAST, 1),
            Messages.plain(SELF, 1),
            Messages.plain(Agent.of("high", Point.of(0, 0, 1), 1), 1),
            Messages.of("other", agent("c", 0, 1, 1), 5, 1, false, null));

    Decision decision = controller.step(HOME, TUG, heard);

    assertThat(decision.staleMessages()).isEqualTo(2);
    assertThat(decision.foreignMessages()).isEqualTo(3);
    assertThat(decision.neighbours()).containsExactly(EAST);
  }

  @Test
  void aRobotThatFallsShortAnnouncesWhereItWillReallyBe() {
    Controller controller = greeted(Controller.builder(SELF));
    List<Poi> poi = pois(0.5, 0);

    assertThat(controller.step(HOME, poi, List.of()).message().sender().position().x())
        .isEqualTo(0.5);
    Decision halfway = controller.step(Point.of(0.25, 0), poi, List.of());
    Decision blownBack = controller.step(HOME, poi, List.of());

    assertThat(halfway.target().x()).isEqualTo(0.5);
    assertThat(halfway.message().sender().position().x()).isEqualTo(0.375);
    assertThat(blownBack.message().sender().position()).isEqualTo(HOME);
  }

  @Test
  void onlyReleaseLetsGoOfAConfirmedPoi() {
    assertThat(confirmed(greeted(Controller.builder(SELF)), TUG).target().x())
        .isCloseTo(-0.1, within(1e-6));
    assertThat(confirmed(greeted(Controller.builder(SELF).release(true)), TUG).target().x())
        .isCloseTo(-0.5, within(1e-6));
  }

  @Test
  void withReleaseAnAgentIsNotAtRestUntilItsClaimIsAnswered() {
    Controller controller = greeted(Controller.builder(SELF).release(true));

    assertThat(confirmed(controller, pois(0, 0)).isAtRest()).isFalse();
    assertThat(confirmed(controller, pois(0, 0)).isAtRest()).isTrue();
  }

  @Test
  void releaseEndsAfterItsMovesOfWhichAStepLimitCountsAShare() {
    assertThat(movesReleased(greeted(Controller.builder(SELF).release(true)))).isEqualTo(40);
    assertThat(movesReleased(greeted(Controller.builder(SELF.withMaxStep(0.25)).release(true))))
        .isBetween(80, 81);
  }

  private int movesReleased(Controller controller) {
    int moves = 0;
    while (moves < 500 && confirmed(controller, TUG).target().x() < -0.2) {
      moves++;
    }
    return moves;
  }

  @Test
  void releaseStartsAgainWhenTheSceneChangesOrANeighbourComesOrFails() {
    Controller controller = greeted(Controller.builder(SELF).release(true).radioRange(9));
    movesReleased(controller);

    confirmed(controller, TUG.subList(0, 1));
    assertThat(movesReleased(controller)).isEqualTo(40);

    // Its coming gives 40 moves, and so does its silence after 7 steps.
    step++;
    controller.step(HOME, TUG, List.of(Messages.plain(agent("c", 8, 0, 1), 1)));
    assertThat(movesReleased(controller)).isEqualTo(6 + 40);
  }

  @Test
  void noMessageMakesAnAgentUnderThePapersRuleLoseAPoi() {
    Random random = new Random(1);
    List<byte[]> valid = Messages.samples().stream().map(Message::toBytes).toList();
    for (int scene = 0; scene < 100; scene++) {
      Agent self = agent("a", 0.5, 0.5, 0.75);
      List<Poi> pois = new ArrayList<>(Scenes.scattered(6, 2, random));
      pois.add(Poi.of("heavy", Point.of(0, 0), Poi.MAX_WEIGHT * random.nextInt(2)));
      Controller controller = Controller.builder(self).silence(3).build(SESSION);
      for (int number = 1; number <= 30; number++) {
        Agent liar = Agent.of("liar", pois.get(random.nextInt(7)).position(), 9);
        List<Message> heard =
            new ArrayList<>(
                List.of(Messages.offering(liar, number, new Offer.Receipt(SESSION, number - 1))));
        Messages.decoded(Messages.mutated(valid.get(number % valid.size()), random))
            .ifPresent(heard::add);

        self = self.withPosition(controller.step(self.position(), pois, heard).target());

        assertThat(Scenes.covers(List.of(self), pois)).isTrue();
      }
    }
  }

  @Test
  void aRefusedStepLeavesTheControllerUsable() {
    Controller controller = greeted(Controller.builder(SELF).release(true));
    Point high = Point.of(0, 0, 0);

    assertThatIllegalArgumentException()
        .isThrownBy(() -> controller.step(high, List.of(), List.of()))
        .withMessageContaining("as many coordinates");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> controller.step(HOME, List.of(Poi.of("p", high)), List.of()))
        .withMessageContaining("dimension");
    assertThat(confirmed(controller, TUG).message().number()).isEqualTo(2);
  }

  @Test
  void aNameMustFitInAMessageAndSilenceLastAStep() {
    Controller.Builder builder = Controller.builder(agent("x".repeat(255), 0, 0, 1)).silence(1);

    assertThatIllegalArgumentException()
        .isThrownBy(() -> Controller.builder(agent("é".repeat(128), 0, 0, 1)))
        .withMessageContaining("255 bytes");
    assertThatIllegalArgumentException().isThrownBy(() -> builder.fleet("\ud800"));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> builder.silence(0))
        .withMessage("the silence timeout is 0; give 1 or more");
  }

  @Test
  void aMovingPoiThatCannotBeKeptIsReportedAtRisk() {
    Controller controller = Controller.builder(SELF).poiStep(0.1).build(SESSION);
    List<Poi> torn =
        List.of(Poi.of("light", Point.of(-0.99, 0), 1), Poi.of("heavy", Point.of(0.99, 0), 2));
    controller.step(HOME, List.of(), List.of());

    assertThat(controller.step(HOME, torn, List.of()).atRisk()).containsExactly(torn.get(0));
  }

  @Test
  void amongMovingPoisAnAgentWithNothingToSenseReturnsToWhereItFirstStepped() {
    Controller controller = Controller.builder(SELF).poiStep(0.1).build(SESSION);
    controller.step(Point.of(7, 7), List.of(), List.of());

    assertThat(controller.step(Point.of(9, 9), List.of(), List.of()).target())
        .isEqualTo(Point.of(7, 7));
  }

  @ParameterizedTest
  @CsvSource({"5.9, 0, 5.9", "5.9, 0.1, 5.9", "6.1, 0, 0"})
  void aSpareAgentTakesTheLastPlaceOfOneThatFellSilentWithinTwiceItsRadius(
      double lost, double poiStep, double end) {
    Controller controller =
        Controller.builder(agent("a", 0, 0, 3)).release(true).poiStep(poiStep).silence(7).build();
    List<Message> lastWord = List.of(Messages.offering(agent("b", lost, 0, 3), 1));

    Point position = controller.step(HOME, List.of(), lastWord).target();
    for (int later = 0; later < 30; later++) {
      position = controller.step(position, List.of(), List.of()).target();
    }

    assertThat(position).isEqualTo(Point.of(end, 0));
  }

  @ParameterizedTest
  @CsvSource({"0", "0.01"})
  void aStepLimitBelowEpsilonDoesNotKeepAnAgentAtHome(double poiStep) {
    Controller controller =
        Controller.builder(SELF.withMaxStep(0.05)).epsilon(0.06).poiStep(poiStep).build();

    Point position = HOME;
    for (int later = 0; later < 30; later++) {
      position = controller.step(position, pois(0.8, 0), List.of()).target();
    }

    assertThat(position.x()).isCloseTo(0.8, within(0.06));
  }
}
