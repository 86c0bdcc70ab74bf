package io.github.covermeans.testing;

import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/** Installed programs that some tests drive. */
public final class Programs {
  private Programs() {}

  /** Finds a program. Without it the test is skipped, or fails under -Dcovermeans.strict=true. */
  public static Path require(String name) {
    String folders = System.getenv("PATH") + File.pathSeparator + "/usr/sbin";
    String missing = name + " is not installed";
    return Arrays.stream(folders.split(File.pathSeparator))
        .map(folder -> Path.of(folder, name))
        .filter(Files::isExecutable)
        .findFirst()
        .orElseGet(() -> Boolean.getBoolean("covermeans.strict") ? fail(missing) : abort(missing));
  }
}
