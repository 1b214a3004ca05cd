package io.spoor.cli.cluster;

import io.spoor.cli.shell.Probe;
import io.spoor.kernels.Backend;
import io.spoor.kernels.cluster.ClusterKernel;
import io.spoor.kernels.cluster.SparseCounts;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Small uses of the mixture kernel, at sizes that fill no vector or block evenly. */
final class ClusterProbes {
  private static final int INDIVIDUALS = 301;
  private static final int LOCATIONS = 7;
  private static final int GROUPS = 11;

  private final SparseCounts counts;
  private final double[] logWeights;
  private final double[] logRates;

  private ClusterProbes() {
    SplittableRandom random = new SplittableRandom(1);
    int[][] matrix = new int[INDIVIDUALS][];
    Arrays.setAll(matrix, i -> random.ints(LOCATIONS, 0, 3).toArray());
    counts = SparseCounts.of(matrix);
    logWeights = random.doubles(GROUPS, -3, -1).toArray();
    logRates = random.doubles(GROUPS * LOCATIONS, -3, -1).toArray();
  }

  static List<Probe> all() {
    return List.of(
        new Probe("cluster.membership", 1e-11, backend -> new ClusterProbes().membership(backend)),
        new Probe("cluster.assign", 1e-11, backend -> new ClusterProbes().assign(backend)));
  }

  private double[] membership(Backend backend) {
    double[] probabilities = new double[INDIVIDUALS * GROUPS];
    try (ClusterKernel kernel = backend.cluster().bind(counts, GROUPS)) {
      return join(
          kernel.membership(logWeights, logRates, probabilities), Arrays.stream(probabilities));
    }
  }

  private double[] assign(Backend backend) {
    int[] assignments = new int[INDIVIDUALS];
    int[] sizes = new int[GROUPS];
    long[] totals = new long[logRates.length];
    try (ClusterKernel kernel = backend.cluster().bind(counts, GROUPS)) {
      double logLikelihood = kernel.assign(logWeights, logRates, 1, assignments, sizes, totals);
      IntStream drawn = IntStream.concat(Arrays.stream(assignments), Arrays.stream(sizes));
      return join(
          logLikelihood,
          DoubleStream.concat(drawn.asDoubleStream(), Arrays.stream(totals).asDoubleStream()));
    }
  }

  private static double[] join(double first, DoubleStream rest) {
    return DoubleStream.concat(DoubleStream.of(first), rest).toArray();
  }
}
