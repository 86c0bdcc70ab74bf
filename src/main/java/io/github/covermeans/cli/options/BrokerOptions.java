package io.github.covermeans.cli.options;

import static io.github.covermeans.cli.options.RuleOptions.naming;

import io.github.covermeans.mqtt.Broker;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where the broker is. Credentials come from the environment, since anyone can read arguments. */
public final class BrokerOptions {
  public static final String USER = "COVERMEANS_MQTT_USER";
  public static final String PASSWORD = "COVERMEANS_MQTT_PASSWORD";

  @Option(
      names = "--broker",
      required = true,
      paramLabel = "URL",
      description = "mqtt://HOST:PORT, or mqtts://HOST:PORT for TLS.")
  private String address = "";

  @Option(
      names = "--ca-file",
      paramLabel = "PEM",
      description = "The certificates to trust with mqtts://. Default: Java's trust store.")
  private @Nullable String certificates;

  @Option(
      names = "--connect-timeout",
      paramLabel = "SECONDS",
      description = "How long to try for the first connection. Default: 10.")
  private double timeout = 10;

  public Broker broker(Map<String, String> environment) {
    RuleOptions.require(
        !address.contains("@"),
        "--broker holds credentials, which other users could read; set "
            + USER
            + " and "
            + PASSWORD
            + " instead");
    Broker plain = naming("--broker", () -> Broker.at(address));
    Broker timed = naming("--connect-timeout", () -> plain.withTimeout(seconds(timeout)));
    Path file = certificates == null ? null : Path.of(certificates);
    Broker broker =
        file == null ? timed : naming("--ca-file", () -> timed.withTrustedCertificates(file));
    String user = environment.getOrDefault(USER, "");
    String password = environment.getOrDefault(PASSWORD, "");
    RuleOptions.require(
        password.isEmpty() || !user.isEmpty(), PASSWORD + " is set; set " + USER + " too");
    return user.isEmpty()
        ? broker
        : broker.withCredentials(readable(USER, user), readable(PASSWORD, password));
  }

  /** Refuses text that Java could not decode, which another machine would read differently. */
  public static String readable(String name, String text) {
    RuleOptions.require(
        text.indexOf('\uFFFD') < 0,
        name + " holds characters that this locale cannot read; set LC_ALL=C.UTF-8");
    return text;
  }

  public static Duration seconds(double seconds) {
    return Duration.ofNanos(Math.round(seconds * 1e9));
  }
}
