package io.spoor.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Runs numbered tasks on several threads. No task outlives the call, so the caller may free what
 * the tasks used. The first failure interrupts the other tasks and is rethrown as it is; an
 * interrupt of the caller becomes a {@link CancellationException} and leaves the flag set.
 */
public final class Parallel {
  private final int count;
  private final IntConsumer task;
  private final Thread[] workers;
  private final AtomicInteger next = new AtomicInteger();
  private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();

  private Parallel(int threads, int count, IntConsumer task) {
    this.count = count;
    this.task = task;
    this.workers = new Thread[threads];
  }

  /** Returns the number of threads to use when the user names none. */
  public static int defaultThreads() {
    return Runtime.getRuntime().availableProcessors();
  }

  /** Throws if this thread has been interrupted; long tasks call it regularly. */
  public static void checkInterrupt() {
    if (Thread.currentThread().isInterrupted()) {
      throw cancelled();
    }
  }

  /** Runs tasks 0 to {@code count - 1} on at most {@code threads} threads. */
  public static void run(int threads, int count, IntConsumer task) {
    checkInterrupt();
    if (Math.min(threads, count) > 1) {
      new Parallel(Math.min(threads, count), count, task).runAll();
      return;
    }
    for (int i = 0; i < count; i++) {
      task.accept(i);
      checkInterrupt();
    }
  }

  /** As {@link #run}, and returns the tasks' results in order of their numbers. */
  public static <T> List<T> map(int threads, int count, IntFunction<T> task) {
    AtomicReferenceArray<T> slots = new AtomicReferenceArray<>(count);
    run(threads, count, i -> slots.set(i, task.apply(i)));
    List<T> results = new ArrayList<>(count);
    for (int i = 0; i < count; i++) {
      results.add(slots.get(i));
    }
    return results;
  }

  private void runAll() {
    for (int w = 0; w < workers.length; w++) {
      workers[w] = new Thread(this::work, "spoor-" + (w + 1));
      workers[w].setDaemon(true);
    }
    try {
      for (Thread worker : workers) {
        worker.start();
      }
    } catch (OutOfMemoryError e) {
      fail(e);
    }
    awaitWorkers();
    Throwable thrown = failure.get();
    if (thrown instanceof Error error) {
      throw error;
    }
    if (thrown != null) {
      throw thrown instanceof RuntimeException e ? e : new IllegalStateException(thrown);
    }
  }

  private void awaitWorkers() {
    boolean interrupted = false;
    for (Thread worker : workers) {
      while (worker.isAlive()) {
        try {
          worker.join();
        } catch (InterruptedException e) {
          interrupted = true;
          fail(cancelled());
        }
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  private void work() {
    try {
      while (failure.get() == null) {
        int i = next.getAndIncrement();
        if (i >= count) {
          return;
        }
        task.accept(i);
      }
    } catch (Throwable e) {
      fail(e);
    }
  }

  private void fail(Throwable cause) {
    if (failure.compareAndSet(null, cause)) {
      for (Thread worker : workers) {
        worker.interrupt();
      }
    }
  }

  private static CancellationException cancelled() {
    return new CancellationException("The work was interrupted.");
  }
}
