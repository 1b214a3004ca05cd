package io.spoor.validation.parity.dlm;

import static io.spoor.validation.parity.Parity.assertClose;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import io.spoor.kernels.Backend;
import io.spoor.kernels.dlm.DlmDesign;
import io.spoor.kernels.dlm.DlmDesign.Noise;
import io.spoor.kernels.dlm.DlmKernel;
import io.spoor.kernels.dlm.DlmSystem;
import io.spoor.validation.parity.Parity;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class DlmKernelTest {
  private static final double[] EXTREMES = {
    0, -0.0, -1, Double.MIN_VALUE, 1e-300, 1e300, -1e300, Double.POSITIVE_INFINITY, Double.NaN
  };

  private final Random random = new Random(1);

  private static void assertAgrees(Backend backend, DlmProblem problem, int draws) {
    Map<String, double[]> actual = problem.answers(backend, draws);
    String size = " with p = " + problem.design().columns() + ", " + problem.design().noise();
    problem
        .answers(Backend.reference(), draws)
        .forEach((name, expected) -> assertClose(name + size, get(actual, name), expected, 1e-9));
  }

  static double[] get(Map<String, double[]> answers, String name) {
    return Objects.requireNonNull(answers.get(name));
  }

  private DlmProblem small() {
    return DlmProblem.random(random, 3, new int[] {5, 0, 2, 4}, Noise.DIAGONAL, 1, 2);
  }

  @ParameterizedTest
  @MethodSource(Parity.ALL)
  void agreesAtAwkwardSizes(Backend backend) {
    int turn = 0;
    for (int p : new int[] {1, 2, 3, 4, 5, 7, 8, 9, 10, 12, 13, 16, 17, 24, 25, 33, 49}) {
      for (Noise noise : Noise.values()) {
        int[] rows = {p + 1, 0, 1, p, 2 * p + 5, p - 1};
        int matrices = new int[] {0, 1, rows.length}[(turn + turn / 3) % 3];
        int series = new int[] {1, 2, 7, 35}[turn % 4];
        int draws = new int[] {1, 3, 17, 37, 0}[turn++ % 5];
        assertAgrees(backend, DlmProblem.random(random, p, rows, noise, matrices, series), draws);
      }
    }
  }

  @ParameterizedTest
  @MethodSource(Parity.ALL)
  void agreesOnManyRowsCoefficientsAndSeries(Backend backend) {
    List.of(
            DlmProblem.random(random, 10, new int[] {1001, 257}, Noise.DIAGONAL, 0, 1),
            DlmProblem.random(random, 3, new int[] {231, 2, 224}, Noise.DENSE, 1, 2),
            DlmProblem.random(random, 224, new int[] {225}, Noise.IDENTITY, 0, 1),
            DlmProblem.random(random, 101, new int[] {300, 0, 40}, Noise.DIAGONAL, 3, 3),
            DlmProblem.random(random, 227, new int[] {300, 40}, Noise.DIAGONAL, 1, 3),
            DlmProblem.random(random, 4, new int[] {70, 3}, Noise.IDENTITY, 1, 301),
            DlmProblem.random(random, 2, new int[] {0}, Noise.DENSE, 1, 1))
        .forEach(problem -> assertAgrees(backend, problem, 5));
  }

  /** With W = 0 and G = I the path is constant, and all steps are one regression. */
  @ParameterizedTest
  @MethodSource(Parity.ALL)
  void noEvolutionIsOneRegression(Backend backend) {
    for (int p : new int[] {5, 225}) {
      DlmProblem steps =
          DlmProblem.random(random, p, new int[] {2, 0, p + 9}, Noise.IDENTITY, 0, 1);
      DlmSystem still = steps.system().withEvolutions(new double[p * p]);
      DlmDesign pooled = DlmDesign.of(p, new int[] {0, p + 11}, steps.design().matrix());
      Map<String, double[]> actual =
          new DlmProblem(still, steps.design(), 1, steps.outcomes()).answers(backend, 1);
      Map<String, double[]> expected =
          new DlmProblem(still, pooled, 1, steps.outcomes()).answers(Backend.reference(), 1);
      for (String name : List.of("log marginals", "means", "scales")) {
        double[] wanted = get(expected, name);
        assertClose(name, Arrays.copyOf(get(actual, name), wanted.length), wanted, 1e-10);
      }
      double[] path = get(actual, "paths");
      assertClose("path", Arrays.copyOf(path, p), Arrays.copyOfRange(path, 2 * p, 3 * p), 1e-10);
    }
  }

  @ParameterizedTest
  @MethodSource(Parity.ALL)
  void aDrawDependsOnlyOnItsNumber(Backend backend) {
    DlmProblem problem = small();
    int each = problem.pathLength();
    try (DlmKernel kernel = problem.bind(backend)) {
      kernel.filter(problem.outcomes(), new double[2]);
      double[] all = new double[70 * each];
      double[] some = new double[3 * each];
      kernel.samplePaths(0, 9, 0, new double[70], all);
      kernel.samplePaths(0, 9, 31, new double[3], some);
      assertThat(some).isEqualTo(Arrays.copyOfRange(all, 31 * each, 34 * each));
    }
  }

  @ParameterizedTest
  @MethodSource(Parity.ALL)
  void forgetsOtherSeriesAndOverflows(Backend backend) {
    DlmProblem problem = small();
    try (DlmKernel kernel = problem.bind(backend)) {
      double[] huge = new double[9 * problem.design().rows()];
      Arrays.fill(huge, 1e308);
      assertThatIllegalArgumentException()
          .isThrownBy(() -> kernel.filter(huge, new double[9]))
          .withMessageContaining("overflows");
      assertThatIllegalStateException().isThrownBy(() -> kernel.lastRoot(new double[9]));
      Map<String, double[]> again = problem.answers(kernel, 2);
      problem.answers(backend, 2).forEach((name, v) -> assertClose(name, get(again, name), v, 0));
    }
  }

  @ParameterizedTest
  @MethodSource(Parity.ALL)
  void extremeValuesAreRefusedOrAnsweredLikeTheReference(Backend backend) {
    int answered = 0;
    for (int trial = 0; trial < 400; trial++) {
      DlmProblem base = small();
      double[][] arrays = {
        base.outcomes(),
        base.design().matrix(),
        base.design().noiseScales(),
        base.system().priorMean(),
        base.system().priorRoot(),
        base.system().transitions(),
        {1, 0, 0, 0, 1, 0, 0, 0, 1},
        {3, 1}
      };
      double[] spoilt = arrays[trial % arrays.length];
      spoilt[random.nextInt(spoilt.length)] = EXTREMES[random.nextInt(EXTREMES.length)];
      DlmProblem problem;
      Map<String, double[]> actual;
      try {
        DlmSystem system =
            DlmSystem.of(3)
                .withPriorMean(arrays[3])
                .withPriorRoot(arrays[4])
                .withTransitions(arrays[5])
                .withEvolutions(arrays[6])
                .withVariancePrior(arrays[7][0], arrays[7][1]);
        DlmDesign design = DlmDesign.of(3, base.design().offsets(), arrays[1]);
        problem = new DlmProblem(system, design.withDiagonalNoise(arrays[2]), 2, arrays[0]);
        actual = problem.answers(backend, 2);
      } catch (IllegalArgumentException refusal) {
        assertThat(refusal).hasMessageMatching(".*(must|not|overflows).*");
        continue;
      }
      answered++;
      problem
          .answers(Backend.reference(), 2)
          .forEach((name, expected) -> assertClose(name, get(actual, name), expected, 1e-7));
    }
    assertThat(answered).isGreaterThan(100);
  }

  @ParameterizedTest
  @MethodSource(Parity.ALL)
  void refusesMalformedCalls(Backend backend) {
    DlmProblem problem = small();
    DlmKernel kernel = problem.bind(backend);
    double[] one = new double[1];
    double[] path = new double[problem.pathLength()];
    assertThatIllegalStateException().isThrownBy(() -> kernel.samplePaths(0, 1, 0, one, path));
    kernel.filter(problem.outcomes(), new double[2]);
    DlmDesign tooLong = DlmDesign.of(256, new int[40_000], new double[0]);
    List<Runnable> calls =
        List.of(
            () -> kernel.filter(problem.outcomes(), one),
            () -> kernel.filter(new double[0], new double[0]),
            () -> kernel.refilter(-1, new double[2]),
            () -> kernel.refilter(Double.NaN, new double[2]),
            () -> kernel.filtered(path, path, path),
            () -> kernel.smooth(new double[24], new double[36], new double[36]),
            () -> kernel.lastRoot(one),
            () -> kernel.samplePaths(2, 1, 0, one, path),
            () -> kernel.samplePaths(0, 1, -1, one, path),
            () -> kernel.simulatePaths(1, 0, new double[2], path),
            () -> kernel.simulateOutcomes(1, 0, new double[] {-1}, path, new double[11]),
            () -> kernel.simulateOutcomes(1, 0, one, path, one),
            () -> DlmDesign.of(1, new int[] {0, 2, 1}, one),
            () -> DlmDesign.of(1 << 20, new int[] {0, 1 << 12}, new double[0]),
            () -> backend.dlm().bind(DlmSystem.of(256), tooLong),
            () -> backend.dlm().bind(DlmSystem.of(2), problem.design()),
            () ->
                backend
                    .dlm()
                    .bind(DlmSystem.of(3).withTransitions(new double[18]), problem.design()),
            () ->
                backend
                    .dlm()
                    .bind(DlmSystem.of(3), problem.design().withDenseNoise(new double[45])));
    calls.forEach(call -> assertThatIllegalArgumentException().isThrownBy(call::run));
    kernel.close();
    assertThatIllegalStateException().isThrownBy(() -> kernel.simulatePaths(1, 0, one, path));
  }

  @ParameterizedTest
  @MethodSource(Parity.ALL)
  void allocatesNothing(Backend backend) {
    DlmProblem problem = small();
    double[] two = new double[2];
    double[] means = new double[24];
    double[] scales = new double[36];
    double[] outcomes = new double[22];
    try (DlmKernel kernel = problem.bind(backend)) {
      Parity.assertAllocatesNothing(
          () -> {
            kernel.filter(problem.outcomes(), two);
            kernel.smooth(means, scales, null);
            kernel.samplePaths(0, 1, 0, two, means);
            kernel.simulateOutcomes(1, 0, two, means, outcomes);
          });
    }
  }
}
