package io.spoor.cli.shell;

import io.spoor.ProgressListener;
import java.io.PrintStream;

/**
 * A one-line progress bar that redraws itself. It is drawn by whichever thread reports, so it can
 * be wiped before any other output, and it needs no terminal library or native code.
 */
final class ProgressDisplay implements ProgressListener {
  private static final int BAR_WIDTH = 24;
  private static final int MAX_STAGE_LENGTH = 28;
  private static final long REDRAW_NANOS = 80_000_000;
  private static final long NANOS_BEFORE_ESTIMATE = 1_000_000_000;

  private final PrintStream err;
  private String currentStage = "";
  private long stageStart;
  private long lastDrawn;
  private int drawnLength;

  ProgressDisplay(PrintStream err) {
    this.err = err;
  }

  @Override
  public synchronized void advanced(String stage, long done, long total) {
    long now = System.nanoTime();
    if (!stage.equals(currentStage)) {
      currentStage = stage;
      stageStart = now;
    } else if (done < total && now - lastDrawn < REDRAW_NANOS) {
      return;
    }
    lastDrawn = now;
    double share = total <= 0 ? 0 : Math.max(0, Math.min(1, (double) done / total));
    int filled = (int) (share * BAR_WIDTH);
    String name = Terminal.printable(stage);
    StringBuilder line = new StringBuilder();
    line.append(name, 0, Math.min(name.length(), MAX_STAGE_LENGTH)).append(" [");
    line.append("#".repeat(filled)).append("-".repeat(BAR_WIDTH - filled));
    line.append("] ").append((int) (100 * share)).append('%');
    if (share > 0 && now - stageStart > NANOS_BEFORE_ESTIMATE) {
      long seconds = (long) Math.ceil((now - stageStart) * 1e-9 * (1 - share) / share);
      line.append(", ").append(seconds < 120 ? seconds + " s" : seconds / 60 + " min");
      line.append(" left");
    }
    err.print("\r" + line + " ".repeat(Math.max(0, drawnLength - line.length())));
    err.flush();
    drawnLength = line.length();
  }

  synchronized void clear() {
    if (drawnLength > 0) {
      err.print("\r" + " ".repeat(drawnLength) + "\r");
      err.flush();
      drawnLength = 0;
      currentStage = "";
    }
  }
}
