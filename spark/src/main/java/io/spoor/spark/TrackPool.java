package io.spoor.spark;

import io.spoor.hmm.TrackParts;
import io.spoor.infer.LogDensity;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.storage.StorageLevel;

/**
 * Tracks that are cached across a cluster, for one model of them all. Thread-safe.
 *
 * <pre>{@code
 * try (TrackPool pool = tracks.pool()) {
 *   HmmFit fit = MovementHmm.withStates(2).maximize(pool, MaximumLikelihood.seed(1));
 * }
 * }</pre>
 *
 * <p>Inference runs on the driver. Each gradient is one job, which sends only the parameters: a
 * partition's data stays bound in its executor's native memory, and is bound again if that executor
 * is lost. Terms are added in the order of the partitions, so scheduling never changes a result.
 */
public final class TrackPool implements TrackParts, AutoCloseable {
  private final JavaRDD<Part> parts;
  private final AtomicLong sums = new AtomicLong();
  private volatile boolean isClosed;

  TrackPool(JavaRDD<Part> parts) {
    this.parts = parts.setName("Spoor tracks").persist(StorageLevel.MEMORY_AND_DISK());
  }

  @Override
  public <R extends Serializable> List<R> map(Task<R> task) {
    List<byte[]> results =
        Jobs.collect(cached().map(part -> Opaque.pack(task.apply(part.tracks()))));
    return results.stream().map(Opaque::<R>unpack).toList();
  }

  @Override
  public LogDensity sum(Task<LogDensity> open) {
    long key = sums.incrementAndGet();
    return new LogDensity() {
      @Override
      public double evaluate(double[] point, double[] gradient) {
        Arrays.fill(gradient, 0);
        double value = 0;
        for (double[] term : terms(cached(), key, open, point.clone())) {
          Arrays.setAll(gradient, i -> gradient[i] + term[i]);
          value += term[point.length];
        }
        return value;
      }

      @Override
      public void close() {
        // After a cancelled fit or a stopped cluster, closing the pool frees what is left.
        if (!isClosed && !Thread.currentThread().isInterrupted() && !parts.context().isStopped()) {
          release(parts, key);
        }
      }
    };
  }

  /** Frees the cached tracks, and all that is bound to them. */
  @Override
  public void close() {
    isClosed = true;
    if (!parts.context().isStopped()) {
      parts.unpersist(false);
    }
  }

  private JavaRDD<Part> cached() {
    if (isClosed) {
      throw new IllegalStateException("The pool has been closed.");
    }
    return parts;
  }

  private static List<double[]> terms(
      JavaRDD<Part> parts, long key, Task<LogDensity> open, double[] point) {
    return Jobs.collect(parts.map(part -> part.evaluate(key, open, point)));
  }

  private static void release(JavaRDD<Part> parts, long key) {
    parts.foreach(part -> part.release(key));
  }
}
