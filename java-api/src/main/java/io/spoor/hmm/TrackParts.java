package io.spoor.hmm;

import io.spoor.infer.LogDensity;
import io.spoor.tracks.Tracks;
import java.io.Serializable;
import java.util.List;

/**
 * Tracks that are held in parts, perhaps on other machines, for {@link MovementHmm} to fit as one.
 * Each track lies wholly in one part. The {@code spoor-spark} module implements this on a cluster.
 */
public interface TrackParts {
  /** Work that is sent to a part. It may be repeated, and gives the same result each time. */
  @FunctionalInterface
  interface Task<R> extends Serializable {
    /** Does the work on one part's tracks. */
    R apply(Tracks part);
  }

  /** Runs a task on every part, and returns the results in an order that never changes. */
  <R extends Serializable> List<R> map(Task<R> task);

  /**
   * Returns the sum of a density for each part. Each is opened where its part lies, used by one
   * thread at a time, and kept until the sum is closed. Several threads may evaluate the sum.
   */
  LogDensity sum(Task<LogDensity> open);
}
