package io.spoor.benchmarks.linalg;

import io.spoor.benchmarks.OnEachBackend;
import io.spoor.kernels.linalg.OuKernel;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;

/** The law of a stable process with a dense drift, over 100 intervals and in the limit. */
public class OuBenchmark extends OnEachBackend {
  @Param({"6", "51"})
  public int size;

  private final double[] intervals = new SplittableRandom(1).doubles(100, 0.1, 5).toArray();
  private OuKernel kernel;
  private double[] transitions;
  private double[] covariances;

  @Setup
  public void bind() {
    SplittableRandom random = new SplittableRandom(2);
    double[] drift = new double[size * size];
    Arrays.setAll(drift, i -> random.nextDouble(-1, 1) / size - (i % (size + 1) == 0 ? 1 : 0));
    kernel = backend().linalg().bindOu(size, drift, random.doubles(drift.length).toArray());
    transitions = new double[intervals.length * drift.length];
    covariances = new double[transitions.length];
  }

  @TearDown
  public void close() {
    kernel.close();
  }

  @Benchmark
  public double[] transitions() {
    kernel.transitions(intervals, transitions, covariances);
    return covariances;
  }

  @Benchmark
  public double[] stationary() {
    return kernel.stationaryCovariance();
  }
}
