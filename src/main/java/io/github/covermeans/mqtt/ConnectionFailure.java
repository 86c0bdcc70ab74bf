package io.github.covermeans.mqtt;

import com.hivemq.client.mqtt.exceptions.MqttDecodeException;
import com.hivemq.client.mqtt.mqtt5.exceptions.Mqtt5ConnAckException;
import com.hivemq.client.mqtt.mqtt5.exceptions.Mqtt5SubAckException;
import com.hivemq.client.mqtt.mqtt5.message.connect.connack.Mqtt5ConnAckReasonCode;
import java.math.BigDecimal;
import java.net.ConnectException;
import java.net.UnknownHostException;
import java.security.cert.CertificateException;
import java.security.cert.CertificateExpiredException;
import java.security.cert.CertificateNotYetValidException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Why a connection failed, in a user's words. It never quotes the broker.
 *
 * @param permanent whether trying again is pointless
 */
record ConnectionFailure(String reason, String advice, boolean permanent) {
  private static final String CHECK = "check the address, and that the broker is running";

  static final ConnectionFailure NO_REPLY =
      new ConnectionFailure("there was no reply", CHECK, false);

  static ConnectionFailure of(Throwable failure, Broker broker) {
    List<Throwable> causes = new ArrayList<>();
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      causes.add(cause);
    }
    if (find(causes, CertificateException.class).isPresent()) {
      return ofCertificate(causes, broker);
    }
    Optional<Mqtt5ConnAckException> refusal = find(causes, Mqtt5ConnAckException.class);
    if (refusal.isPresent()) {
      return ofRefusal(refusal.get().getMqttMessage().getReasonCode(), broker);
    }
    // Some brokers of MQTT 3 refuse in a form that is valid in neither version.
    if (find(causes, MqttDecodeException.class).isPresent()) {
      return ofOtherProtocol(broker);
    }
    if (find(causes, Mqtt5SubAckException.class).isPresent()) {
      return new ConnectionFailure(
          "it refused a subscription", "let this user read and write covermeans/FLEET/#", true);
    }
    if (find(causes, UnknownHostException.class).isPresent()) {
      return new ConnectionFailure("its host name is unknown", CHECK, false);
    }
    if (find(causes, ConnectException.class).isPresent()) {
      return new ConnectionFailure("the connection was refused", CHECK, false);
    }
    return new ConnectionFailure(
        "the connection failed",
        broker.address().secure()
            ? "check that this port speaks MQTT 5 over TLS; without TLS, write mqtt://"
            : "check that this port speaks MQTT 5; for TLS, write mqtts://",
        false);
  }

  private static ConnectionFailure ofCertificate(List<Throwable> causes, Broker broker) {
    if (find(causes, CertificateExpiredException.class).isPresent()
        || find(causes, CertificateNotYetValidException.class).isPresent()) {
      return new ConnectionFailure(
          "its certificate is not valid today", "renew it, or set this machine's clock", true);
    }
    // The JDK has no class for a wrong name, but it has subclasses for all faults of the chain.
    if (causes.stream().anyMatch(cause -> cause.getClass() == CertificateException.class)) {
      return new ConnectionFailure(
          "its certificate is not for the host name " + broker.address().host(),
          "use a name that the certificate lists",
          true);
    }
    return new ConnectionFailure(
        "its certificate is not trusted",
        "give the certificate of the authority that signed it as the CA file",
        true);
  }

  private static ConnectionFailure ofRefusal(Mqtt5ConnAckReasonCode code, Broker broker) {
    return switch (code) {
      case BAD_USER_NAME_OR_PASSWORD, NOT_AUTHORIZED ->
          broker.login() == null
              ? new ConnectionFailure(
                  "it admits nobody unnamed", "give a user name and password", true)
              : new ConnectionFailure("it refused the user name or password", "check both", true);
      case UNSUPPORTED_PROTOCOL_VERSION -> ofOtherProtocol(broker);
      default ->
          new ConnectionFailure("it refused the connection with " + code, "see its log", false);
    };
  }

  private static ConnectionFailure ofOtherProtocol(Broker broker) {
    return new ConnectionFailure(
        "it does not speak MQTT 5",
        "use one that does, such as Mosquitto 2"
            + (broker.address().secure() ? "" : ", or for TLS write mqtts://"),
        true);
  }

  private static <T> Optional<T> find(List<Throwable> causes, Class<T> type) {
    return causes.stream().filter(type::isInstance).map(type::cast).findFirst();
  }

  static String seconds(Duration time) {
    return BigDecimal.valueOf(time.toMillis(), 3).stripTrailingZeros().toPlainString() + " s";
  }
}
