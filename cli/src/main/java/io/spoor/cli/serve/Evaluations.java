package io.spoor.cli.serve;

import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.eclipse.jetty.http.HttpStatus;

/**
 * Runs evaluations against the clock, each on a thread of its own, so that a request is answered
 * and gives up its place on time even if its work is slow to stop. Thread-safe.
 */
final class Evaluations {
  static final String CROWDED = "too many evaluations that ran out of time are still stopping";

  private final int seconds;
  private final Semaphore threads;

  /** Takes the number of requests at once. As many evaluations again may be stopping. */
  Evaluations(int seconds, int requests) {
    this.seconds = seconds;
    threads = new Semaphore(2 * requests);
  }

  boolean hasRoom() {
    return threads.availablePermits() > 0;
  }

  /** Returns the work's answer, or interrupts it and refuses when the time is up. */
  <T> T run(Callable<T> work) throws InterruptedException {
    FutureTask<T> task = new FutureTask<>(work);
    start(task);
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

  private void start(FutureTask<?> task) throws InterruptedException {
    if (!threads.tryAcquire(1, TimeUnit.SECONDS)) {
      throw Refusal.unavailable(CROWDED);
    }
    try {
      Thread thread =
          new Thread(
              () -> {
                task.run();
                threads.release();
              },
              "spoor-eval");
      thread.setDaemon(true);
      thread.start();
    } catch (OutOfMemoryError noThread) {
      threads.release();
      throw noThread;
    }
  }
}
