package io.spoor.benchmarks.dlm;

import io.spoor.benchmarks.OnEachBackend;
import io.spoor.benchmarks.Problem;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;

/** Filtering and smoothing. Every call of {@code filter} starts again from the raw rows. */
public class FilterBenchmark extends OnEachBackend implements Problem.Source {
  /** Steps x rows in each x coefficients / series. */
  @Param({"61x92x10", "200x1x2", "61x92x10/256", "61x93x13/1/dense", "8x300x128", "2x300x256"})
  public String size;

  private BoundDlm model;
  private double[] means;
  private double[] scales;
  private double[] rates;

  @Setup
  @Override
  public void bind() {
    model = new BoundDlm(backend(), size);
    means = new double[model.series * model.steps * model.columns];
    scales = new double[model.steps * model.columns * model.columns];
    rates = new double[model.series * model.steps];
  }

  @Override
  public void describe(Problem problem) {
    model.describe(problem);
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

  @Benchmark
  public double[] refilter() {
    model.kernel.refilter(0.5, model.logMarginals);
    return model.logMarginals;
  }

  @Benchmark
  public double[] filteredMoments() {
    model.kernel.filtered(means, scales, rates);
    return means;
  }
}
