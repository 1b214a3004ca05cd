package io.spoor.benchmarks.dlm;

import io.spoor.benchmarks.Problem;
import io.spoor.kernels.Backend;
import io.spoor.kernels.dlm.DlmDesign;
import io.spoor.kernels.dlm.DlmKernel;
import io.spoor.kernels.dlm.DlmSystem;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The paper's model on random data, bound and filtered once. */
final class BoundDlm {
  final int steps;
  final int columns;
  final int rows;
  final int series;
  final double[] covariates;
  final double[] outcomes;
  final double[] logMarginals;
  final DlmKernel kernel;

  /** Takes steps x rows x coefficients, then perhaps "/series" and "/dense". */
  BoundDlm(Backend backend, String size) {
    String[] parts = size.split("[x/]", -1);
    int each = Integer.parseInt(parts[1]);
    steps = Integer.parseInt(parts[0]);
    columns = Integer.parseInt(parts[2]);
    series = parts.length > 3 ? Integer.parseInt(parts[3]) : 1;
    rows = steps * each;
    Random random = new Random(1);
    int[] offsets = IntStream.rangeClosed(0, steps).map(t -> t * each).toArray();
    covariates = normals(random, rows * columns);
    DlmDesign design = DlmDesign.of(columns, offsets, covariates);
    if (parts.length > 4) {
      design =
          design.withDenseNoise(
              IntStream.range(0, rows * each)
                  .mapToDouble(i -> i / each % each == i % each ? 1 : 0.3)
                  .toArray());
    }
    outcomes = normals(random, series * rows);
    logMarginals = new double[series];
    kernel = backend.dlm().bind(DlmSystem.of(columns), design);
    kernel.filter(outcomes, logMarginals);
  }

  /** Describes one series with identity noise, and gives its smoothed moments. */
  void describe(Problem problem) {
    double[] means = new double[steps * columns];
    double[] scales = new double[means.length * columns];
    kernel.smooth(means, scales, null);
    problem.add("shape", IntStream.of(steps, rows / steps, columns));
    problem.add("design", covariates).add("outcomes", outcomes);
    problem.add("means", means).add("scales", scales);
  }

  private static double[] normals(Random random, int count) {
    return DoubleStream.generate(random::nextGaussian).limit(count).toArray();
  }
}
