package io.github.covermeans.mqtt;

import io.netty.handler.codec.mqtt.MqttConnAckMessage;
import io.netty.handler.codec.mqtt.MqttConnectMessage;
import io.netty.handler.codec.mqtt.MqttConnectReturnCode;
import io.netty.handler.codec.mqtt.MqttMessageBuilders;
import io.netty.handler.codec.mqtt.MqttUnsubAckMessage;
import io.netty.handler.codec.mqtt.MqttUnsubscribeMessage;
import io.netty.handler.codec.mqtt.MqttVersion;
import java.util.HashMap;
import java.util.Map;

/**
 * Between one MQTT 5 client and a broker of MQTT 3.1.1. Netty encodes a packet in the version of
 * its connection, so only three need a change. Options new in MQTT 5, such as No Local, are lost.
 */
final class Translation implements EmbeddedBroker.Rewriting {
  private final Map<Integer, Integer> unsubscribedFilters = new HashMap<>();

  @Override
  public Object toBroker(Object packet) {
    if (packet instanceof MqttConnectMessage connect) {
      if (connect.variableHeader().version() != MqttVersion.MQTT_5.protocolLevel()) {
        throw new IllegalStateException("the client does not speak MQTT 5");
      }
      return MqttMessageBuilders.connect()
          .protocolVersion(MqttVersion.MQTT_3_1_1)
          .clientId(connect.payload().clientIdentifier())
          .cleanSession(connect.variableHeader().isCleanSession())
          .username(connect.payload().userName())
          .password(connect.payload().passwordInBytes())
          .build();
    }
    if (packet instanceof MqttUnsubscribeMessage request) {
      unsubscribedFilters.put(
          request.variableHeader().messageId(), request.payload().topics().size());
    }
    return packet;
  }

  @Override
  public Object toClient(Object packet) {
    if (packet instanceof MqttConnAckMessage ack
        && ack.variableHeader().connectReturnCode()
            == MqttConnectReturnCode.CONNECTION_REFUSED_BAD_USER_NAME_OR_PASSWORD) {
      return MqttMessageBuilders.connAck()
          .returnCode(MqttConnectReturnCode.CONNECTION_REFUSED_BAD_USERNAME_OR_PASSWORD)
          .build();
    }
    if (packet instanceof MqttUnsubAckMessage ack) {
      int id = ack.variableHeader().messageId();
      var reply = MqttMessageBuilders.unsubAck().packetId(id);
      for (int left = unsubscribedFilters.remove(id); left > 0; left--) {
        reply.addReasonCode((short) 0);
      }
      return reply.build();
    }
    return packet;
  }
}
