package io.github.covermeans.mqtt.transport;

import java.math.BigDecimal;
import java.time.Duration;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.TrustManagerFactory;
import org.jspecify.annotations.Nullable;

/**
 * All that is needed to connect to a broker. What is null is left out, or takes its default.
 *
 * @param trust decides on the broker's certificate
 * @param keys holds the client's certificate
 * @param timeout how long to try for the first connection
 */
public record Endpoint(
    Address address,
    @Nullable Login login,
    @Nullable String clientId,
    @Nullable TrustManagerFactory trust,
    @Nullable KeyManagerFactory keys,
    Duration timeout) {

  /** A user name, and a password that may be empty. */
  public record Login(String user, String password) {
    boolean appearsIn(String text) {
      return text.contains(user) || (!password.isEmpty() && text.contains(password));
    }

    @Override
    public String toString() {
      return "hidden";
    }
  }

  /** Returns a time as messages give it. */
  public static String seconds(Duration time) {
    return BigDecimal.valueOf(time.toMillis(), 3).stripTrailingZeros().toPlainString() + " s";
  }
}
