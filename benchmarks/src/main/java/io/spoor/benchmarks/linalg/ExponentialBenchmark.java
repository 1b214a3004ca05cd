package io.spoor.benchmarks.linalg;

import io.spoor.benchmarks.OnEachBackend;
import io.spoor.benchmarks.Problem;
import io.spoor.kernels.linalg.ExponentialKernel;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;

/** Exponentials of normal matrices over the root of their size. */
public class ExponentialBenchmark extends OnEachBackend implements Problem.Source {
  /** The rows, then the number of matrices if there are several. */
  @Param({"2", "6", "6x1000", "13", "64", "65", "256"})
  public String size;

  private int rows;
  private ExponentialKernel kernel;
  private double[] matrices;
  private double[] results;

  @Setup
  @Override
  public void bind() {
    String[] parts = size.split("x", -1);
    rows = Integer.parseInt(parts[0]);
    SplittableRandom random = new SplittableRandom(1);
    matrices = new double[rows * rows * (parts.length > 1 ? Integer.parseInt(parts[1]) : 1)];
    Arrays.setAll(matrices, i -> random.nextGaussian() / Math.sqrt(rows));
    results = new double[matrices.length];
    kernel = backend().linalg().bindExponential(rows);
  }

  @Override
  public void describe(Problem problem) {
    problem.add("size", rows).add("matrices", matrices).add("results", exp());
  }

  @TearDown
  public void close() {
    kernel.close();
  }

  @Benchmark
  public double[] exp() {
    kernel.exp(matrices, results);
    return results;
  }
}
