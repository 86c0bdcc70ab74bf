package io.github.covermeans.mqtt;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.covermeans.testing.Programs;
import java.io.IOException;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** An installed Mosquitto, on a free port of loopback. */
final class Mosquitto implements AutoCloseable {
  private final Path program = Programs.require("mosquitto");
  private final int port = Ports.free();
  private final Path configuration;
  private final Path log;
  private Process process;

  Mosquitto(Path folder, String... settings) throws IOException {
    List<String> lines = new ArrayList<>();
    lines.add("user " + System.getProperty("user.name")); // Else root turns into another user.
    lines.add("listener " + port + " 127.0.0.1");
    lines.addAll(List.of(settings));
    configuration = Files.write(folder.resolve("mosquitto.conf"), lines);
    log = folder.resolve("mosquitto.log");
    start();
  }

  int port() {
    return port;
  }

  void start() throws IOException {
    process =
        new ProcessBuilder(program.toString(), "-c", configuration.toString())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    Await.until(() -> !process.isAlive() || listens());
    assertThat(process.isAlive()).as(Files.readString(log)).isTrue();
  }

  private boolean listens() {
    try (Socket probe = new Socket("127.0.0.1", port)) {
      return probe.isConnected();
    } catch (IOException notYet) {
      return false;
    }
  }

  Broker broker() {
    return Broker.at("mqtt://127.0.0.1:" + port).withTimeout(Await.PATIENCE);
  }

  String log() throws IOException {
    return Files.readString(log);
  }

  /** Makes it read its password file and access list again. */
  void reload() throws Exception {
    run(configuration.getParent(), "kill", "-HUP", Long.toString(process.pid()));
  }

  /** Runs an installed program in a folder, and asserts that it succeeds. */
  static void run(Path folder, String program, String... arguments) throws Exception {
    List<String> command = new ArrayList<>(List.of(Programs.require(program).toString()));
    command.addAll(List.of(arguments));
    Process tool =
        new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true).start();
    String said = new String(tool.getInputStream().readAllBytes());
    assertThat(tool.waitFor()).as(said).isZero();
  }

  void kill() {
    process.destroyForcibly().onExit().join();
  }

  @Override
  public void close() {
    kill();
  }
}
