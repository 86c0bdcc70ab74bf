package io.github.covermeans.mqtt;

import static io.github.covermeans.mqtt.AgentThreads.failure;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import io.github.covermeans.fleet.Controller;
import io.github.covermeans.fleet.Message;
import io.github.covermeans.geometry.Point;
import io.github.covermeans.model.Agent;
import io.netty.handler.codec.mqtt.MqttSubAckMessage;
import io.netty.handler.codec.mqtt.MqttSubAckPayload;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Future;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** What agents do when Mosquitto's password file or access list is against them. */
@Timeout(120)
@Execution(ExecutionMode.CONCURRENT)
class MosquittoAccessTest {
  private static final String STATUS = "topic readwrite covermeans/f/status";
  private static final String ALL = "topic readwrite covermeans/f/#";
  private static final Agent AGENT = Agent.of("a", Point.of(0, 0), 1);

  /** Short steps make a run that outlasts every test. */
  private final AgentThreads agents =
      new AgentThreads(Town.generated().withFirst(2).withMaxStep(0.011));

  @TempDir private Path folder;
  private Mosquitto server;

  @AfterEach
  void close() {
    agents.close();
    if (server != null) {
      server.close();
    }
  }

  private Broker serve(String... accessList) throws Exception {
    setPassword("hunter2");
    allow(accessList);
    server =
        new Mosquitto(
            folder,
            "password_file " + folder.resolve("passwords"),
            "acl_file " + folder.resolve("acl"));
    return server.broker().withCredentials("rover", "hunter2").withTimeout(Duration.ofSeconds(3));
  }

  private void setPassword(String password) throws Exception {
    Mosquitto.run(folder, "mosquitto_passwd", "-c", "-b", "passwords", "rover", password);
  }

  private void allow(String... accessList) throws IOException {
    Files.writeString(folder.resolve("acl"), "user rover\n" + String.join("\n", accessList) + "\n");
  }

  private List<Future<AgentState>> startAll(Broker broker) {
    return agents.startAll(broker, "f", agent -> agent);
  }

  private void assertNobodyMoved() {
    assertThat(agents.moves).isSubsetOf(agents.town.start());
  }

  private static Message message() {
    return Controller.builder(AGENT)
        .fleet("f")
        .build()
        .step(AGENT.position(), List.of(), List.of())
        .message();
  }

  @Test
  void agentsWhosePasswordIsChangedKeepTheirPoisAndEndWithTheBrokersReason() throws Exception {
    List<Future<AgentState>> runs = startAll(serve(ALL));
    Await.until(() -> agents.moves.size() > 20);
    setPassword("hunter3");
    server.reload();

    for (Future<AgentState> run : runs) {
      assertThat(failure(run))
          .contains("refused the user name or password (0x87, not authorized)")
          .doesNotContain("hunter", "rover");
    }
    assertThat(agents.warnings).isNotEmpty().allMatch(text -> text.startsWith("holding position"));
    for (Agent start : agents.town.start()) {
      assertThat(agents.moves)
          .filteredOn(moved -> moved.id().equals(start.id()))
          .allMatch(moved -> agents.town.keepsItsPois(start, moved));
    }
  }

  @Test
  void aPasswordThatIsWrongOnlyForAMomentIsWaitedOut() throws Exception {
    try (MqttRadio radio = MqttRadio.open(serve(ALL), "f", AGENT, 2)) {
      setPassword("hunter3");
      server.reload();
      Await.until(() -> radio.problem().orElse("").contains("refused the user name or password"));
      assertThat(radio.isRefused()).isFalse();
      setPassword("hunter2");
      server.reload();

      Await.until(radio::isConnected);
      assertThat(radio.problem()).isEmpty();
    }
  }

  @Test
  void anAccessListOfOnlyTheStatusTopicIsNamedBeforeAnyAgentMoves() throws Exception {
    List<Future<AgentState>> runs =
        agents.startAll(serve(STATUS), "f", agent -> agent.patience(Duration.ofSeconds(1)));

    for (Future<AgentState> run : runs) {
      assertThat(failure(run))
          .contains("refused a message to covermeans/f/cell/0/0 (0x87, not authorized)");
    }
    assertNobodyMoved();
  }

  @Test
  void cellsThatMayBeWrittenButNotReadAreNamedBeforeAnyAgentMoves() throws Exception {
    for (Future<AgentState> run : startAll(serve(STATUS, "topic write covermeans/f/cell/#"))) {
      assertThat(failure(run))
          .contains("passes none of this agent's messages on covermeans/f/cell/0/0");
    }
    assertNobodyMoved();
  }

  @Test
  void aNeighbourWhoseCellMayNotBeReadIsNamed() throws Exception {
    serve(STATUS);
    // Each client may use only its own cell. Mosquitto puts the client id in place of %c.
    Files.writeString(
        folder.resolve("acl"),
        "pattern readwrite covermeans/f/cell/%c/#\nuser rover\n" + STATUS + "\n");
    server.reload();
    Town town = Town.generated();
    Broker broker =
        server.broker().withCredentials("rover", "hunter2").withTimeout(Duration.ofSeconds(3));
    try (AgentThreads pair =
        new AgentThreads(new Town(town.pois(), town.withMaxStep(0).start().subList(1, 3)))) {
      Future<AgentState> west = pair.start(broker.withClientId("0"), "f", "2", agent -> agent);
      pair.start(broker.withClientId("1"), "f", "3", agent -> agent);

      assertThat(failure(west))
          .contains(
              "agent \"3\" is near and alive, but none of its messages on covermeans/f/cell/1/0");
    }
  }

  @Test
  void aRadioNamesATopicThatIsWithdrawnAndRecoversWhenItIsGrantedAgain() throws Exception {
    try (MqttRadio radio = MqttRadio.open(serve(ALL), "f", AGENT, 2)) {
      List<String> problems = new ArrayList<>();
      for (String rule : List.of(STATUS, "topic write covermeans/f/#")) {
        allow(rule);
        server.reload();
        problems.add(Await.value(() -> sendAndAsk(radio), problem -> !problem.isEmpty()));
        assertThat(radio.isRefused()).isEqualTo(rule.equals(STATUS));
        allow(ALL);
        server.reload();
        Await.value(() -> sendAndAsk(radio), String::isEmpty);
      }
      assertThat(problems.get(0)).contains("refused a message to covermeans/f/cell/0/0 (0x87");
      assertThat(problems.get(1))
          .contains("passes none of this agent's messages on covermeans/f/cell/0/0");
      assertThat(radio.receive()).isEmpty();
    }
  }

  private static String sendAndAsk(MqttRadio radio) {
    radio.send(message());
    return radio.problem().orElse("");
  }

  @Test
  void oneRefusedFilterAmongGrantedOnesIsNamed() throws Exception {
    serve(ALL);
    // Mosquitto's access list grants every subscription, and withholds the messages instead.
    EmbeddedBroker.Rewriting refusingTheSecond =
        new EmbeddedBroker.Rewriting() {
          @Override
          public Object toClient(Object packet) {
            if (packet instanceof MqttSubAckMessage ack && ack.payload().reasonCodes().size() > 1) {
              List<Integer> codes = new ArrayList<>(ack.payload().reasonCodes());
              codes.set(1, 0x80);
              return new MqttSubAckMessage(
                  ack.fixedHeader(), ack.variableHeader(), new MqttSubAckPayload(codes));
            }
            return packet;
          }
        };
    try (EmbeddedBroker front = new EmbeddedBroker(server.port(), refusingTheSecond)) {
      assertThatIOException()
          .isThrownBy(
              () ->
                  MqttRadio.open(front.broker().withCredentials("rover", "hunter2"), "f", AGENT, 2))
          .withMessageContaining("refused a subscription to covermeans/f/cell/-1/0/# (0x80");
    }
  }

  @Test
  void ofTwoAgentsWithOneClientIdOneEndsAndSaysSo() throws Exception {
    List<Future<AgentState>> runs = startAll(serve(ALL).withClientId("same"));
    Await.until(() -> runs.stream().anyMatch(Future::isDone));

    assertThat(failure(runs.get(runs.get(0).isDone() ? 0 : 1))).contains("a client id of its own");
  }
}
