package io.github.covermeans.mqtt.transport;

import java.nio.ByteBuffer;

/**
 * What the broker delivered.
 *
 * @param retained whether the broker kept it from before the subscription
 */
public record Packet(String topic, ByteBuffer payload, boolean retained) {}
