package io.github.covermeans.mqtt;

import static io.github.covermeans.mqtt.EmbeddedBroker.PASSWORD;
import static io.github.covermeans.mqtt.EmbeddedBroker.USER;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.github.covermeans.geometry.Point;
import io.github.covermeans.model.Agent;
import java.io.IOException;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BrokerTest {
  private static void connect(Broker broker) throws IOException {
    connect(broker, "access");
  }

  private static void connect(Broker broker, String fleet) throws IOException {
    try (MqttRadio radio = MqttRadio.open(broker, fleet, Agent.of("a", Point.of(0, 0), 1), 2)) {
      assertThat(radio.isConnected()).isTrue();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "mqtt://base_station, mqtt://base_station:1883",
    "MQTTS://a.example/, mqtts://a.example:8883",
    "ws://base, ws://base:80/mqtt",
    "WSS://base/, wss://base:443/",
    "wss://base:8884/v2/Ws, wss://base:8884/v2/Ws",
    "mqtt://[::1]:7, mqtt://[::1]:7"
  })
  void anAddressGetsTheUsualPort(String given, String full) {
    assertThat(Broker.at(given).withCredentials("u", "p")).hasToString(full);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "host:1883",
        "tcp://host",
        "mqtt://",
        "mqtt://host:0",
        "mqtt://host:65536",
        "mqtt://me:hunter2@host",
        "mqtt://me:hunter2",
        "mqtt://host/path",
        "wss://host/mqtt?token=hunter2",
        "mqtt://host?password=hunter2"
      })
  void aBadAddressIsRefusedWithoutBeingQuoted(String address) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Broker.at(address))
        .withMessageNotContaining("hunter2");
  }

  @Test
  void aCaFileMustHoldCertificatesAndNeedsTls(@TempDir Path folder) throws IOException {
    Broker secure = Broker.at("mqtts://localhost");
    for (String text : new String[] {"", "hello"}) {
      Path file = Files.writeString(folder.resolve("ca.pem"), text);
      assertThatIllegalArgumentException()
          .isThrownBy(() -> secure.withTrustedCertificates(file))
          .withMessageContaining("is not a file of certificates");
    }
    assertThatIllegalArgumentException()
        .isThrownBy(() -> secure.withTrustedCertificates(folder.resolve("none")))
        .withMessageContaining("cannot read");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Broker.at("mqtt://localhost").withTrustedCertificates(folder))
        .withMessageContaining("write mqtts://");
  }

  @Test
  void tlsNeedsATrustedCertificateForTheHostName(@TempDir Path folder) throws Exception {
    Certificates made = Certificates.makeIn(folder);
    try (EmbeddedBroker server = new EmbeddedBroker(made.server())) {
      Broker byName = Broker.at("mqtts://localhost:" + server.port()).withTimeout(Await.PATIENCE);
      Broker byNumber = Broker.at("mqtts://127.0.0.1:" + server.port()).withTimeout(Await.PATIENCE);

      connect(byName.withTrustedCertificates(made.certificate()));
      assertThatIOException()
          .isThrownBy(() -> connect(byName))
          .withMessageContaining("its certificate is not trusted");
      assertThatIOException()
          .isThrownBy(() -> connect(byNumber.withTrustedCertificates(made.certificate())))
          .withMessageContaining("its certificate is not for the host name 127.0.0.1");
    }
  }

  @Test
  void onlyTheRightPasswordIsAdmitted() throws IOException {
    try (EmbeddedBroker server = new EmbeddedBroker()) {
      connect(server.broker().withCredentials(USER, PASSWORD));
      assertThatIOException()
          .isThrownBy(() -> connect(server.broker().withCredentials(USER, "hunter2")))
          .withMessageContaining("refused the user name or password")
          .withMessageNotContaining("hunter2")
          .withMessageNotContaining(USER);
    }
  }

  @Test
  void aRefusedSubscriptionIsAnError() {
    try (EmbeddedBroker server = new EmbeddedBroker()) {
      assertThatIOException()
          .isThrownBy(() -> connect(server.broker(), EmbeddedBroker.UNREADABLE_FLEET))
          .withMessageContaining("refused a subscription");
    }
  }

  @Test
  void aBrokerOfAnOlderMqttIsAnError() {
    Broker old = Broker.at("mqtt://127.0.0.1:" + Moquette.PORT).withTimeout(Await.PATIENCE);
    assertThatIOException()
        .isThrownBy(() -> connect(old))
        .withMessageContaining("does not speak MQTT 5");
  }

  @Test
  void aPortThatIsClosedOrSilentIsAnErrorAfterTheStatedTime() throws IOException {
    try (ServerSocket silent = Ports.silent()) {
      for (int port : new int[] {Ports.free(), silent.getLocalPort()}) {
        Broker broker = Broker.at("mqtt://127.0.0.1:" + port).withTimeout(Duration.ofMillis(200));
        long began = System.nanoTime();
        assertThatIOException()
            .isThrownBy(() -> connect(broker))
            .withMessageStartingWith("no broker answered at " + broker + " within 0.2 s");
        assertThat(System.nanoTime() - began).isGreaterThanOrEqualTo(200_000_000);
      }
    }
  }
}
