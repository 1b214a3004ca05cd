package io.spoor.cuda.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.spoor.kernels.Backend;
import io.spoor.kernels.hmm.MovementData;
import io.spoor.kernels.hmm.MovementKernel;
import io.spoor.kernels.hmm.MovementLayout;
import java.util.Collections;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;

/** A device that fails gives a message with a remedy, and nothing is left behind on it. */
class FailureTest {
  private static double[] gradient() {
    SplittableRandom random = new SplittableRandom(1);
    MovementLayout layout = MovementLayout.of(2, 1);
    double[] steps = random.doubles(90, 0.1, 3).toArray();
    double[] angles = random.doubles(90, -3, 3).toArray();
    MovementData data = MovementData.of(new int[] {70, 20}, steps, angles);
    double[] gradient = new double[layout.size()];
    try (MovementKernel kernel = Backend.named("cuda").hmm().bind(layout, data)) {
      kernel.gradient(random.doubles(layout.size(), 0.2, 0.9).toArray(), gradient);
    }
    return gradient;
  }

  private static void assertNothingLeft(long allocations) {
    assertThat(StandIn.get(StandIn.ALLOCATIONS)).isLessThanOrEqualTo(allocations);
    assertThat(StandIn.get(StandIn.CONTEXT_DEPTH)).isZero();
  }

  @Test
  void aFailureOfAnyCallIsReported() {
    StandIn.assume();
    double[] expected = gradient();
    long allocations = StandIn.get(StandIn.ALLOCATIONS);
    int call = 1;
    while (true) {
      StandIn.set(StandIn.FAIL_AFTER, call++);
      Throwable failure = catchThrowable(FailureTest::gradient);
      if (StandIn.get(StandIn.FAIL_AFTER) > 0) {
        break;
      }
      assertThat(failure).hasMessageStartingWith("the GPU failed").hasMessageContaining("cpu");
      assertNothingLeft(allocations);
    }
    StandIn.set(StandIn.FAIL_AFTER, 0);
    assertThat(call).isGreaterThan(10);
    assertThat(gradient()).containsExactly(expected);
  }

  @Test
  void fullMemoryIsReported() {
    StandIn.assume();
    long capacity = StandIn.get(StandIn.CAPACITY);
    long allocations = StandIn.get(StandIn.ALLOCATIONS);
    StandIn.set(StandIn.CAPACITY, 2000);
    try {
      assertThatThrownBy(FailureTest::gradient)
          .isInstanceOf(OutOfMemoryError.class)
          .hasMessageContaining("too little free memory", "less data");
    } finally {
      StandIn.set(StandIn.CAPACITY, capacity);
    }
    assertNothingLeft(allocations);
  }

  @Test
  void theStandInCatchesAWriteBeyondAnArray() {
    StandIn.assume();
    try (Workspace gpu = new Workspace(StandIn.device())) {
      DeviceArray sums = gpu.doubles(2);
      gpu.sumRows(gpu.copyOf(new double[] {1, 2, 3}), 3, 1, sums);
      assertThatIllegalStateException()
          .isThrownBy(() -> sums.download(new double[2]))
          .withMessageContaining("CUDA_ERROR_ILLEGAL_ADDRESS");
    } finally {
      StandIn.set(StandIn.CLEAR_FAULT, 0);
    }
  }

  @Test
  void argumentsThatDoNotFitTheKernelAreRefused() {
    try (Workspace gpu = new Workspace(StandIn.device())) {
      DeviceArray one = gpu.doubles(1);
      Kernel sums = gpu.kernel("core/sums.cu", "core_sum_rows");
      assertThatThrownBy(() -> sums.with(one).with(1).with(one).launchBlocks(1))
          .hasMessageContaining("core_sum_rows");
    }
  }

  @Test
  void manyThreadsGetTheSameBits() throws Exception {
    double[] expected = gradient();
    Callable<double[]> task = FailureTest::gradient;
    ExecutorService pool = Executors.newFixedThreadPool(8);
    try {
      for (Future<double[]> result : pool.invokeAll(Collections.nCopies(64, task))) {
        assertThat(result.get()).containsExactly(expected);
      }
    } finally {
      pool.shutdown();
    }
  }
}
