package io.github.covermeans.fleet;

import static io.github.covermeans.fleet.Scenes.agent;
import static io.github.covermeans.fleet.Scenes.pois;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.covermeans.geometry.Point;
import io.github.covermeans.model.Agent;
import java.util.List;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;

class RescueTest {
  private static final int SILENCE = 6;
  private static final Agent SELF = agent("m", 0, 0, 2);
  private static final Message LAST = Messages.offering(agent("lost", 3, 0, 2), 10);
  private static final Offer.Errand ERRAND = new Offer.Errand(LAST.session(), Point.of(3, 0));

  private final Rescue rescue = new Rescue(SILENCE, 4);

  private boolean mourn(Message last, Message... others) {
    return rescue.mourn(SELF, last, List.of(others));
  }

  /** A step of an agent that senses one PoI. */
  private Offer.Errand holding(Message... neighbours) {
    return rescue.errand(SELF, pois(0, 1), List.of(neighbours));
  }

  private Offer.Errand idle() {
    return rescue.errand(SELF, List.of(), List.of());
  }

  private static Message volunteer(String id) {
    return Messages.onErrand(agent(id, 0, 2, 2), 1, ERRAND);
  }

  @Test
  void aSpareAgentGivesNoticeAndThenSetsOut() {
    assertThat(mourn(LAST)).isTrue();

    for (int step = 0; step < Rescue.NOTICE; step++) {
      assertThat(idle()).isEqualTo(ERRAND);
      assertThat(rescue.destination()).isNull();
    }
    assertThat(idle()).isEqualTo(ERRAND);
    assertThat(rescue.destination()).isEqualTo(ERRAND.place());
    assertThat(holding()).isEqualTo(ERRAND);
  }

  @Test
  void anAgentIsSpareOnlyIfOthersThatStaySenseAllItsPois() {
    mourn(LAST);

    assertThat(holding()).isNull();
    assertThat(holding(Messages.offering(agent("far", 0, 3.1, 2), 1))).isNull();
    assertThat(holding(Messages.plain(agent("paper", 0, 2, 2), 1))).isNull();
    assertThat(holding(volunteer("z"))).isNull();
    assertThat(holding(Messages.offering(agent("near", 0, 2, 2), 1))).isEqualTo(ERRAND);
  }

  @Test
  void ofTwoVolunteersThatCountOnEachOtherTheLargerIdStandsDown() {
    mourn(LAST);
    idle();

    assertThat(holding(volunteer("z"))).isEqualTo(ERRAND);
    idle();
    rescue.hear("m", LAST);
    mourn(LAST);
    idle();
    assertThat(holding(volunteer("a"))).isNull();
  }

  @Test
  void ofTwoVolunteersForOnePlaceTheSmallerIdGoes() {
    mourn(LAST);
    idle();

    rescue.hear("m", volunteer("z"));
    assertThat(idle()).isEqualTo(ERRAND);
    rescue.hear("m", volunteer("a"));
    assertThat(idle()).isNull();
  }

  @Test
  void aPlaceThatAnotherHasTakenIsLeftToItUntilItsOwnerIsHeardAgain() {
    rescue.hear("m", volunteer("z"));

    assertThat(mourn(LAST)).isTrue();
    assertThat(idle()).isNull();
    rescue.hear("m", LAST);
    mourn(LAST);
    assertThat(idle()).isEqualTo(ERRAND);
  }

  @Test
  void theErrandEndsOnArrivalAndThePostWhenItsOwnerIsHeardAgain() {
    mourn(LAST);

    assertThat(stepsOnErrand(step -> SELF.withPosition(Point.of(step * 0.03, 0)))).isEqualTo(100);
    assertThat(rescue.destination()).isNull();
    rescue.hear("m", Messages.plain(agent("other", 0, 0, 1), 1));
    assertThat(rescue.post()).isEqualTo(ERRAND.place());
    rescue.hear("m", Messages.plain(LAST.sender(), 1));
    assertThat(rescue.post()).isNull();
  }

  @Test
  void anErrandThatMakesNoProgressIsGivenUp() {
    mourn(LAST);

    assertThat(stepsOnErrand(step -> SELF.withPosition(Point.of(step * 1e-5, 0))))
        .isEqualTo(2 + Rescue.NOTICE + 2 * SILENCE);
    assertThat(idle()).isNull();
  }

  @Test
  void aVerySlowAgentStillMakesProgress() {
    mourn(LAST);
    Agent slow = SELF.withMaxStep(1e-4);

    assertThat(stepsOnErrand(step -> slow.withPosition(Point.of(step * 1e-4, 0)))).isEqualTo(500);
  }

  private int stepsOnErrand(IntFunction<Agent> way) {
    int step = 0;
    while (step < 500 && rescue.errand(way.apply(step), List.of(), List.of()) != null) {
      step++;
    }
    return step;
  }

  @Test
  void theNearestOfSeveralVacanciesIsChosen() {
    mourn(LAST);
    mourn(Messages.offering(agent("nearer", 0, 2, 2), 1));

    assertThat(idle().place()).isEqualTo(Point.of(0, 2));
  }

  @Test
  void theErrandOfALostVolunteerIsTakenUp() {
    mourn(volunteer("z"));

    assertThat(idle().place()).isEqualTo(ERRAND.place());
  }

  @Test
  void silenceIsNoFailureOutOfRangeOrWhileOthersHearTheAgent() {
    assertThat(mourn(Messages.offering(agent("far", 4.1, 0, 2), 1))).isFalse();
    assertThat(mourn(LAST, witness(10 + SILENCE / 2 + 1))).isFalse();
    assertThat(idle()).isNull();
    assertThat(mourn(LAST, witness(10 + SILENCE / 2), Messages.plain(SELF, 1))).isTrue();
  }

  private static Message witness(long number) {
    return Messages.offering(agent("w", 1, 1, 2), 1, new Offer.Receipt(LAST.session(), number));
  }

  @Test
  void repeatedFalseAlarmsAreNoLongerBelieved() {
    for (int alarm = 0; alarm < Rescue.MAX_ALARMS; alarm++) {
      assertThat(mourn(LAST)).isTrue();
      rescue.hear("m", LAST);
    }

    assertThat(mourn(LAST)).isFalse();
    assertThat(idle()).isNull();
  }

  @Test
  void aFixedAgentNeverVolunteers() {
    rescue.mourn(SELF.withMaxStep(0), LAST, List.of());

    assertThat(idle()).isNull();
  }

  @Test
  void aFloodOfErrandsPushesOutTheOldestVacancy() {
    mourn(LAST);
    for (int session = 1; session <= Neighbours.MAX_SESSIONS + 1; session++) {
      rescue.hear("m", Messages.onErrand(SELF, 1, new Offer.Errand(session, ERRAND.place())));
    }

    assertThat(idle()).isNull();
  }
}
