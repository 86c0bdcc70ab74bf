package io.github.covermeans.fleet.protocol;

import static io.github.covermeans.fleet.Scenes.agent;
import static io.github.covermeans.fleet.Scenes.pois;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.covermeans.geometry.Point;
import io.github.covermeans.model.Agent;
import java.util.List;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;

class FailureRecoveryTest {
  private static final int SILENCE = 6;
  private static final Agent SELF = agent("m", 0, 0, 2);
  private static final Broadcast LAST = Broadcasts.offering(agent("lost", 3, 0, 2), 10);
  private static final Offer.Errand ERRAND = new Offer.Errand(LAST.session(), Point.of(3, 0));

  private final FailureRecovery recovery = new FailureRecovery(() -> SILENCE, 4, Point::distance);

  private boolean markSilent(Broadcast last, Broadcast... others) {
    return recovery.markSilent(SELF, last, List.of(others));
  }

  /** A step of an agent that senses one PoI. */
  private Offer.Errand holding(Broadcast... neighbours) {
    return recovery.errand(SELF, pois(0, 1), List.of(neighbours));
  }

  private Offer.Errand idle() {
    return recovery.errand(SELF, List.of(), List.of());
  }

  private static Broadcast volunteer(String id) {
    return Broadcasts.onErrand(agent(id, 0, 2, 2), 1, ERRAND);
  }

  @Test
  void aSpareAgentGivesNoticeAndThenSetsOut() {
    assertThat(markSilent(LAST)).isTrue();

    for (int step = 0; step < FailureRecovery.NOTICE; step++) {
      assertThat(idle()).isEqualTo(ERRAND);
      assertThat(recovery.destination()).isNull();
    }
    assertThat(idle()).isEqualTo(ERRAND);
    assertThat(recovery.destination()).isEqualTo(ERRAND.place());
    assertThat(holding()).isEqualTo(ERRAND);
  }

  @Test
  void anAgentIsSpareOnlyIfOthersThatStaySenseAllItsPois() {
    markSilent(LAST);

    assertThat(holding()).isNull();
    assertThat(holding(Broadcasts.offering(agent("far", 0, 3.1, 2), 1))).isNull();
    assertThat(holding(Broadcasts.plain(agent("paper", 0, 2, 2), 1))).isNull();
    assertThat(holding(volunteer("z"))).isNull();
    assertThat(holding(Broadcasts.offering(agent("near", 0, 2, 2), 1))).isEqualTo(ERRAND);
  }

  @Test
  void ofTwoVolunteersThatCountOnEachOtherTheLargerIdStandsDown() {
    markSilent(LAST);
    idle();

    assertThat(holding(volunteer("z"))).isEqualTo(ERRAND);
    idle();
    recovery.hear("m", LAST);
    markSilent(LAST);
    idle();
    assertThat(holding(volunteer("a"))).isNull();
  }

  @Test
  void ofTwoVolunteersForOnePlaceTheSmallerIdGoes() {
    markSilent(LAST);
    idle();

    recovery.hear("m", volunteer("z"));
    assertThat(idle()).isEqualTo(ERRAND);
    recovery.hear("m", volunteer("a"));
    assertThat(idle()).isNull();
  }

  @Test
  void aPlaceThatAnotherHasTakenIsLeftToItUntilItsOwnerIsHeardAgain() {
    recovery.hear("m", volunteer("z"));

    assertThat(markSilent(LAST)).isTrue();
    assertThat(idle()).isNull();
    recovery.hear("m", LAST);
    markSilent(LAST);
    assertThat(idle()).isEqualTo(ERRAND);
  }

  @Test
  void theErrandEndsOnArrivalAndThePostWhenItsOwnerIsHeardAgain() {
    markSilent(LAST);

    assertThat(stepsOnErrand(step -> SELF.withPosition(Point.of(step * 0.03, 0)))).isEqualTo(100);
    assertThat(recovery.destination()).isNull();
    recovery.hear("m", Broadcasts.plain(agent("other", 0, 0, 1), 1));
    assertThat(recovery.post()).isEqualTo(ERRAND.place());
    recovery.hear("m", Broadcasts.plain(LAST.sender(), 1));
    assertThat(recovery.post()).isNull();
  }

  @Test
  void anErrandThatMakesNoProgressIsGivenUp() {
    markSilent(LAST);

    assertThat(stepsOnErrand(step -> SELF.withPosition(Point.of(step * 1e-5, 0))))
        .isEqualTo(2 + FailureRecovery.NOTICE + 2 * SILENCE);
    assertThat(idle()).isNull();
  }

  @Test
  void aVerySlowAgentStillMakesProgress() {
    markSilent(LAST);
    Agent slow = SELF.withMaxStep(1e-4);

    assertThat(stepsOnErrand(step -> slow.withPosition(Point.of(step * 1e-4, 0)))).isEqualTo(500);
  }

  private int stepsOnErrand(IntFunction<Agent> way) {
    int step = 0;
    while (step < 500 && recovery.errand(way.apply(step), List.of(), List.of()) != null) {
      step++;
    }
    return step;
  }

  @Test
  void theNearestOfSeveralVacanciesIsChosen() {
    markSilent(LAST);
    markSilent(Broadcasts.offering(agent("nearer", 0, 2, 2), 1));

    assertThat(idle().place()).isEqualTo(Point.of(0, 2));
  }

  @Test
  void theErrandOfALostVolunteerIsTakenUp() {
    markSilent(volunteer("z"));

    assertThat(idle().place()).isEqualTo(ERRAND.place());
  }

  @Test
  void silenceIsNoFailureOutOfRangeOrWhileOthersHearTheAgent() {
    assertThat(markSilent(Broadcasts.offering(agent("far", 4.1, 0, 2), 1))).isFalse();
    assertThat(markSilent(LAST, witness(10 + SILENCE / 2 + 1))).isFalse();
    assertThat(idle()).isNull();
    assertThat(markSilent(LAST, witness(10 + SILENCE / 2), Broadcasts.plain(SELF, 1))).isTrue();
  }

  private static Broadcast witness(long number) {
    return Broadcasts.offering(agent("w", 1, 1, 2), 1, new Offer.Receipt(LAST.session(), number));
  }

  @Test
  void repeatedFalseAlarmsAreNoLongerBelieved() {
    for (int alarm = 0; alarm < FailureRecovery.MAX_TIMEOUTS; alarm++) {
      assertThat(markSilent(LAST)).isTrue();
      recovery.hear("m", LAST);
    }

    assertThat(markSilent(LAST)).isFalse();
    assertThat(idle()).isNull();
  }

  @Test
  void aFixedAgentNeverVolunteers() {
    recovery.markSilent(SELF.withMaxStep(0), LAST, List.of());

    assertThat(idle()).isNull();
  }

  @Test
  void aFloodOfErrandsPushesOutTheOldestVacancy() {
    markSilent(LAST);
    for (int session = 1; session <= Neighbours.MAX_SESSIONS + 1; session++) {
      recovery.hear("m", Broadcasts.onErrand(SELF, 1, new Offer.Errand(session, ERRAND.place())));
    }

    assertThat(idle()).isNull();
  }
}
