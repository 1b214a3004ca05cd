package io.spoor.validation.hardening;

import static org.assertj.core.api.Assertions.assertThat;

import io.spoor.kernels.Backend;
import io.spoor.validation.Child;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Measures, for each kernel at a size that takes over a second, the longest stall of a thread that
 * only allocates, and the time from an interrupt to the call's return. It needs two idle cores and
 * 8 GB. Its name keeps it out of the suites: run it with {@code -Dtest=GuestTimes}.
 */
final class GuestTimes {
  private static final double AIMED_SECONDS = 1.2;
  private static final double LARGEST_STALL_SHARE = 0.05;
  private static final double LONGEST_STOP_SECONDS = 1;

  static volatile Object garbage = "";

  @ParameterizedTest
  @ValueSource(strings = {"G1", "Serial"})
  void measure(String collector) {
    ProcessBuilder jvm =
        Child.jvm(
            "-XX:+Use" + collector + "GC",
            "-Xms4g",
            "-Xmx4g",
            "-Xmn32m",
            GuestTimes.class.getName());
    jvm.command().remove("-XX:+UseSerialGC");
    String table = Child.run(jvm).succeeded();
    System.out.println("With the " + collector + " collector:\n" + table);
    assertThat(table).doesNotContain("OVER");
  }

  /** Prints a table. An argument keeps only the calls whose names contain it. */
  public static void main(String[] args) throws InterruptedException {
    System.out.printf(
        "%-5s %-20s %8s %9s %7s %8s%n", "", "", "call, s", "stall, ms", "share", "stop, ms");
    for (Backend backend : List.of(Backend.auto(), Backend.reference())) {
      for (String name : LongCall.ALL.keySet()) {
        if (args.length == 0 || name.contains(args[0])) {
          report(backend, name);
        }
      }
      try (LongCall call = LongCall.exponential(backend, 2000, 1)) {
        double stop = secondsToStop(call, 0.5);
        System.out.printf(
            "%-5s %-47s %8.0f%s%n",
            backend,
            "exponential, 2000 x 2000",
            1e3 * stop,
            stop > LONGEST_STOP_SECONDS ? " OVER" : "");
      }
    }
  }

  /** Grows the call until it takes long enough. */
  private static void report(Backend backend, String name) throws InterruptedException {
    for (double scale = 0.05; ; ) {
      try (LongCall call = LongCall.ALL.get(name).make(backend, scale)) {
        Timing timing = time(call);
        if (timing.seconds > 1) {
          double share = timing.stall / timing.seconds;
          double stop = secondsToStop(call, 0.1);
          boolean isOver = share > LARGEST_STALL_SHARE || stop > LONGEST_STOP_SECONDS;
          System.out.printf(
              "%-5s %-20s %8.2f %9.0f %6.1f%% %8.0f%s%n",
              backend,
              name,
              timing.seconds,
              1e3 * timing.stall,
              100 * share,
              1e3 * stop,
              isOver ? " OVER" : "");
          return;
        }
        // A very short call is too rough a guide to the long one.
        scale *=
            timing.seconds < 0.1
                ? Math.min(10, 0.15 / timing.seconds)
                : AIMED_SECONDS / timing.seconds;
      }
    }
  }

  private record Timing(double seconds, double stall) {}

  private static Timing time(LongCall call) throws InterruptedException {
    // Otherwise the first collections would be long from moving the call's new arrays.
    System.gc();
    AtomicBoolean isRunning = new AtomicBoolean(true);
    AtomicLong longest = new AtomicLong();
    Thread allocator =
        new Thread(
            () -> {
              for (long before = System.nanoTime(); isRunning.get(); ) {
                garbage = new byte[1 << 15];
                long now = System.nanoTime();
                longest.accumulateAndGet(now - before, Math::max);
                before = now;
              }
            });
    allocator.start();
    long start = System.nanoTime();
    garbage = call.call().getAsDouble();
    long end = System.nanoTime();
    isRunning.set(false);
    allocator.join();
    return new Timing((end - start) / 1e9, longest.get() / 1e9);
  }

  /** Interrupts the call after a delay. A call that finishes all the same never stopped. */
  private static double secondsToStop(LongCall call, double delay) throws InterruptedException {
    AtomicBoolean wasCancelled = new AtomicBoolean();
    Thread worker =
        new Thread(
            () -> {
              try {
                garbage = call.call().getAsDouble();
              } catch (CancellationException e) {
                wasCancelled.set(true);
              }
            });
    worker.start();
    Thread.sleep((long) (1e3 * delay));
    long start = System.nanoTime();
    worker.interrupt();
    worker.join();
    return wasCancelled.get() ? (System.nanoTime() - start) / 1e9 : Double.POSITIVE_INFINITY;
  }
}
