package io.spoor.validation.hardening;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.spoor.cli.shell.CommandFamily;
import io.spoor.cli.shell.Probe;
import io.spoor.kernels.Backend;
import io.spoor.kernels.hmm.HmmKernel;
import io.spoor.validation.Child;
import io.spoor.validation.parity.Parity;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.ServiceLoader;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Kernels give their memory back, closed or not, and survive being closed at a bad moment. */
class LifetimeTest {
  private static final Path STATUS = Path.of("/proc/self/status");

  private static long growth(String mode, String... heap) {
    assumeTrue(Files.exists(STATUS), "resident memory is read from /proc");
    List<String> arguments = new ArrayList<>(List.of(heap));
    // A heap that is all resident from the start cannot be mistaken for a leak.
    arguments.addAll(List.of("-XX:+AlwaysPreTouch", Cycles.class.getName(), mode));
    String output = Child.run(Child.jvm(arguments.toArray(String[]::new))).succeeded();
    return Long.parseLong(output.replaceAll("(?s).*grew (-?\\d+) MB.*", "$1"));
  }

  /** A leak would come to gigabytes. Forgotten handles may reach 64 MB before a collection. */
  @ParameterizedTest
  @ValueSource(strings = {"closed", "forgotten"})
  void aHundredThousandHandlesFitASmallHeap(String mode) {
    assertThat(growth(mode, "-Xms128m", "-Xmx128m")).isLessThan(mode.equals("closed") ? 32 : 128);
  }

  @Test
  void forgottenHandlesDoNotWaitForALargeHeapToFill() {
    assertThat(growth("forgotten", "-Xms1g", "-Xmx1g")).isLessThan(128);
  }

  @Test
  @Tag("long")
  void noFamilyLeaks() {
    assertThat(growth("probes", "-Xms128m", "-Xmx128m")).isLessThan(32);
  }

  @ParameterizedTest
  @MethodSource(Parity.ALL)
  void closingDuringCallsFromOtherThreadsIsSafe(Backend backend) throws InterruptedException {
    double[] two = new double[2];
    double[] four = new double[4];
    double[] emission = new double[400];
    for (int round = 0; round < 20; round++) {
      HmmKernel kernel = backend.hmm().bind(2, new int[] {200});
      double expected = kernel.logLikelihood(two, four, emission);
      CountDownLatch busy = new CountDownLatch(2);
      Runnable caller =
          () ->
              assertThatIllegalStateException()
                  .isThrownBy(
                      () -> {
                        busy.countDown();
                        while (kernel.logLikelihood(two, four, emission) == expected) {
                          LockSupport.parkNanos(1000);
                        }
                      });
      CompletableFuture<?> both =
          CompletableFuture.allOf(
              CompletableFuture.runAsync(caller, task -> new Thread(task).start()),
              CompletableFuture.runAsync(caller, task -> new Thread(task).start()));
      busy.await();
      kernel.close();
      kernel.close();
      assertThat(both.handle((result, failure) -> failure).join()).isNull();
    }
  }

  /** Prints how much resident memory grows after the first tenth of many cycles. */
  public static final class Cycles {
    private Cycles() {}

    public static void main(String[] args) throws IOException {
      Backend backend = Backend.auto();
      List<Probe> probes = new ArrayList<>();
      ServiceLoader.load(CommandFamily.class).forEach(family -> probes.addAll(family.probes()));
      int cycles = args[0].equals("probes") ? 3_000 : 100_000;
      long early = 0;
      for (int cycle = 0; cycle < cycles; cycle++) {
        switch (args[0]) {
          case "probes" ->
              probes.forEach(probe -> assertThat(probe.run().apply(backend)).isNotEmpty());
          case "closed" -> backend.hmm().bind(3, new int[] {100, 50}).close();
          default -> backend.hmm().bind(3, new int[] {100, 50});
        }
        early = cycle == cycles / 10 ? residentMegabytes() : early;
      }
      System.out.println("grew " + (residentMegabytes() - early) + " MB");
    }

    private static long residentMegabytes() throws IOException {
      return Long.parseLong(Files.readString(STATUS).replaceAll("(?s).*VmRSS:\\s*(\\d+).*", "$1"))
          >> 10;
    }
  }
}
