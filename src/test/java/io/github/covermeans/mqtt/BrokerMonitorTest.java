package io.github.covermeans.mqtt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class BrokerMonitorTest {
  private final List<String> warnings = new ArrayList<>();
  private final Timing timing = new Timing(Duration.ofMillis(50), Duration.ZERO);
  private final BrokerMonitor brokerMonitor =
      new BrokerMonitor(Broker.at("mqtt://base"), timing, warnings::add);

  @Test
  void aBrokerThatHangsStopsTheClockLongBeforeAnyoneCountsAsDead() throws IOException {
    assertThat(brokerMonitor.tick(true)).isFalse();
    brokerMonitor.hear();
    int trusted = 0;
    for (int period = 0; period < 1000; period++) {
      trusted += brokerMonitor.tick(true) ? 1 : 0;
    }
    assertThat(trusted).isBetween(2 * timing.heartbeat(), timing.silence() / 2);
    assertThat(warnings).singleElement().asString().contains("is away");
    brokerMonitor.hear();
    assertThat(brokerMonitor.tick(true)).isTrue();
    assertThat(warnings).hasSize(2).last().asString().contains("is back");
  }

  @Test
  void anOutageIsNeverAnErrorAndEndsOnlyWithAnEcho() throws IOException {
    for (int period = 0; period < 1000; period++) {
      assertThat(brokerMonitor.tick(false)).isFalse();
    }
    assertThat(brokerMonitor.tick(true)).isFalse();
    assertThat(warnings).hasSize(1);
  }

  @Test
  void aBrokerThatDiscardsAllMessagesIsAnErrorAndNotAnEmptyFleet() throws IOException {
    for (int period = 0; period < 200; period++) {
      assertThat(brokerMonitor.tick(true)).isFalse();
    }
    assertThatIOException()
        .isThrownBy(
            () -> {
              for (int period = 0; period < timing.silence(); period++) {
                brokerMonitor.tick(true);
              }
            })
        .withMessageContaining("passes none of this agent's messages on");
  }
}
