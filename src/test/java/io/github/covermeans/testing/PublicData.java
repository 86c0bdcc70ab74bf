package io.github.covermeans.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Path;

/** Public data files, which are not ours to ship: {@code -Dcovermeans.data=DIR} names them. */
public final class PublicData {
  private PublicData() {}

  /** Returns a file of that folder, or skips the test if no folder was named. */
  public static Path file(String name) {
    String folder = System.getProperty("covermeans.data", "");
    assumeTrue(!folder.isEmpty(), "needs -Dcovermeans.data=DIR");
    return Path.of(folder, name).toAbsolutePath();
  }
}
