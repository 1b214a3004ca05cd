package io.spoor.benchmarks.group;

import io.spoor.benchmarks.OnEachBackend;
import io.spoor.kernels.group.GroupKernels;
import java.util.SplittableRandom;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Setup;

/** The leader-follower law over 1,000 intervals, on both sides of the switch to a series. */
public class ClosedFormsBenchmark extends OnEachBackend {
  private final double[] intervals = new SplittableRandom(1).doubles(1000, 0, 2).toArray();
  private GroupKernels kernels;

  @Setup
  public void bind() {
    kernels = backend().group();
  }

  @Benchmark
  public double[] transitions() {
    return kernels.transitions(0.2, 0.1, 0.86, 0.2, intervals);
  }
}
