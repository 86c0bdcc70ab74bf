package io.github.covermeans.solver;

import io.github.covermeans.kernel.Kernel;
import io.github.covermeans.support.Arguments;
import java.util.Locale;

/**
 * Which implementation of the innermost loops to use. They sense by one rule, and agree to
 * rounding. The vector kernel needs a JVM started with {@code --add-modules jdk.incubator.vector}.
 * It is several times as fast, but only once the JIT has compiled it.
 *
 * <p>The default is {@link #AUTO}, or what the system property {@code covermeans.kernel} names.
 */
public enum KernelChoice {
  /**
   * The vector kernel, if the JVM has it, for a job large enough to repay its compilation. The size
   * is counted in PoI–agent pairs and never timed, so one job always gives the same bits.
   */
  AUTO(500_000_000),

  /** The vector kernel for every job: the best choice in a JVM that runs many small ones. */
  VECTOR(0),

  /** Plain loops for every job. */
  PLAIN(Long.MAX_VALUE);

  /** The least size of a job that gets the vector kernel. */
  final long leastVectorPairs;

  KernelChoice(long leastVectorPairs) {
    this.leastVectorPairs = leastVectorPairs;
  }

  static KernelChoice byDefault() {
    String name = System.getProperty("covermeans.kernel", "auto");
    for (KernelChoice choice : values()) {
      if (choice.name().equals(name.toUpperCase(Locale.ROOT))) {
        return choice.checked();
      }
    }
    throw new IllegalArgumentException(
        "the system property covermeans.kernel is " + name + "; give auto, vector or plain");
  }

  KernelChoice checked() {
    Arguments.require(
        this != VECTOR || Kernel.fastest() != Kernel.PLAIN,
        "the vector kernel",
        "not available",
        "the JVM the module jdk.incubator.vector, or choose another kernel");
    return this;
  }
}
