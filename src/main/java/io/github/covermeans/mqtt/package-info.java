/**
 * Carries a fleet's messages over MQTT 5. {@link io.github.covermeans.mqtt.MqttRadio} serves a
 * robot's own control loop; {@link io.github.covermeans.mqtt.MqttAgent} is a whole agent without a
 * body. This package needs the optional dependency {@code com.hivemq:hivemq-mqtt-client}.
 */
@NullMarked
package io.github.covermeans.mqtt;

import org.jspecify.annotations.NullMarked;
