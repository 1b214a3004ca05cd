package io.spoor.cli.shell;

import io.spoor.ProgressListener;
import io.spoor.io.internal.output.ShownText;
import java.io.PrintStream;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/**
 * A one-line progress bar. The library only lays out the line: its own console would be slow to
 * start, and would draw from a timer, over other output. Here the thread that reports draws.
 */
final class ProgressDisplay implements ProgressListener {
  private static final int MAX_WIDTH = 100;
  private static final long REDRAW_NANOS = 80_000_000;

  private final PrintStream err;
  private final int width;
  private @Nullable ProgressBar bar;
  private String currentStage = "";
  private volatile String line = "";
  private long lastDrawn;
  private boolean visible;

  ProgressDisplay(PrintStream err, int columns) {
    this.err = err;
    // Some terminals wrap as soon as their last column is written.
    width = Math.max(1, Math.min(MAX_WIDTH, columns - 1));
  }

  @Override
  public synchronized void advanced(String stage, long done, long total) {
    long now = System.nanoTime();
    if (bar == null || !stage.equals(currentStage) || done < bar.getCurrent()) {
      close();
      currentStage = stage;
      bar = start(stage, total);
    } else if (visible && done < total && now - lastDrawn < REDRAW_NANOS) {
      return;
    }
    bar.maxHint(Math.max(1, total)).stepTo(done).refresh();
    String shown = line;
    err.print("\r" + shown.substring(0, Math.min(width, shown.length())));
    err.flush();
    lastDrawn = now;
    visible = true;
  }

  /** Wipes the line to make way for other output. The next report draws it again. */
  synchronized void clear() {
    if (visible) {
      err.print("\r" + " ".repeat(width) + "\r");
      err.flush();
      visible = false;
    }
  }

  /** Wipes the line and ends the stage. */
  synchronized void close() {
    clear();
    if (bar != null) {
      // The library would swallow an interrupt while it waits for its timer.
      boolean interrupted = Thread.interrupted();
      bar.close();
      bar = null;
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private ProgressBar start(String stage, long total) {
    return ProgressBar.builder()
        .setTaskName(ShownText.printable(stage))
        .setInitialMax(Math.max(1, total))
        .setStyle(ProgressBarStyle.ASCII)
        .setUpdateIntervalMillis(Integer.MAX_VALUE)
        .continuousUpdate()
        .setConsumer(new DelegatingProgressBarConsumer(text -> line = text, width))
        .build();
  }
}
