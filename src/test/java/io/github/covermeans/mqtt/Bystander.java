package io.github.covermeans.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.hivemq.client.mqtt.datatypes.MqttQos;
import com.hivemq.client.mqtt.mqtt5.Mqtt5AsyncClient;
import com.hivemq.client.mqtt.mqtt5.Mqtt5Client;
import java.util.UUID;
import java.util.function.BiConsumer;

/** Another client of a test's broker, which may publish anything and read everything. */
final class Bystander implements AutoCloseable {
  private final Mqtt5AsyncClient client;

  Bystander(int port) {
    client =
        Mqtt5Client.builder()
            .identifier(UUID.randomUUID().toString())
            .serverHost("127.0.0.1")
            .serverPort(port)
            .buildAsync();
    client.connect().join();
  }

  void publish(String topic, byte[] payload) {
    client.publishWith().topic(topic).payload(payload).qos(MqttQos.AT_LEAST_ONCE).send().join();
  }

  void publish(String topic, String payload) {
    publish(topic, payload.getBytes(UTF_8));
  }

  void retain(String topic, byte[] payload) {
    var publish = client.publishWith().topic(topic).payload(payload);
    publish.qos(MqttQos.AT_LEAST_ONCE).retain(true).send().join();
  }

  void watch(String filter, BiConsumer<String, byte[]> reader) {
    client
        .subscribeWith()
        .topicFilter(filter)
        .qos(MqttQos.AT_MOST_ONCE)
        .callback(
            publish -> reader.accept(publish.getTopic().toString(), publish.getPayloadAsBytes()))
        .send()
        .join();
  }

  @Override
  public void close() {
    client.disconnect().exceptionally(alreadyGone -> null).join();
  }
}
