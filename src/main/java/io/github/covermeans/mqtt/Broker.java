package io.github.covermeans.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.time.Duration;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.net.ssl.TrustManagerFactory;
import org.jspecify.annotations.Nullable;

/**
 * Where an MQTT 5 broker is, and how to sign in. No method and no error shows the credentials.
 *
 * <p>Immutable and thread-safe. Nothing here touches the network.
 */
public final class Broker {
  /** Not {@link java.net.URI}, which finds no host in a name with an underscore. */
  private static final Pattern ADDRESS =
      Pattern.compile("(?i)mqtt(s?)://(?:([\\w.-]+)|\\[([0-9a-f:.]+)])(?::(\\d{1,5}))?/?");

  private static final int MAX_PORT = 65_535;
  private static final int MAX_FIELD_BYTES = 65_535;

  record Address(boolean secure, String host, int port) {}

  /** Not a record, whose {@code toString} would show the credentials. */
  static final class Login {
    final String user;
    final byte[] password;

    private Login(String user, String password) {
      this.user = user;
      this.password = password.getBytes(UTF_8);
    }
  }

  private final Address address;
  private final @Nullable Login login;
  private final @Nullable TrustManagerFactory trust;
  private final Duration timeout;

  private Broker(
      Address address,
      @Nullable Login login,
      @Nullable TrustManagerFactory trust,
      Duration timeout) {
    this.address = address;
    this.login = login;
    this.trust = trust;
    this.timeout = timeout;
  }

  /**
   * Returns the broker at {@code mqtt://HOST[:PORT]}, or over TLS at {@code mqtts://HOST[:PORT]}.
   * The ports default to 1883 and 8883. TLS always checks the certificate and its host name.
   *
   * @throws IllegalArgumentException if the address has another form, or holds credentials
   */
  public static Broker at(String address) {
    // A wrong address is not quoted, since it may hold a password.
    require(
        !address.contains("@"),
        "the broker's address holds a user name or password, which others could read there;"
            + " give them separately");
    Matcher parts = ADDRESS.matcher(address);
    require(parts.matches(), "write the broker's address as mqtt://HOST:PORT or mqtts://HOST:PORT");
    boolean secure = !parts.group(1).isEmpty();
    String host = parts.group(2) != null ? parts.group(2) : parts.group(3);
    int port = parts.group(4) != null ? Integer.parseInt(parts.group(4)) : secure ? 8883 : 1883;
    require(port >= 1 && port <= MAX_PORT, "the broker's port is " + port + "; give 1 to 65535");
    return new Broker(new Address(secure, host, port), null, null, Duration.ofSeconds(10));
  }

  /**
   * Returns this broker with a user name and a password, which is not sent if it is empty. Without
   * TLS both cross the network in the clear.
   *
   * @throws IllegalArgumentException if MQTT cannot carry them
   */
  public Broker withCredentials(String user, String password) {
    Login given = new Login(user, password);
    require(
        UTF_8.newEncoder().canEncode(user)
            && user.chars().noneMatch(Character::isISOControl)
            && Math.max(user.getBytes(UTF_8).length, given.password.length) <= MAX_FIELD_BYTES,
        "MQTT cannot carry these credentials; each may take 65535 bytes, and the user name no"
            + " control character");
    return new Broker(address, given, trust, timeout);
  }

  /**
   * Returns this broker trusting only the certificates of a PEM or DER file, which is read now. By
   * default the JVM's trust store decides.
   *
   * @throws IllegalArgumentException if the address is not {@code mqtts://}, or the file is
   *     unreadable or holds no certificate
   */
  public Broker withTrustedCertificates(Path file) {
    require(address.secure, this + " does not use TLS, so it has no certificate; write mqtts://");
    try (InputStream in = Files.newInputStream(file)) {
      return new Broker(address, login, trusting(in), timeout);
    } catch (IOException e) {
      throw new IllegalArgumentException("cannot read " + file + "; check its name and rights", e);
    } catch (GeneralSecurityException e) {
      throw new IllegalArgumentException(
          file + " is not a file of certificates; give that of the broker's authority, as PEM", e);
    }
  }

  private static TrustManagerFactory trusting(InputStream in)
      throws GeneralSecurityException, IOException {
    KeyStore store = KeyStore.getInstance(KeyStore.getDefaultType());
    store.load(null, null);
    for (Certificate each : CertificateFactory.getInstance("X.509").generateCertificates(in)) {
      store.setCertificateEntry(Integer.toString(store.size()), each);
    }
    if (store.size() == 0) {
      throw new CertificateException("none found");
    }
    TrustManagerFactory factory =
        TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
    factory.init(store);
    return factory;
  }

  /**
   * Returns this broker with another limit on the wait for the first connection; 10 s by default.
   * Once it was reached, a broker is awaited for ever.
   *
   * @throws IllegalArgumentException if it is not from 1 ms to 365 days
   */
  public Broker withTimeout(Duration timeout) {
    require(
        timeout.compareTo(Duration.ofMillis(1)) >= 0
            && timeout.compareTo(Duration.ofDays(365)) <= 0,
        "the timeout must be from 1 ms to 365 days");
    return new Broker(address, login, trust, timeout);
  }

  Address address() {
    return address;
  }

  @Nullable Login login() {
    return login;
  }

  @Nullable TrustManagerFactory trust() {
    return trust;
  }

  Duration timeout() {
    return timeout;
  }

  /** Returns the address, with its port. */
  @Override
  public String toString() {
    String host = address.host.contains(":") ? "[" + address.host + "]" : address.host;
    return (address.secure ? "mqtts://" : "mqtt://") + host + ":" + address.port;
  }

  static void require(boolean condition, String complaint) {
    if (!condition) {
      throw new IllegalArgumentException(complaint);
    }
  }
}
