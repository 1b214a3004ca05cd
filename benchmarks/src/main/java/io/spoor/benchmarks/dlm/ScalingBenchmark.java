package io.spoor.benchmarks.dlm;

import io.spoor.benchmarks.OnEachBackend;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;

/** Whether cost is linear in rows and in steps: each second size is 100 times the first. */
public class ScalingBenchmark extends OnEachBackend {
  /** Steps x rows in each x coefficients. */
  @Param({"10x1000x10", "10x100000x10", "1000x12x10", "100000x12x10"})
  public String size;

  private BoundDlm model;
  private double[] means;
  private double[] scales;

  @Setup
  public void bind() {
    model = new BoundDlm(backend(), size);
    means = new double[model.steps * model.columns];
    scales = new double[means.length * model.columns];
  }

  @TearDown
  public void close() {
    model.kernel.close();
  }

  @Benchmark
  public double[] filterAndSmooth() {
    model.kernel.filter(model.outcomes, model.logMarginals);
    model.kernel.smooth(means, scales, null);
    return means;
  }
}
