package io.spoor.cli.group;

import io.spoor.cli.shell.Probe;
import io.spoor.kernels.Backend;
import io.spoor.kernels.group.GroupData;
import io.spoor.kernels.group.GroupKernel;
import io.spoor.kernels.linalg.ExponentialKernel;
import io.spoor.kernels.linalg.OuKernel;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;

/** The linear algebra and group kernels' part in {@code spoor info --check}. */
final class GroupProbes {
  private static final double TOLERANCE = 1e-9;
  private static final int SMALL = 5;
  private static final int LARGE = 19;
  private static final double[] INTERVALS = {0, 1e-6, 0.3, 7};

  private GroupProbes() {}

  static List<Probe> all() {
    return List.of(
        new Probe(
            "matrix.exp", TOLERANCE, backend -> join(exp(backend, SMALL), exp(backend, LARGE))),
        new Probe(
            "ou.transition", TOLERANCE, backend -> join(ou(backend, SMALL), ou(backend, LARGE))),
        new Probe(
            "group.transitions",
            TOLERANCE,
            backend -> backend.group().transitions(0.4, 0.3, 0.9, 0.2, INTERVALS)),
        new Probe(
            "group.likelihood",
            TOLERANCE,
            backend -> join(group(backend, false), group(backend, true))));
  }

  private static double[] exp(Backend backend, int size) {
    double[] matrices = new SplittableRandom(1).doubles(3L * size * size, -1, 1).toArray();
    double[] results = new double[matrices.length];
    try (ExponentialKernel kernel = backend.linalg().bindExponential(size)) {
      kernel.exp(matrices, results);
    }
    return results;
  }

  private static double[] ou(Backend backend, int size) {
    SplittableRandom random = new SplittableRandom(2);
    double[] drift = new double[size * size];
    Arrays.setAll(drift, i -> random.nextDouble(-1, 1) / size - (i % (size + 1) == 0 ? 1 : 0));
    double[] transitions = new double[INTERVALS.length * drift.length];
    double[] covariances = new double[transitions.length];
    try (OuKernel kernel =
        backend.linalg().bindOu(size, drift, random.doubles(2L * size).toArray())) {
      kernel.transitions(INTERVALS, transitions, covariances);
      return join(join(transitions, covariances), kernel.stationaryCovariance());
    }
  }

  private static double[] group(Backend backend, boolean hasError) {
    SplittableRandom random = new SplittableRandom(3);
    int animals = 7;
    double[] times = new double[31];
    Arrays.setAll(times, row -> row + random.nextDouble(0.9));
    double[] x = random.doubles((long) times.length * animals).toArray();
    Arrays.setAll(x, i -> i % animals < 4 && random.nextDouble() < 0.3 ? Double.NaN : x[i]);
    GroupData data = GroupData.of(times, animals, x, Arrays.stream(x).map(Math::cos).toArray());
    double[] results = new double[3];
    double[] parameters =
        random.doubles((long) results.length * GroupKernel.PARAMETERS, 0.1, 1).toArray();
    double[] gradients = new double[parameters.length];
    try (GroupKernel kernel = backend.group().bind(data.withLocationError(hasError))) {
      kernel.gradients(parameters, results, gradients);
    }
    return join(results, gradients);
  }

  private static double[] join(double[] first, double[] second) {
    return DoubleStream.concat(Arrays.stream(first), Arrays.stream(second)).toArray();
  }
}
