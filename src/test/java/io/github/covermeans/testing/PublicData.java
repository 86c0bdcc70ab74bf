package io.github.covermeans.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Path;

/** Public data files, which are not ours to ship: {@code -Dcovermeans.data=DIR} names them. */
public final class PublicData {
  private PublicData() {}

  /** Returns a file of that folder. The test is skipped with no folder, and fails with no file. */
  public static Path file(String name) {
    String folder = System.getProperty("covermeans.data", "");
    assumeTrue(!folder.isEmpty(), "needs -Dcovermeans.data=DIR");
    Path file = Path.of(folder, name).toAbsolutePath();
    assertThat(file).as("public data").isRegularFile();
    return file;
  }
}
