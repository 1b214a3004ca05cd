package io.spoor.spark;

import io.spoor.InputException;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import org.apache.spark.api.java.JavaFutureAction;
import org.apache.spark.api.java.JavaRDD;

/** Runs Spark jobs by the rules of the rest of Spoor. */
final class Jobs {
  private Jobs() {}

  /**
   * Returns an RDD's elements in order.
   *
   * @throws InputException as a task threw it
   * @throws CancellationException if this thread is interrupted, which cancels the job
   */
  static <T> List<T> collect(JavaRDD<T> results) {
    JavaFutureAction<List<T>> job = results.collectAsync();
    try {
      return job.get();
    } catch (InterruptedException e) {
      job.cancel(true);
      Thread.currentThread().interrupt();
      throw new CancellationException("interrupted");
    } catch (ExecutionException e) {
      for (Throwable cause = e; cause != null; cause = cause.getCause()) {
        if (cause instanceof InputException refusal) {
          throw new InputException(String.valueOf(refusal.getMessage()), e);
        }
      }
      throw new IllegalStateException("A Spark job failed: " + e.getCause(), e);
    }
  }
}
