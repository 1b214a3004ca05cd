package io.spoor.validation.hardening;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.spoor.kernels.Backend;
import io.spoor.validation.Child;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Long calls stop when interrupted, and let the collector run. {@link GuestTimes} times both. */
class LongCallTest {
  static Set<String> names() {
    return LongCall.ALL.keySet();
  }

  private static void assumeNative() {
    assumeTrue(Backend.auto().name().equals("cpu"), "this build has no native back end");
  }

  @AfterEach
  void clearInterrupt() {
    Thread.interrupted();
  }

  @ParameterizedTest
  @MethodSource("names")
  void anInterruptStopsTheReferenceAndLeavesItUsable(String name) {
    stopsAndRecovers(LongCall.ALL.get(name).make(Backend.reference(), 0.01));
  }

  @ParameterizedTest
  @MethodSource("names")
  void anInterruptStopsNativeCodeAndLeavesItUsable(String name) {
    assumeNative();
    stopsAndRecovers(LongCall.ALL.get(name).make(Backend.auto(), 0.25));
  }

  private static void stopsAndRecovers(LongCall call) {
    try (call) {
      double expected = call.call().getAsDouble();
      assertThat(expected).isFinite();
      Thread.currentThread().interrupt();
      assertThatThrownBy(call.call()::getAsDouble).isInstanceOf(CancellationException.class);
      assertThat(Thread.interrupted()).as("the interrupt is kept").isTrue();
      assertThat(call.call().getAsDouble()).isEqualTo(expected);
    }
  }

  @Test
  void aShortCallFinishesOnAnInterruptedThread() {
    for (Backend backend : List.of(Backend.reference(), Backend.auto())) {
      try (LongCall call = LongCall.exponential(backend, 3, 40)) {
        double expected = call.call().getAsDouble();
        Thread.currentThread().interrupt();
        assertThat(call.call().getAsDouble()).isEqualTo(expected);
        Thread.interrupted();
      }
    }
  }

  /** A JVM that checks JNI also reports any call that is not allowed while arrays are pinned. */
  @ParameterizedTest
  @ValueSource(strings = {"-XX:+UseG1GC", "-Xcheck:jni"})
  void collectionsRunDuringCallsAndChangeNoResult(String option) {
    ProcessBuilder jvm = Child.jvm(option, "-Xmx128m", "-Xmn8m", Collecting.class.getName());
    if (option.contains("G1")) {
      jvm.command().remove("-XX:+UseSerialGC");
    }
    assertThat(Child.run(jvm).succeeded())
        .contains("java: cancelled", Backend.auto() + ": cancelled", "same results: true")
        .doesNotContainIgnoringCase("JNI");
  }

  static final class Collecting {
    static volatile Object garbage = "";

    private Collecting() {}

    public static void main(String[] args) throws InterruptedException {
      for (Backend backend : List.of(Backend.reference(), Backend.auto())) {
        System.out.println(backend + ": " + collectDuringEndlessCall(backend));
      }
      double expected = freshCall();
      Thread allocator = new Thread(() -> collect(Integer.MAX_VALUE));
      allocator.setDaemon(true);
      allocator.start();
      boolean isSame = true;
      for (int round = 1; round <= 8; round++) {
        // A new thread remembers no long call, and so starts on pinned arrays.
        isSame &=
            CompletableFuture.supplyAsync(Collecting::freshCall, work -> new Thread(work).start())
                    .join()
                == expected;
      }
      System.out.println("same results: " + isSame);
    }

    /** New arrays are young, so a collection during the call moves them. */
    private static double freshCall() {
      try (LongCall call = LongCall.sweeps(Backend.auto(), 500)) {
        return call.call().getAsDouble();
      }
    }

    /** If the call held up the collector, or ignored the interrupt, this would never return. */
    private static String collectDuringEndlessCall(Backend backend) throws InterruptedException {
      CompletableFuture<String> outcome = new CompletableFuture<>();
      CountDownLatch bound = new CountDownLatch(1);
      Thread worker =
          new Thread(
              () -> {
                try (LongCall call = LongCall.sweeps(backend, Integer.MAX_VALUE)) {
                  bound.countDown();
                  outcome.complete("finished with " + call.call().getAsDouble());
                } catch (CancellationException e) {
                  outcome.complete("cancelled");
                }
              });
      worker.start();
      bound.await();
      collect(50);
      worker.interrupt();
      worker.join();
      return outcome.getNow("failed");
    }

    /** Allocates until there have been so many more collections. */
    private static void collect(int count) {
      long before = collections();
      while (collections() - before < count) {
        garbage = new byte[1 << 17];
      }
    }

    private static long collections() {
      return ManagementFactory.getGarbageCollectorMXBeans().stream()
          .mapToLong(GarbageCollectorMXBean::getCollectionCount)
          .sum();
    }
  }
}
