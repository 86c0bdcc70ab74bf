package io.github.covermeans.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.covermeans.model.PoiSet;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class BoundCertificateTest {
  private static BoundCertificate certificateOf(PoiSet pois, Question question) {
    return Planner.builder().margin(0.25).build().start(pois, question).certificate().orElseThrow();
  }

  @Test
  void poisOnOneSpotShareItsWeightAsTheyDoTheirOwn() {
    PoiSet pois =
        PoiSet.of(
            new double[][] {{0, 0}, {0, 0}, {0, 0}, {9, 0}, {9, 0}}, new double[] {1, 0, 3, 0, 0});

    BoundCertificate proof = certificateOf(pois, Question.fewestAgents(1.25));

    assertThat(proof.pois()).containsExactly(0, 2, 3);
    assertThat(proof.weights()).containsExactly(new double[] {0.25, 0.75, 1}, within(1e-9));
    assertThat(proof.agents()).isEqualTo(2);
    assertThat(proof.radius()).isCloseTo(1, within(1e-9));
    assertThat(proof.isByCapacity()).isFalse();
  }

  @Test
  void poisThatAreAllWeightlessShareEqually() {
    PoiSet pois = PoiSet.of(new double[][] {{0, 0}, {0, 0}, {9, 0}}, new double[3]);

    assertThat(certificateOf(pois, Question.fewestAgents(1.25)).weights())
        .containsExactly(new double[] {0.5, 0.5, 1}, within(1e-9));
  }

  /** A disc holds two corners of each triangle, so each needs 1.5 agents: 4 in all, and not 3. */
  @Test
  void groupsThatNoBallJoinsAreRoundedUpOneByOne() {
    PoiSet pois =
        PoiSet.of(
            new double[][] {{0, 0}, {1.9, 0}, {0.95, 1.645}, {50, 0}, {51.9, 0}, {50.95, 1.645}});

    BoundCertificate proof = certificateOf(pois, Question.fewestAgents(1.25));

    double[] sums = new double[2];
    for (int i = 0; i < proof.pois().length; i++) {
      assertThat(proof.groups()[i] == proof.groups()[0]).isEqualTo(proof.pois()[i] < 3);
      sums[proof.groups()[i]] += proof.weights()[i];
    }
    assertThat(Arrays.stream(sums).map(Math::ceil).toArray()).containsExactly(2, 2);
    assertThat(proof.agents()).isEqualTo(4);
  }

  @Test
  void aTotalThatNeedsMoreAgentsThanTheDistancesIsTheProof() {
    PoiSet pois = PoiSet.of(new double[][] {{0, 0}, {0.1, 0}, {0.2, 0}}, new double[] {4, 4, 4});

    BoundCertificate proof = certificateOf(pois, Question.fewestAgents(1.25).withCapacity(5));

    assertThat(proof.isByCapacity()).isTrue();
    assertThat(proof.required()).isBetween(2.4 - 1e-8, 2.4); // Rounding errs toward a weaker bound.
    assertThat(proof.agents()).isEqualTo(3);
  }
}
