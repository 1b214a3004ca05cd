package io.spoor.cli.serve;

import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.eclipse.jetty.http.HttpStatus;

/** Runs evaluations against the clock. */
final class Evaluations {
  private Evaluations() {}

  /**
   * Returns the work's answer, or interrupts it and refuses when the time is up. A native call
   * notices no interrupt, so the work has a thread of its own, which can outlast this call.
   *
   * @param ended runs once, when the work has really stopped
   */
  static <T> T within(int seconds, Callable<T> work, Runnable ended) throws InterruptedException {
    FutureTask<T> task = new FutureTask<>(work);
    start(task, ended);
    try {
      return task.get(seconds, TimeUnit.SECONDS);
    } catch (TimeoutException e) {
      throw new Refusal(
          HttpStatus.UNPROCESSABLE_ENTITY_422,
          "the evaluation ran for longer than this server's limit of %s s; send less, or raise --eval-timeout"
              .formatted(seconds));
    } catch (ExecutionException e) {
      Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
      if (cause instanceof Error error) {
        throw error;
      }
      throw cause instanceof RuntimeException known ? known : new IllegalStateException(cause);
    } finally {
      task.cancel(true);
    }
  }

  private static void start(FutureTask<?> task, Runnable ended) {
    try {
      Thread thread =
          new Thread(
              () -> {
                task.run();
                ended.run();
              },
              "spoor-eval");
      thread.setDaemon(true);
      thread.start();
    } catch (OutOfMemoryError noThread) {
      ended.run();
      throw noThread;
    }
  }
}
