package io.spoor.benchmarks.dlm;

import io.spoor.benchmarks.OnEachBackend;
import io.spoor.benchmarks.Problem;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;

/** The time of each draw in a batch, with its variance. */
@OperationsPerInvocation(DrawBenchmark.DRAWS)
public class DrawBenchmark extends OnEachBackend implements Problem.Source {
  static final int DRAWS = 128;

  /** Steps x rows in each x coefficients. */
  @Param({"61x92x10", "200x1x3", "8x300x128"})
  public String size;

  private final double[] variances = new double[DRAWS];
  private BoundDlm model;
  private double[] paths;
  private double[] outcomes;

  @Setup
  @Override
  public void bind() {
    model = new BoundDlm(backend(), size);
    paths = new double[DRAWS * model.steps * model.columns];
    outcomes = new double[DRAWS * model.rows];
    model.kernel.simulatePaths(1, 0, variances, paths);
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
  public double[] samplePaths() {
    model.kernel.samplePaths(0, 1, 0, variances, paths);
    return paths;
  }

  @Benchmark
  public double[] simulatePaths() {
    model.kernel.simulatePaths(1, 0, variances, paths);
    return paths;
  }

  @Benchmark
  public double[] simulateOutcomes() {
    model.kernel.simulateOutcomes(1, 0, variances, paths, outcomes);
    return outcomes;
  }
}
