package io.github.covermeans.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.moquette.broker.Server;
import io.moquette.broker.config.IConfig;
import io.moquette.broker.config.MemoryConfig;
import io.moquette.broker.security.IAuthorizatorPolicy;
import io.moquette.broker.subscriptions.Topic;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Properties;

/** The one Moquette broker of the tests' JVM. Tests keep apart by their fleet names. */
final class Moquette implements IAuthorizatorPolicy {
  static final int PORT = start();

  private Moquette() {}

  private static int start() {
    Properties settings = new Properties();
    settings.setProperty(IConfig.HOST_PROPERTY_NAME, "127.0.0.1");
    settings.setProperty(IConfig.PORT_PROPERTY_NAME, "0");
    settings.setProperty(IConfig.WEB_SOCKET_PORT_PROPERTY_NAME, "disabled");
    settings.setProperty(IConfig.PERSISTENCE_ENABLED_PROPERTY_NAME, "false");
    settings.setProperty(IConfig.NETTY_MAX_BYTES_PROPERTY_NAME, "1000000");
    settings.setProperty(IConfig.BUFFER_FLUSH_MS_PROPERTY_NAME, "0");
    settings.setProperty(IConfig.SESSION_QUEUE_SIZE, "100000");
    settings.setProperty(IConfig.ENABLE_TELEMETRY_NAME, "false"); // Or it calls its makers.
    Server server = new Server();
    try {
      server.startServer(
          new MemoryConfig(settings), List.of(), null, Moquette::admits, new Moquette());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return Await.value(server::getPort, port -> port > 0);
  }

  private static boolean admits(String client, String user, byte[] password) {
    return user.equals(EmbeddedBroker.USER)
        && Arrays.equals(password, EmbeddedBroker.PASSWORD.getBytes(UTF_8));
  }

  @Override
  public boolean canWrite(Topic topic, String user, String client) {
    return true;
  }

  @Override
  public boolean canRead(Topic topic, String user, String client) {
    return !topic.toString().contains(EmbeddedBroker.UNREADABLE_FLEET);
  }
}
