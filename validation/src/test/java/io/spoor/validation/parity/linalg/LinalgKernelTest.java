package io.spoor.validation.parity.linalg;

import static io.spoor.validation.parity.Parity.assertClose;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.spoor.kernels.Backend;
import io.spoor.kernels.linalg.ExponentialKernel;
import io.spoor.kernels.linalg.LinalgKernels;
import io.spoor.kernels.linalg.OuKernel;
import io.spoor.validation.parity.Parity;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The matrix exponential and the OU law: identities, closed forms and the reference. */
class LinalgKernelTest {
  private static final int[] SIZES = {1, 2, 3, 4, 5, 6, 7, 8, 9, 15, 16, 17, 53, 65};
  private static final double[] EXTREMES = {
    0,
    -0.0,
    1,
    -1,
    Double.MIN_VALUE,
    1e-300,
    1e100,
    -1e100,
    1e300,
    -Double.MAX_VALUE,
    Double.NaN,
    Double.POSITIVE_INFINITY
  };

  private static double[] exp(Backend backend, int size, double... matrices) {
    double[] results = new double[matrices.length];
    try (ExponentialKernel kernel = backend.linalg().bindExponential(size)) {
      kernel.exp(matrices, results);
    }
    return results;
  }

  /** Returns a b, or a b'. */
  private static double[] product(int n, double[] a, double[] b, boolean transposes) {
    double[] c = new double[n * n];
    for (int at = 0; at < c.length; at++) {
      for (int k = 0; k < n; k++) {
        c[at] += a[at / n * n + k] * (transposes ? b[at % n * n + k] : b[k * n + at % n]);
      }
    }
    return c;
  }

  private static double[] identity(int n) {
    return IntStream.range(0, n * n).mapToDouble(i -> i % (n + 1) == 0 ? 1 : 0).toArray();
  }

  @ParameterizedTest
  @MethodSource(Parity.ALL)
  void batchesMatchTheReferenceAndInvert(Backend backend) {
    SplittableRandom random = new SplittableRandom(1);
    for (int n : SIZES) {
      int cells = n * n;
      double[] scales = {0, 1e-9, 0.3, 4};
      double[] batch = new double[cells * scales.length];
      Arrays.setAll(batch, i -> scales[i / cells] * random.nextGaussian() / Math.sqrt(n));
      double[] results = exp(backend, n, batch);
      assertClose("exp " + n, results, exp(Backend.reference(), n, batch), 1e-11);
      assertThat(Arrays.copyOf(results, cells)).containsExactly(identity(n), within(0.0));
      double[] inverse =
          exp(backend, n, Arrays.stream(batch, 3 * cells, 4 * cells).map(v -> -v).toArray());
      double[] last = Arrays.copyOfRange(results, 3 * cells, 4 * cells);
      assertClose("inverse " + n, product(n, last, inverse, false), identity(n), 1e-10);
    }
  }

  @ParameterizedTest
  @MethodSource(Parity.ALL)
  void aFastRateLeavesASlowOneExact(Backend backend) {
    for (double fast : new double[] {1e3, 1e12, 1e200}) {
      double[] expected = {Math.exp(-0.3), 0, Math.exp(-0.3) * fast / (fast - 0.3), 0};
      assertClose("stiff", exp(backend, 2, -0.3, 0, fast, -fast), expected, 1e-13);
    }
    double[] turn = {Math.cos(100), -Math.sin(100), Math.sin(100), Math.cos(100)};
    assertClose("rotation", exp(backend, 2, 0, -100, 100, 0), turn, 1e-13);
    assertThat(exp(backend, 1, -500)[0] / Math.exp(-500)).isCloseTo(1, within(1e-12));
  }

  @ParameterizedTest
  @MethodSource(Parity.ALL)
  void theProcessSolvesLyapunovsEquation(Backend backend) {
    SplittableRandom random = new SplittableRandom(2);
    double[] intervals = {0, 1e-7, 0.4, 3, 1e6};
    for (int n : SIZES) {
      int cells = n * n;
      double[] drift = new double[cells];
      Arrays.setAll(drift, i -> random.nextDouble(-0.9, 0.9) / n - (i % (n + 1) == 0 ? 1 : 0));
      double[] diffusion = random.doubles(cells, -1, 1).toArray();
      double[] moves = new double[intervals.length * cells];
      double[] spreads = new double[moves.length];
      double[] limit;
      try (OuKernel kernel = backend.linalg().bindOu(n, drift, diffusion)) {
        limit = kernel.stationaryCovariance();
        kernel.transitions(intervals, moves, spreads);
      }
      double[] left = product(n, drift, limit, false);
      double[] sum = new double[cells];
      Arrays.setAll(sum, i -> -left[i] - left[i % n * n + i / n]);
      assertClose("Lyapunov " + n, sum, product(n, diffusion, diffusion, true), 1e-12);
      for (int k = 0; k < intervals.length; k++) {
        double t = intervals[k];
        double[] move = exp(Backend.reference(), n, Arrays.stream(drift).map(v -> v * t).toArray());
        double[] lost = product(n, product(n, move, limit, false), move, true);
        Arrays.setAll(sum, i -> limit[i] - lost[i]);
        assertClose(
            "transition", Arrays.copyOfRange(moves, k * cells, (k + 1) * cells), move, 1e-12);
        assertClose(
            "covariance", Arrays.copyOfRange(spreads, k * cells, (k + 1) * cells), sum, 1e-12);
      }
    }
  }

  @ParameterizedTest
  @MethodSource(Parity.ALL)
  void refusesWhatHasNoAnswerAndThenGoesOn(Backend backend) {
    LinalgKernels kernels = backend.linalg();
    for (double[] drift :
        new double[][] {{0, 0, 0, 0}, {0, -1, 1, 0}, {0, 0, 1, -1}, {0.1, 0, 0, -1}}) {
      try (OuKernel kernel = kernels.bindOu(2, drift, identity(2))) {
        assertThatThrownBy(kernel::stationaryCovariance).hasMessageContaining("no stationary law");
        assertThatThrownBy(
                () -> kernel.transitions(new double[] {-1}, new double[4], new double[4]))
            .hasMessageContaining("intervals[0]");
      }
    }
    for (int n : new int[] {3, 17}) {
      ExponentialKernel kernel = kernels.bindExponential(n);
      double[] result = new double[n * n];
      double[] huge = Arrays.stream(identity(n)).map(v -> 5000 * v).toArray();
      assertThatThrownBy(() -> kernel.exp(huge, result)).hasMessageContaining("overflows");
      assertThatThrownBy(() -> kernel.exp(new double[2], result)).hasMessageContaining("multiple");
      kernel.exp(identity(n), result);
      assertClose("e I", result, Arrays.stream(identity(n)).map(v -> Math.E * v).toArray(), 1e-14);
      kernel.close();
      assertThatThrownBy(() -> kernel.exp(huge, result)).isInstanceOf(IllegalStateException.class);
    }
    for (int size : new int[] {0, -1, 65536, Integer.MAX_VALUE}) {
      assertThatThrownBy(() -> kernels.bindExponential(size)).hasMessageContaining("size");
      assertThatThrownBy(() -> kernels.bindOu(size, new double[0], new double[0]))
          .hasMessageContaining("size");
    }
  }

  /** Triangular matrices, whose exponentials stay well conditioned at extremes. */
  @ParameterizedTest
  @MethodSource(Parity.ALL)
  void extremesGiveAnErrorOrTheReferencesAnswer(Backend backend) {
    SplittableRandom random = new SplittableRandom(3);
    for (int trial = 0; trial < 300; trial++) {
      double[] v = random.ints(5, 0, EXTREMES.length).mapToDouble(i -> EXTREMES[i]).toArray();
      double[] matrix = {v[0], 0, v[1], v[2]};
      agree(backend, each -> exp(each, 2, matrix));
      agree(
          backend,
          each -> {
            try (OuKernel kernel = each.linalg().bindOu(2, matrix, new double[] {v[3], 1})) {
              double[] covariance = new double[4];
              kernel.transitions(new double[] {v[4]}, new double[4], covariance);
              return covariance;
            }
          });
    }
  }

  /** Whatever neither decays nor separates by speed loses a digit for each factor of ten. */
  @ParameterizedTest
  @MethodSource(Parity.ALL)
  void aResultLostToRoundingIsRefusedAndAnyOtherIsRight(Backend backend) {
    SplittableRandom random = new SplittableRandom(4);
    for (int power : new int[] {0, 3, 6, 7, 8, 9, 10, 11, 12, 13, 14, 16, 18, 19, 22, 30, 60, 99}) {
      double rate = Math.pow(10, power) * (power == 18 ? 1 : random.nextDouble(1, 10));
      double cos = Math.cos(rate);
      double sin = Math.sin(rate);
      rightOrRefused(backend, power, new double[] {0, rate, -rate, 0}, cos, sin, -sin, cos);
      // A Markov chain that leaves its states at this rate and at half of it.
      double left = Math.exp(-1.5 * rate);
      rightOrRefused(
          backend,
          power,
          new double[] {-rate, rate, rate / 2, -rate / 2},
          (1 + 2 * left) / 3,
          (2 - 2 * left) / 3,
          (1 - left) / 3,
          (2 + left) / 3);
    }
    assertThatThrownBy(() -> exp(backend, 2, 0, 1, -1, 0, 0, 1e18, -1e18, 0))
        .hasMessageStartingWith("the exponential of matrix 1 would be lost to rounding");
    // A much faster decay beside the rotation must not hide it.
    assertThatThrownBy(() -> exp(backend, 3, 0, 1e18, 0, -1e18, 0, 0, 0, 0, -1e60))
        .hasMessageContaining("lost to rounding");
    // Decay is accurate at any rate, beside a slow rotation or within a fast one.
    double cos = Math.cos(1);
    double sin = Math.sin(1);
    assertClose(
        "stiff",
        exp(backend, 3, 0, 1, 0, -1, 0, 0, 0, 0, -1e60),
        new double[] {cos, sin, 0, -sin, cos, 0, 0, 0, 0},
        1e-13);
    assertClose("damped", exp(backend, 2, -1e15, 1e18, -1e18, -1e15), new double[4], 0);
  }

  private static void rightOrRefused(
      Backend backend, int power, double[] matrix, double... expected) {
    Supplier<double[]> transition =
        () -> {
          double[] result = new double[4];
          try (OuKernel kernel = backend.linalg().bindOu(2, matrix, new double[] {1, 1})) {
            kernel.transitions(new double[] {1}, result, new double[4]);
          }
          return result;
        };
    for (Supplier<double[]> way : List.of(() -> exp(backend, 2, matrix), transition)) {
      try {
        assertClose("rate 1e" + power, way.get(), expected, 1e-4);
      } catch (IllegalArgumentException refused) {
        assertThat(refused).hasMessageContaining("lost to rounding");
        assertThat(power).as("the power of ten of a refused rate").isGreaterThan(7);
      }
    }
  }

  /** Beyond 1,290 rows, a product is split so that it can be interrupted. */
  @Test
  void splitProductsGiveTheClosedForm() {
    assumeTrue(Backend.auto().name().equals("cpu"), "this build has no native back end");
    int size = 1291;
    double[] u = new SplittableRandom(5).doubles(size, 0, 0.03).toArray();
    double[] v = new SplittableRandom(6).doubles(size, 0, 0.03).toArray();
    double inner = IntStream.range(0, size).mapToDouble(i -> u[i] * v[i]).sum();
    double[] matrix = new double[size * size];
    Arrays.setAll(matrix, i -> u[i / size] * v[i % size]);
    double[] expected = identity(size);
    Arrays.setAll(expected, i -> expected[i] + matrix[i] * Math.expm1(inner) / inner);
    assertClose("exp(u v')", exp(Backend.auto(), size, matrix), expected, 1e-13);
  }

  private static void agree(Backend backend, Function<Backend, double[]> run) {
    double[] actual;
    try {
      actual = run.apply(backend);
    } catch (IllegalArgumentException refused) {
      assertThatThrownBy(() -> run.apply(Backend.reference())).hasMessage(refused.getMessage());
      return;
    }
    assertClose("extreme", actual, run.apply(Backend.reference()), 1e-9);
  }
}
