package io.spoor;

/**
 * Hears how far long work has come. Calls may come from any worker thread, but never two at once.
 *
 * <p>To stop the work, interrupt the thread that started it: the call then throws {@link
 * java.util.concurrent.CancellationException} and leaves the interrupt flag set.
 */
@FunctionalInterface
public interface ProgressListener {
  /** Ignores all progress. */
  ProgressListener NONE = (stage, done, total) -> {};

  /** Reports that {@code done} of the {@code total} units of the named stage are finished. */
  void advanced(String stage, long done, long total);
}
