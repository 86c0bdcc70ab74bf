package io.github.covermeans.mqtt.transport;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.covermeans.mqtt.Await;
import io.github.covermeans.mqtt.Ports;
import java.time.Duration;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.parallel.Isolated;

@Timeout(120)
@Isolated("it looks at all of the JVM's threads")
class ConnectionTest {
  /** A caller cannot know that the connection has just ended, so this happens by chance. */
  @Test
  void requestsAfterTheEndLeaveNoThread() throws Exception {
    Address absent = new Address(false, "127.0.0.1", Ports.free(), null);
    Endpoint endpoint = new Endpoint(absent, null, null, null, null, Duration.ofSeconds(1));
    Connection connection = new Connection(endpoint, packet -> {});
    connection.open(Set.of("first")).get();
    assertThat(connection.lost().get().kind()).isEqualTo(ConnectionFailure.Kind.OUTAGE);

    connection.listen(Set.of("second"));
    connection.listen(Set.of("third"));
    connection.close();

    Await.noNetworkThread();
  }
}
