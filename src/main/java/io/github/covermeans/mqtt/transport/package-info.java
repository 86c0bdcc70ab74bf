/** The connection to an MQTT 5 broker. It knows topics and bytes, and nothing of fleets. */
@NullMarked
package io.github.covermeans.mqtt.transport;

import org.jspecify.annotations.NullMarked;
