package io.spoor.spark;

import io.spoor.InputException;
import io.spoor.hmm.TrackParts;
import io.spoor.infer.LogDensity;
import io.spoor.tracks.TimeGrid;
import io.spoor.tracks.Tracks;
import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A cached partition of a pool, and the densities that are bound to it. Spark closes a part that it
 * drops from memory; wherever the part is next used, its densities are bound again.
 */
final class Part implements Serializable, AutoCloseable {
  private static final long serialVersionUID = 1;

  /** The {@link Fixes}, as bytes, because Spark may write a part to disk with any serializer. */
  private final byte[] packed;

  private transient @Nullable Map<Long, LogDensity> bound;

  Part(byte[] packed) {
    this.packed = packed;
  }

  Tracks tracks() {
    Fixes fixes = Opaque.unpack(packed);
    try {
      return fixes.tracks(TimeGrid.usualSpacing());
    } catch (InputException e) {
      throw fixes.blame(e);
    }
  }

  /** Returns the gradient of the density with this key, followed by its value. */
  synchronized double[] evaluate(long key, TrackParts.Task<LogDensity> open, double[] point) {
    if (bound == null) {
      bound = new HashMap<>();
    }
    double[] gradient = new double[point.length];
    double value = bound.computeIfAbsent(key, k -> open.apply(tracks())).evaluate(point, gradient);
    double[] result = Arrays.copyOf(gradient, point.length + 1);
    result[point.length] = value;
    return result;
  }

  synchronized void release(long key) {
    LogDensity density = bound == null ? null : bound.remove(key);
    if (density != null) {
      density.close();
    }
  }

  @Override
  public synchronized void close() {
    if (bound != null) {
      bound.values().forEach(LogDensity::close);
      bound = null;
    }
  }
}
