package io.github.covermeans.mqtt;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.covermeans.cli.Cli;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** A Java process, with what it prints in files. */
record Jvm(Process process, Path outFile, Path errFile) {
  static final String JAR = System.getProperty("covermeans.jar");

  static Jvm start(Path folder, Map<String, String> environment, List<?> arguments)
      throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"));
    arguments.forEach(argument -> command.add(argument.toString()));
    Path out = Files.createTempFile(folder, "out", ".txt");
    Path err = Files.createTempFile(folder, "err", ".txt");
    ProcessBuilder builder =
        new ProcessBuilder(command).redirectOutput(out.toFile()).redirectError(err.toFile());
    builder.environment().keySet().removeIf(name -> name.startsWith("COVERMEANS_"));
    builder.environment().putAll(environment);
    return new Jvm(builder.start(), out, err);
  }

  String err() {
    try {
      return Files.readString(errFile);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Asserts that the process ends by itself. */
  Cli end() throws Exception {
    assertThat(process.waitFor(Await.PATIENCE.toSeconds(), TimeUnit.SECONDS)).as(err()).isTrue();
    return new Cli(process.exitValue(), Files.readString(outFile), err());
  }

  void kill() {
    process.destroyForcibly().onExit().join();
  }
}
