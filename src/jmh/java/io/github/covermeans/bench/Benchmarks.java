package io.github.covermeans.bench;

import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.options.CommandLineOptions;

/** Runs the benchmarks that JMH's options select or, given none, the table of round times. */
public final class Benchmarks {
  static final String VECTOR_FLAG = "--add-modules=jdk.incubator.vector";

  private Benchmarks() {}

  public static void main(String[] arguments) throws Exception {
    if (arguments.length == 0) {
      RoundTable.print();
    } else {
      new Runner(new CommandLineOptions(arguments)).run();
    }
  }
}
