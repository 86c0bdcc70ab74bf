package io.github.covermeans.mqtt;

import java.io.IOException;
import java.util.function.Consumer;

/**
 * Judges the broker by whether an agent's own statuses come back. An open connection proves less: a
 * broker may hang, or discard what a user is not allowed to publish.
 */
final class BrokerMonitor {
  private final Broker broker;
  private final Timing timing;
  private final Consumer<String> warnings;
  private boolean everHeard;
  private boolean reportedAway;
  private long periodsWithout;

  BrokerMonitor(Broker broker, Timing timing, Consumer<String> warnings) {
    this.broker = broker;
    this.timing = timing;
    this.warnings = warnings;
  }

  void hear() {
    everHeard = true;
    periodsWithout = 0;
  }

  /**
   * Lets a period pass, and tells whether messages get through.
   *
   * @throws IOException if none ever did within the broker's timeout
   */
  boolean tick(boolean connected) throws IOException {
    periodsWithout = connected ? periodsWithout + 1 : timing.roundTripLimit() + 1L;
    long limit =
        timing.roundTripLimit() + Math.max(timing.silence(), timing.periods(broker.timeout()));
    if (!everHeard && periodsWithout > limit) {
      throw new IOException(
          "the broker at "
              + broker
              + " passes none of this agent's messages on;"
              + " let this user read and write covermeans/FLEET/#");
    }
    boolean works = everHeard && periodsWithout <= timing.roundTripLimit();
    if (!reportedAway && (!connected || (everHeard && periodsWithout > timing.silence()))) {
      reportedAway = true;
      warnings.accept("the broker at " + broker + " is away; holding position until it is back");
    } else if (reportedAway && works) {
      reportedAway = false;
      warnings.accept("the broker at " + broker + " is back");
    }
    return works;
  }
}
