package io.spoor.validation.parity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import io.spoor.kernels.Backend;
import java.lang.management.ManagementFactory;
import java.util.List;

/**
 * What every family's parity tests share. Name a method of this class as a {@code MethodSource}.
 */
public final class Parity {
  public static final String ALL = "io.spoor.validation.parity.Parity#all";

  private Parity() {}

  /** Returns the reference, and each instruction set and device that runs here. */
  public static List<Backend> all() {
    return Backend.available();
  }

  /** Returns those but the reference; none in a Java-only build. */
  public static List<Backend> accelerated() {
    return all().subList(1, all().size());
  }

  /** Asserts equality within {@code tolerance} times the larger of 1 and the expected size. */
  public static void assertClose(String what, double actual, double expected, double tolerance) {
    assertClose(what, new double[] {actual}, new double[] {expected}, tolerance);
  }

  /** The same for each element. Infinities must match, and NaN matches nothing. */
  public static void assertClose(
      String what, double[] actual, double[] expected, double tolerance) {
    assertThat(actual).as(what).hasSameSizeAs(expected);
    for (int i = 0; i < expected.length; i++) {
      double allowed = tolerance * Math.max(1, Math.abs(expected[i]));
      boolean close = Double.isFinite(allowed) && Math.abs(actual[i] - expected[i]) <= allowed;
      if (!close && actual[i] != expected[i]) {
        fail("%s[%d] is %s, not %s", what, i, actual[i], expected[i]);
      }
    }
  }

  /** Asserts that a call, once warm, allocates nothing on the Java heap. */
  public static void assertAllocatesNothing(Runnable call) {
    var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
    int calls = 200;
    long fewest = Long.MAX_VALUE;
    for (int round = 0; round < 3; round++) {
      long before = threads.getCurrentThreadAllocatedBytes();
      for (int i = 0; i < calls; i++) {
        call.run();
      }
      fewest = Math.min(fewest, threads.getCurrentThreadAllocatedBytes() - before);
    }
    assertThat(fewest).as("bytes allocated by %d calls", calls).isLessThan(calls);
  }
}
