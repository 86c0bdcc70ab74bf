package io.github.covermeans.mqtt;

import static java.util.concurrent.TimeUnit.SECONDS;

import com.hivemq.client.mqtt.MqttClientTransportConfig;
import com.hivemq.client.mqtt.MqttClientTransportConfigBuilder;
import com.hivemq.client.mqtt.MqttGlobalPublishFilter;
import com.hivemq.client.mqtt.datatypes.MqttQos;
import com.hivemq.client.mqtt.datatypes.MqttTopicFilter;
import com.hivemq.client.mqtt.mqtt5.Mqtt5AsyncClient;
import com.hivemq.client.mqtt.mqtt5.Mqtt5Client;
import com.hivemq.client.mqtt.mqtt5.message.connect.Mqtt5Connect;
import com.hivemq.client.mqtt.mqtt5.message.connect.Mqtt5ConnectBuilder;
import com.hivemq.client.mqtt.mqtt5.message.publish.Mqtt5Publish;
import com.hivemq.client.mqtt.mqtt5.message.subscribe.Mqtt5Subscription;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;

/**
 * One connection to a broker, with a client of its own and no session that outlives it, so that
 * nothing old is ever sent or delivered. No method waits for the network. Thread-safe.
 */
@SuppressWarnings("FutureReturnValueIgnored") // Every failure that matters ends up in `lost`.
final class Connection {
  /** For each stage of connecting: TCP, TLS, MQTT and the subscription. */
  private static final int STAGE_SECONDS = 10;

  private static final int KEEP_ALIVE_SECONDS = 5;

  /** The broker withholds larger packets, which bounds the memory that a stranger can take. */
  private static final int MAX_PACKET_BYTES = 2 << 20;

  /** HiveMQ's client blocks the caller once 64 messages wait for a stalled socket. */
  private static final int MAX_UNSENT = 32;

  private final Broker broker;
  private final Mqtt5AsyncClient client;
  private final CompletableFuture<Throwable> lost = new CompletableFuture<>();
  private final AtomicInteger unsent = new AtomicInteger();
  private CompletableFuture<?> connected = CompletableFuture.completedFuture(null);
  private CompletableFuture<?> lastSent = CompletableFuture.completedFuture(null);
  private Set<String> subscribed = Set.of();

  Connection(Broker broker, Consumer<Packet> receiver) {
    this.broker = broker;
    client =
        Mqtt5Client.builder()
            // Random, since a broker evicts a client when another comes with the same id.
            .identifier("covermeans" + UUID.randomUUID().toString().substring(24))
            .transportConfig(transport(broker))
            .executorConfig()
            .nettyExecutor(task -> daemon(task).start())
            .nettyThreads(1)
            .applyExecutorConfig()
            .addDisconnectedListener(context -> lost.complete(context.getCause()))
            .buildAsync();
    client.publishes(
        MqttGlobalPublishFilter.ALL, publish -> receiver.accept(packet(publish)), Runnable::run);
  }

  static Thread daemon(Runnable task) {
    Thread thread = new Thread(task, "covermeans-mqtt");
    thread.setDaemon(true);
    return thread;
  }

  private static MqttClientTransportConfig transport(Broker broker) {
    MqttClientTransportConfigBuilder transport =
        MqttClientTransportConfig.builder()
            .serverHost(broker.address().host())
            .serverPort(broker.address().port())
            .socketConnectTimeout(STAGE_SECONDS, SECONDS)
            .mqttConnectTimeout(STAGE_SECONDS, SECONDS);
    if (broker.address().secure()) {
      transport =
          transport
              .sslConfig()
              .trustManagerFactory(broker.trust())
              .handshakeTimeout(STAGE_SECONDS, SECONDS)
              .applySslConfig();
    }
    return transport.build();
  }

  private static Packet packet(Mqtt5Publish publish) {
    ByteBuffer payload = publish.getPayload().orElseGet(() -> ByteBuffer.allocate(0));
    return new Packet(publish.getTopic().toString(), payload, publish.isRetain());
  }

  /** Connects, and completes once the broker has granted the filters. */
  synchronized CompletableFuture<?> open(Set<String> filters) {
    Mqtt5ConnectBuilder connect =
        Mqtt5Connect.builder()
            .keepAlive(KEEP_ALIVE_SECONDS)
            .restrictions()
            .maximumPacketSize(MAX_PACKET_BYTES)
            .applyRestrictions();
    Broker.Login login = broker.login();
    if (login != null) {
      var auth = connect.simpleAuth().username(login.user);
      connect =
          (login.password.length > 0 ? auth.password(login.password) : auth).applySimpleAuth();
    }
    connected = client.connect(connect.build());
    return connected.thenCompose(ack -> listen(filters).orTimeout(STAGE_SECONDS, SECONDS));
  }

  /** Makes these the only subscriptions. A refusal counts as the loss of the connection. */
  synchronized CompletableFuture<?> listen(Set<String> filters) {
    List<Mqtt5Subscription> added =
        filters.stream()
            .filter(filter -> !subscribed.contains(filter))
            .map(Connection::subscription)
            .toList();
    List<MqttTopicFilter> removed =
        subscribed.stream().filter(old -> !filters.contains(old)).map(MqttTopicFilter::of).toList();
    subscribed = filters;
    CompletableFuture<?> granted =
        added.isEmpty()
            ? CompletableFuture.completedFuture(null)
            : client.subscribeWith().addSubscriptions(added).send();
    if (!removed.isEmpty()) {
      client.unsubscribeWith().addTopicFilters(removed).send();
    }
    return granted.whenComplete(
        (ack, refusal) -> {
          if (refusal != null) {
            lost.complete(refusal);
          }
        });
  }

  /** An agent needs its own status back, to know that the broker works, but not its messages. */
  private static Mqtt5Subscription subscription(String filter) {
    return Mqtt5Subscription.builder()
        .topicFilter(filter)
        .qos(MqttQos.AT_MOST_ONCE)
        .noLocal(filter.endsWith("#"))
        .build();
  }

  /** Publishes at QoS 0, since the next message replaces this one; false if it was not taken. */
  synchronized boolean publish(String topic, byte[] payload) {
    if (lost.isDone() || unsent.get() >= MAX_UNSENT) {
      return false;
    }
    unsent.incrementAndGet();
    lastSent =
        client
            .publishWith()
            .topic(topic)
            .payload(payload)
            .send()
            .whenComplete((result, failure) -> unsent.decrementAndGet());
    return true;
  }

  /** Completes with the cause when the connection ends. */
  CompletableFuture<Throwable> lost() {
    return lost;
  }

  /** Disconnects once the last message is out, or once an attempt under way has succeeded. */
  synchronized CompletableFuture<?> close() {
    CompletableFuture<?> flushed = lastSent.copy().orTimeout(1, SECONDS);
    return CompletableFuture.allOf(connected, flushed)
        .handle((done, failure) -> client)
        .thenCompose(Mqtt5AsyncClient::disconnect);
  }
}
