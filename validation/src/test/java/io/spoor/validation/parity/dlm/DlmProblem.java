package io.spoor.validation.parity.dlm;

import io.spoor.kernels.Backend;
import io.spoor.kernels.dlm.DlmDesign;
import io.spoor.kernels.dlm.DlmKernel;
import io.spoor.kernels.dlm.DlmSystem;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A random model with outcomes. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record DlmProblem(DlmSystem system, DlmDesign design, int series, double[] outcomes) {
  /** Takes how many matrices G there are, where 0 is the identity; W varies if G does. */
  public static DlmProblem random(
      Random random, int p, int[] rows, DlmDesign.Noise noise, int matrices, int series) {
    int[] offsets = new int[rows.length + 1];
    for (int t = 0; t < rows.length; t++) {
      offsets[t + 1] = offsets[t] + rows[t];
    }
    int total = offsets[rows.length];
    DlmDesign design = DlmDesign.of(p, offsets, normals(random, total * p, 1));
    design =
        switch (noise) {
          case IDENTITY -> design;
          case DIAGONAL -> design.withDiagonalNoise(random.doubles(total, 0.2, 3).toArray());
          case DENSE -> design.withDenseNoise(definite(random, IntStream.of(rows)));
        };
    DlmSystem system =
        DlmSystem.of(p)
            .withVariancePrior(4.5, 2)
            .withPriorMean(normals(random, p, 1))
            .withPriorScale(definite(random, IntStream.of(p)))
            .withEvolutions(
                definite(random, IntStream.range(0, Math.max(1, matrices)).map(t -> p)));
    if (matrices > 0) {
      system = system.withTransitions(normals(random, matrices * p * p, 0.8 / Math.sqrt(p)));
    }
    return new DlmProblem(system, design, series, normals(random, series * total, 2));
  }

  static double[] normals(Random random, int count, double sd) {
    return DoubleStream.generate(() -> sd * random.nextGaussian()).limit(count).toArray();
  }

  /** Returns positive definite matrices of these sizes, end to end. */
  private static double[] definite(Random random, IntStream sizes) {
    DoubleStream.Builder values = DoubleStream.builder();
    sizes.forEach(
        n -> {
          double[] a = normals(random, n, 0.7);
          double[] b = normals(random, n, 0.7);
          for (int i = 0; i < n * n; i++) {
            values.add(a[i / n] * a[i % n] + b[i / n] * b[i % n] + (i / n == i % n ? 0.3 : 0));
          }
        });
    return values.build().toArray();
  }

  DlmKernel bind(Backend backend) {
    return backend.dlm().bind(system, design);
  }

  int pathLength() {
    return design.steps() * design.columns();
  }

  /** Returns what every method of a kernel writes, by name. */
  Map<String, double[]> answers(DlmKernel kernel, int draws) {
    int p = design.columns();
    Map<String, double[]> all = new LinkedHashMap<>();
    kernel.filter(outcomes, add(all, "log marginals", series));
    kernel.filtered(
        add(all, "filtered means", series * pathLength()),
        add(all, "filtered scales", pathLength() * p),
        add(all, "rates", series * design.steps()));
    kernel.smooth(
        add(all, "means", series * pathLength()),
        add(all, "scales", pathLength() * p),
        add(all, "lag one", (pathLength() - p) * p));
    kernel.lastRoot(add(all, "root", p * p));
    kernel.samplePaths(
        series - 1, 7, 3, add(all, "variances", draws), add(all, "paths", draws * pathLength()));
    double[] variances = add(all, "prior variances", draws);
    double[] paths = add(all, "prior paths", draws * pathLength());
    kernel.simulatePaths(-7, 1L << 40, variances, paths);
    kernel.simulateOutcomes(-7, 5, variances, paths, add(all, "outcomes", draws * design.rows()));
    kernel.refilter(0.03, add(all, "log marginals with less W", series));
    return all;
  }

  Map<String, double[]> answers(Backend backend, int draws) {
    try (DlmKernel kernel = bind(backend)) {
      return answers(kernel, draws);
    }
  }

  private static double[] add(Map<String, double[]> all, String name, int length) {
    return all.computeIfAbsent(name, key -> new double[length]);
  }
}
