package io.spoor.cli.dlm;

import io.spoor.cli.shell.Probe;
import io.spoor.kernels.dlm.DlmDesign;
import io.spoor.kernels.dlm.DlmKernel;
import io.spoor.kernels.dlm.DlmSystem;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.Stream;

/** Small uses of the dynamic linear model's kernel, for {@code spoor info --check}. */
final class DlmProbes {
  private static final int P = 5;
  private static final int STEPS = 4;
  private static final int ROWS = 40;
  private static final int SERIES = 3;
  private static final int DRAWS = 9;

  private DlmProbes() {}

  static List<Probe> all() {
    return List.of(
        probe("dlm smoother", DlmProbes::smooth),
        probe("dlm path draws", DlmProbes::sample),
        probe("dlm simulation", DlmProbes::simulate));
  }

  private static Probe probe(String name, Function<DlmKernel, double[]> use) {
    return new Probe(
        name,
        1e-9,
        backend -> {
          DlmDesign design =
              DlmDesign.of(P, new int[] {0, 17, 17, 19, ROWS}, values(1, ROWS * P, -1))
                  .withDiagonalNoise(values(2, ROWS, 0.2));
          DlmSystem system = DlmSystem.of(P).withTransitions(values(3, P * P, -1));
          try (DlmKernel kernel = backend.dlm().bind(system, design)) {
            return use.apply(kernel);
          }
        });
  }

  private static double[] smooth(DlmKernel kernel) {
    double[] logMarginals = new double[SERIES];
    double[] means = new double[SERIES * STEPS * P];
    double[] scales = new double[STEPS * P * P];
    kernel.filter(values(4, SERIES * ROWS, -1), logMarginals);
    kernel.smooth(means, scales, null);
    return Stream.of(logMarginals, means, scales).flatMapToDouble(Arrays::stream).toArray();
  }

  private static double[] sample(DlmKernel kernel) {
    double[] paths = new double[DRAWS * STEPS * P];
    kernel.filter(values(4, ROWS, -1), new double[1]);
    kernel.samplePaths(0, 1, 0, new double[DRAWS], paths);
    return paths;
  }

  private static double[] simulate(DlmKernel kernel) {
    double[] variances = new double[DRAWS];
    double[] paths = new double[DRAWS * STEPS * P];
    double[] outcomes = new double[DRAWS * ROWS];
    kernel.simulatePaths(1, 0, variances, paths);
    kernel.simulateOutcomes(1, 0, variances, paths, outcomes);
    return outcomes;
  }

  private static double[] values(long seed, int count, double least) {
    return new SplittableRandom(seed).doubles(count, least, 1).toArray();
  }
}
