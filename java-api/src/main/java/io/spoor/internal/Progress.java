package io.spoor.internal;

import io.spoor.ProgressListener;

/** Counts one stage's work across threads, and tells a listener at most about 200 times. */
public final class Progress {
  private static final int REPORTS = 200;

  private final ProgressListener listener;
  private final String stage;
  private final long total;
  private long done;
  private long reported;

  /** Starts a stage, and reports that none of it is done. */
  public Progress(ProgressListener listener, String stage, long total) {
    this.listener = listener;
    this.stage = stage;
    this.total = total;
    listener.advanced(stage, 0, total);
  }

  /** Records finished units, and throws if this thread has been interrupted. */
  public synchronized void advance(long units) {
    Parallel.checkInterrupt();
    done = Math.min(total, done + units);
    if (done > reported && (done == total || (done - reported) * REPORTS >= total)) {
      reported = done;
      listener.advanced(stage, done, total);
    }
  }

  /** Ends a stage that needed fewer units than its total. */
  public void finish() {
    advance(total);
  }
}
