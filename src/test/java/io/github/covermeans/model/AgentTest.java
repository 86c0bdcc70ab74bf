package io.github.covermeans.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.github.covermeans.geometry.Point;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AgentTest {
  private static final Agent AGENT = Agent.of("a", Point.of(0, 0), 1);

  @ParameterizedTest
  @ValueSource(doubles = {0, -1, Double.NaN, 1e-170})
  void theRadiusMustBePositiveWithASquare(double radius) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> AGENT.withSensingRadius(radius))
        .withMessageContaining("agent \"a\" has sensing radius " + radius);
  }

  @ParameterizedTest
  @ValueSource(doubles = {-1, Double.NaN})
  void theStepLimitMustNotBeNegative(double limit) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> AGENT.withMaxStep(limit))
        .withMessageContaining("step limit " + limit);
  }

  @Test
  void changingOneFieldKeepsTheOthers() {
    Agent changed = AGENT.withMaxStep(3).withSensingRadius(2).withPosition(Point.of(1, 1));

    assertThat(changed).isEqualTo(Agent.of("a", Point.of(1, 1), 2).withMaxStep(3));
    assertThat(changed).isNotEqualTo(changed.withMaxStep(4));
    assertThat(AGENT.maxStep()).isInfinite();
  }
}
