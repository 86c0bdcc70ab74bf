package io.github.covermeans.mqtt;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.Set;

/**
 * Tells whether a radio's own messages come back from the broker. Nothing else shows that they are
 * delivered: a broker may grant a subscription and accept a message, and still pass nothing on
 * because its access list forbids it. Thread-safe.
 */
final class DeliveryCheck {
  /** An older message that comes back is passed on, and its controller ignores it. */
  private static final int REMEMBERED = 256;

  private static final Duration PATIENCE = Duration.ofSeconds(3);

  /** MQTT may lose a message at QoS 0, so one or two prove nothing. */
  private static final int LEAST_MISSING = 3;

  private final Set<ByteBuffer> sent = new LinkedHashSet<>();
  private boolean everReturned;
  private int missing;
  private long missingSince;

  /** Call it before the message is published, since it may come back at once. */
  synchronized void sending(byte[] payload) {
    if (sent.add(ByteBuffer.wrap(payload)) && sent.size() > REMEMBERED) {
      sent.remove(sent.iterator().next());
    }
    if (missing == 0) {
      missingSince = System.nanoTime();
    }
    missing = Math.min(missing, Integer.MAX_VALUE - 1) + 1;
  }

  /** Returns whether a payload is one of the radio's own, and if so notes that it came back. */
  synchronized boolean cameBack(ByteBuffer payload) {
    boolean own = sent.contains(payload);
    if (own) {
      everReturned = true;
      missing = 0;
    }
    return own;
  }

  /** Forgets the messages that are missing, since an outage explains them. */
  synchronized void reset() {
    missing = 0;
  }

  /** Returns whether a message has come back, and at most this many were sent since. */
  synchronized boolean works(int tolerated) {
    return everReturned && missing <= tolerated;
  }

  /** Returns whether several messages in a row have stayed away for some seconds. */
  synchronized boolean hasFailed() {
    return missing >= LEAST_MISSING && System.nanoTime() - missingSince > PATIENCE.toNanos();
  }
}
