package io.github.covermeans.mqtt;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.covermeans.cli.Cli;
import io.github.covermeans.geometry.Point;
import io.github.covermeans.model.Agent;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LibraryUserIT {
  /** As docs/mqtt.md advises. */
  private static final String NO_UNSAFE = "-Dio.netty.noUnsafe=true";

  /** Closes one radio, forgets another, fails to open a third, and returns from main. */
  public static final class User {
    private User() {}

    public static void main(String[] addresses) throws IOException {
      Agent agent = Agent.of("a", Point.of(0, 0), 1);
      Broker broker = Broker.at(addresses[0]).withTimeout(Duration.ofSeconds(90));
      MqttRadio.open(broker, "exit", agent, 2).close();
      System.out.print(MqttRadio.open(broker, "exit", agent, 2).isConnected());
      try {
        MqttRadio.open(Broker.at(addresses[1]).withTimeout(Duration.ofMillis(100)), "x", agent, 2);
      } catch (IOException e) {
        System.out.print(" refused");
      }
    }
  }

  @Test
  void theJvmEndsWithMainAndTheLibraryPrintsNothing(@TempDir Path folder) throws Exception {
    Path classes = Path.of(User.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    try (EmbeddedBroker server = new EmbeddedBroker()) {
      String path = Jvm.JAR + File.pathSeparator + classes;
      String closed = "mqtt://127.0.0.1:" + Ports.free();
      Jvm user =
          Jvm.start(
              folder,
              Map.of(),
              List.of(NO_UNSAFE, "-cp", path, User.class.getName(), server.address(), closed));
      try {
        Cli end = user.end().succeeded();
        assertThat(end.out()).isEqualTo("true refused");
        assertThat(end.err().lines()).allMatch(line -> line.startsWith("Picked up "));
      } finally {
        user.kill();
      }
    }
  }
}
