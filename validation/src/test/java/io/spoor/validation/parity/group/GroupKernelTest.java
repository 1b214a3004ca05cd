package io.spoor.validation.parity.group;

import static io.spoor.validation.parity.Parity.assertClose;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.spoor.kernels.Backend;
import io.spoor.kernels.group.GroupData;
import io.spoor.kernels.group.GroupKernel;
import io.spoor.kernels.group.SmoothedPositions;
import io.spoor.kernels.linalg.OuKernel;
import io.spoor.validation.parity.Parity;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The group kernels against brute force, finite differences and the reference. */
class GroupKernelTest {
  private static final int SIZE = GroupKernel.PARAMETERS;
  private static final int KINDS = 48;

  /** Complete, gappy, sparse or staggered fixes; with or without error and a tracked leader. */
  private static GroupData data(int kind, SplittableRandom random) {
    int animals = new int[] {1, 3, 7}[kind % 3];
    int pattern = kind / 3 % 4;
    double[] times = new double[kind == 0 ? 1 : 9];
    for (int row = 1; row < times.length; row++) {
      times[row] = times[row - 1] + (random.nextBoolean() ? 1 : Math.exp(random.nextDouble(-3, 2)));
    }
    double[] x = random.doubles((long) times.length * animals, -2, 2).toArray();
    for (int i = 0; i < x.length; i++) {
      boolean isLost =
          pattern == 3
              ? (i % animals) % 3 != i / animals % 3
              : random.nextDouble() < 0.35 * pattern;
      x[i] = isLost ? Double.NaN : x[i];
    }
    GroupData data =
        random.nextInt(4) == 0
            ? GroupData.of(times, animals, x).withStart(2, 0.3)
            : GroupData.of(times, animals, x, Arrays.stream(x).map(v -> Math.cos(5 * v)).toArray())
                .withStart(2, 0.3, -1);
    return data.withLocationError(kind / 12 % 2 == 1).withLeader(kind / 24 == 1 ? animals / 2 : -1);
  }

  private static double[] parameters(SplittableRandom random) {
    double[] parameters = random.doubles(SIZE, 0.1, 1.2).toArray();
    parameters[GroupKernel.BETA] = random.nextInt(4) == 0 ? parameters[0] : parameters[1];
    return parameters;
  }

  @ParameterizedTest
  @MethodSource(Parity.ALL)
  void matchesBruteForceAndFiniteDifferences(Backend backend) {
    SplittableRandom random = new SplittableRandom(1);
    for (int kind = 0; kind < KINDS; kind++) {
      GroupData data = data(kind, random);
      double[] parameters = parameters(random);
      double[] gradient = new double[SIZE];
      double[] expected = new double[SIZE];
      try (GroupKernel kernel = backend.group().bind(data);
          GroupKernel reference = Backend.reference().group().bind(data)) {
        double exact = new DenseGroup(data, parameters).logLikelihood;
        assertClose("with gradient " + kind, kernel.gradient(parameters, gradient), exact, 1e-10);
        reference.gradient(parameters, expected);
        assertClose("gradient " + kind, gradient, expected, 1e-9);

        double step = 1e-6;
        double[] batch = new double[2 * SIZE * SIZE];
        Arrays.setAll(
            batch,
            i ->
                parameters[i % SIZE]
                    + (i % SIZE != i / SIZE % SIZE ? 0 : i < SIZE * SIZE ? step : -step));
        double[] values = new double[2 * SIZE];
        kernel.logLikelihoods(batch, values);
        Arrays.setAll(expected, i -> (values[i] - values[SIZE + i]) / (2 * step));
        assertClose("differences " + kind, gradient, expected, 1e-5);
        double[] again = new double[values.length];
        kernel.gradients(batch, again, new double[batch.length]);
        assertClose("batch " + kind, again, values, 1e-11);
      }
    }
  }

  /** The leader's variance settles quickly, slowly or never, and a gap or a pause unsettles it. */
  @ParameterizedTest
  @ValueSource(doubles = {1e-4, 0.02, 0.5, 30})
  void backEndsAgreeOnLongRunsOfCompleteRows(double alpha) {
    SplittableRandom random = new SplittableRandom(3);
    double[] times = new double[1500];
    Arrays.setAll(times, row -> row + (row < 900 ? 0 : 2.5));
    double[] x = random.doubles(3L * times.length, -2, 2).toArray();
    x[3 * 600] = Double.NaN;
    GroupData data = GroupData.of(times, 3, x, Arrays.stream(x).map(Math::cos).toArray());
    double[] parameters = parameters(random);
    parameters[GroupKernel.ALPHA] = alpha;
    parameters[GroupKernel.BETA] = alpha / 3;
    double[] expected = new double[SIZE];
    double[] gradient = new double[SIZE];
    try (GroupKernel reference = Backend.reference().group().bind(data)) {
      double exact = reference.gradient(parameters, expected);
      for (Backend backend : Parity.accelerated()) {
        try (GroupKernel kernel = backend.group().bind(data)) {
          assertClose(backend + " value", kernel.gradient(parameters, gradient), exact, 1e-12);
          assertClose(backend + " gradient", gradient, expected, 1e-9);
          assertClose(backend + " alone", kernel.logLikelihood(parameters), exact, 1e-12);
        }
      }
    }
  }

  @Test
  void smoothsAsBruteForceDoes() {
    SplittableRandom random = new SplittableRandom(2);
    for (int kind = 0; kind < KINDS; kind++) {
      GroupData data = data(kind, random);
      double[] parameters = parameters(random);
      DenseGroup dense = new DenseGroup(data, parameters);
      try (GroupKernel kernel = Backend.reference().group().bind(data)) {
        SmoothedPositions leader = kernel.smoothLeader(parameters);
        SmoothedPositions animals = kernel.smoothAnimals(parameters);
        for (int row = 0; row < data.rows(); row++) {
          assertSame(dense, row * dense.width, leader, row);
          for (int animal = 0; animal < data.animals(); animal++) {
            assertSame(
                dense, dense.index(data, row, animal), animals, row * data.animals() + animal);
          }
        }
      }
    }
  }

  private static void assertSame(DenseGroup dense, int at, SmoothedPositions smoothed, int index) {
    assertClose("variance", Math.pow(smoothed.sd(index), 2), dense.covariance[at][at], 1e-9);
    for (int c = 0; c < dense.means.length; c++) {
      assertClose("mean", smoothed.mean(index, c), dense.means[c][at], 1e-9);
    }
  }

  /** 160 moments, each within 5 standard errors: one false alarm in about 10,000 seeds. */
  @ParameterizedTest
  @ValueSource(ints = {2, 5, 11, 14, 17, 23, 32, 41, 44, 47})
  void drawnPathsHaveTheRightMeansAndLaggedCovariances(int kind) {
    SplittableRandom random = new SplittableRandom(kind);
    GroupData data = data(kind, random);
    double[] parameters = parameters(random);
    DenseGroup dense = new DenseGroup(data, parameters);
    int count = 5000;
    try (GroupKernel kernel = Backend.reference().group().bind(data)) {
      double[][] paths = new double[count][];
      Arrays.setAll(paths, i -> kernel.sampleLeader(parameters, random)[0]);
      for (int row = 1; row < data.rows(); row++) {
        int t = row;
        int now = row * dense.width;
        int then = now - dense.width;
        double[] mean = dense.means[0];
        double[][] c = dense.covariance;
        assertThat(Arrays.stream(paths).mapToDouble(path -> path[t]).average().orElseThrow())
            .isCloseTo(mean[now], within(5 * Math.sqrt(Math.abs(c[now][now]) / count) + 1e-9));
        double se =
            Math.sqrt(
                (Math.abs(c[now][now] * c[then][then]) + c[now][then] * c[now][then]) / count);
        assertThat(
                Arrays.stream(paths)
                    .mapToDouble(path -> (path[t] - mean[now]) * (path[t - 1] - mean[then]))
                    .average()
                    .orElseThrow())
            .isCloseTo(c[now][then], within(5 * se + 1e-9));
      }
    }
  }

  @ParameterizedTest
  @MethodSource(Parity.ALL)
  void closedFormsKeepRelativeAccuracyAtTheirLimits(Backend backend) {
    double[] rates = {0, 1e-9, 0.1, 0.1 + 1e-10, 0.149, 3, 1e5};
    double[] intervals = {0, 1e-8, 0.2, 1, 1.01, 30};
    for (double alpha : rates) {
      for (double beta : rates) {
        double[] laws = backend.group().transitions(alpha, beta, 0.9, 0.3, intervals);
        double[] moves = new double[9 * intervals.length];
        double[] noises = new double[moves.length];
        try (OuKernel process = DenseGroup.process(3, new double[] {alpha, beta, 0.9, 0.3})) {
          process.transitions(intervals, moves, noises);
        }
        for (int k = 0; k < intervals.length; k++) {
          double[] m = Arrays.copyOfRange(moves, 9 * k, 9 * k + 9);
          double[] v = Arrays.copyOfRange(noises, 9 * k, 9 * k + 9);
          double[] expected = {m[4], m[3], m[0], v[0], v[3], v[5], v[4]};
          laws[7 * k + 6] += laws[7 * k + 5];
          for (int i = 0; i < expected.length; i++) {
            assertThat(laws[7 * k + i])
                .as("value %d at %s, %s, %s", i, alpha, beta, intervals[k])
                .isCloseTo(expected[i], within(1e-12 * expected[i]));
          }
        }
      }
    }
  }

  @ParameterizedTest
  @MethodSource(Parity.ALL)
  void extremeParametersGiveTheReferencesAnswerOrMinusInfinity(Backend backend) {
    double[] extremes = {
      0, -0.0, -1, Double.MIN_VALUE, 1e-300, 1e-30, 1e30, 1e300, Double.POSITIVE_INFINITY
    };
    SplittableRandom random = new SplittableRandom(3);
    for (int trial = 0; trial < 4 * KINDS; trial++) {
      GroupData data = data(trial % KINDS, random);
      double[] parameters = parameters(random);
      int index = random.nextInt(SIZE);
      parameters[index] = extremes[random.nextInt(extremes.length)];
      double[] gradient = new double[SIZE];
      try (GroupKernel kernel = backend.group().bind(data);
          GroupKernel reference = Backend.reference().group().bind(data)) {
        double value = kernel.gradient(parameters, gradient);
        assertThat(value).isLessThan(Double.POSITIVE_INFINITY);
        assertThat(Arrays.stream(gradient).allMatch(Double::isFinite)).isTrue();
        // A noise that is nothing beside the others leaves variances to rounding.
        boolean isNoise = index == GroupKernel.RHO || index == GroupKernel.SIGMA;
        if (value == Double.NEGATIVE_INFINITY) {
          assertThat(gradient).containsOnly(0);
        } else if (!isNoise && !(index == GroupKernel.ALPHA && parameters[index] > 1)) {
          assertClose(
              Arrays.toString(parameters), value, reference.logLikelihood(parameters), 1e-8);
        }
      }
    }
  }

  @ParameterizedTest
  @MethodSource(Parity.ALL)
  void refusesMalformedCalls(Backend backend) {
    double[] two = {0, 1};
    GroupData data = GroupData.of(two, 1, two);
    assertThatThrownBy(() -> GroupData.of(new double[2], 1, two)).hasMessageContaining("times[1]");
    assertThatThrownBy(() -> GroupData.of(two, 2, two)).hasMessageContaining("positions has 2");
    assertThatThrownBy(() -> GroupData.of(two, Integer.MAX_VALUE, two))
        .hasMessageContaining("more than");
    assertThatThrownBy(() -> GroupData.of(two, 1, two, new double[] {0, Double.NaN}))
        .hasMessageContaining("positions[1]");
    assertThatThrownBy(() -> data.withStart(0, 0)).hasMessageContaining("initial sd");
    assertThatThrownBy(() -> data.withLeader(1)).hasMessageContaining("leader");
    assertThatThrownBy(() -> backend.group().transitions(1, Double.NaN, 1, 1, two))
        .hasMessageContaining("NaN");
    GroupKernel kernel = backend.group().bind(data);
    double[] parameters = {1, 1, 1, -1, 0, 0, 0};
    assertThatThrownBy(() -> kernel.logLikelihood(two)).hasMessageContaining("parameters has 2");
    assertThatThrownBy(() -> kernel.gradient(parameters, parameters))
        .hasMessageContaining("its own");
    assertThatThrownBy(() -> kernel.smoothLeader(parameters)).hasMessageContaining("out of range");
    kernel.logLikelihoods(new double[0], new double[0]);
    parameters[GroupKernel.SIGMA] = 1;
    double[] gradient = new double[SIZE];
    Parity.assertAllocatesNothing(() -> kernel.gradient(parameters, gradient));
    kernel.close();
    assertThatThrownBy(() -> kernel.logLikelihood(parameters))
        .isInstanceOf(IllegalStateException.class);
  }
}
