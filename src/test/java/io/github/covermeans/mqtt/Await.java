package io.github.covermeans.mqtt;

import static org.junit.jupiter.api.Assertions.fail;

import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** Waits for conditions, with a patience that only a failing test uses up. */
public final class Await {
  public static final Duration PATIENCE = Duration.ofSeconds(90);

  private Await() {}

  public static void until(BooleanSupplier condition) {
    value(condition::getAsBoolean, holds -> holds);
  }

  public static void noNetworkThread() {
    until(
        () ->
            Thread.getAllStackTraces().keySet().stream()
                .noneMatch(thread -> thread.getName().equals("covermeans-mqtt")));
  }

  public static <T> T value(Supplier<T> source, Predicate<T> wanted) {
    long began = System.nanoTime();
    for (T value = source.get(); ; value = source.get()) {
      if (wanted.test(value)) {
        return value;
      }
      if (System.nanoTime() - began > PATIENCE.toNanos()) {
        return fail("still " + value + " after " + PATIENCE);
      }
      LockSupport.parkNanos(5_000_000);
    }
  }
}
