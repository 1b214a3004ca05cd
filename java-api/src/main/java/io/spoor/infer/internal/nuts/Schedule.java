package io.spoor.infer.internal.nuts;

/**
 * When warm-up does what. Windows start short and grow by a third; each estimate of the metric uses
 * the last two, so it forgets the approach to the typical set. The last 15% tunes only step size.
 * Times count finished iterations.
 */
final class Schedule {
  private static final int MIN_WINDOW = 5;
  private static final int MAX_WINDOW = 500;
  private static final int MIN_FINAL_STRETCH = 15;
  private static final int SCALING_ITERATIONS = 15;
  private static final int SCALING_DEPTH = 5;
  private static final int UNSETTLED_ITERATIONS = 60;

  private final int lastUpdate;

  Schedule(int warmup) {
    lastUpdate = warmup - Math.max(MIN_FINAL_STRETCH, warmup * 15 / 100);
  }

  /** Returns when the window that opens at this time closes, or -1 if no window does. */
  int windowEnd(int time) {
    int length = Math.max(MIN_WINDOW, Math.min(MAX_WINDOW, time / 3));
    if (time + MIN_WINDOW > lastUpdate) {
      return -1;
    }
    return time + length + length / 2 > lastUpdate ? lastUpdate : time + length;
  }

  /** Scales come first, since they can be wrong by many orders of magnitude. */
  boolean learnsCorrelations(int time) {
    return time > SCALING_ITERATIONS || time == lastUpdate;
  }

  /** Gradients reveal scales even over short moves, so long first trajectories would be wasted. */
  int depthLimit(int time, int maxDepth) {
    return time < SCALING_ITERATIONS ? Math.min(SCALING_DEPTH, maxDepth) : maxDepth;
  }

  /** Early metrics differ so much that the step size must be sought afresh for each. */
  boolean restartsStepSize(int time) {
    return time <= UNSETTLED_ITERATIONS;
  }
}
