package io.github.covermeans.cli.terminal;

import java.io.PrintWriter;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** One line of progress on a terminal. It appears only if the work takes a while, and is erased. */
public final class ProgressLine {
  private static final int WIDTH = 79;
  private static final int STEPS = 100;
  private static final long PATIENCE = TimeUnit.MILLISECONDS.toNanos(500);
  private static final int PERIOD_MILLIS = 100;

  private final PrintWriter err;
  private final boolean enabled;
  private long due = System.nanoTime() + PATIENCE;
  private @Nullable ProgressBar bar;

  /** The stage on show. A bar also draws from a thread of its own, even while it is closed. */
  private volatile @Nullable String shown;

  public ProgressLine(PrintWriter err, boolean enabled) {
    this.err = err;
    this.enabled = enabled;
  }

  /** Shows a stage whose length is not known. Cheap enough to call in every round. */
  public void show(String stage, Supplier<String> detail) {
    show(stage, Double.NaN, detail);
  }

  /** Shows a stage, of which a fraction from 0 to 1 is done. */
  public synchronized void show(String stage, double fraction, Supplier<String> detail) {
    if (!enabled || System.nanoTime() - due < 0) {
      return;
    }
    due = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(PERIOD_MILLIS);
    if (Double.isNaN(fraction)) {
      closeBar();
      shown = stage;
      draw(stage, stage + ": " + detail.get());
      return;
    }
    if (bar == null || !stage.equals(shown)) {
      closeBar();
      shown = stage;
      bar = openBar(stage);
    }
    bar.stepTo((long) (fraction * STEPS)).setExtraMessage(detail.get()).refresh();
  }

  private ProgressBar openBar(String stage) {
    return new ProgressBarBuilder()
        .setTaskName(stage)
        .setInitialMax(STEPS)
        .setStyle(ProgressBarStyle.ASCII)
        .hideEta()
        .setUpdateIntervalMillis(10 * PERIOD_MILLIS)
        .setConsumer(new DelegatingProgressBarConsumer(line -> draw(stage, line), WIDTH))
        .build();
  }

  private void draw(String stage, String line) {
    synchronized (err) {
      if (stage.equals(shown)) {
        err.print("\r" + (Terminal.plain(line) + " ".repeat(WIDTH)).substring(0, WIDTH));
        err.flush();
      }
    }
  }

  private void closeBar() {
    if (bar != null) {
      bar.close();
      bar = null;
    }
  }

  public synchronized void clear() {
    synchronized (err) {
      if (shown != null) {
        shown = null;
        err.print("\r" + " ".repeat(WIDTH) + "\r");
        err.flush();
      }
    }
    closeBar();
  }
}
