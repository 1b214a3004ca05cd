package io.spoor.validation.parity.dlm;

import static io.spoor.validation.parity.dlm.DlmKernelTest.get;
import static org.assertj.core.api.Assertions.assertThat;

import io.spoor.kernels.Backend;
import io.spoor.kernels.dlm.DlmDesign;
import io.spoor.kernels.dlm.DlmDesign.Noise;
import io.spoor.kernels.dlm.DlmKernel;
import io.spoor.kernels.dlm.DlmSystem;
import io.spoor.validation.parity.Parity;
import java.util.DoubleSummaryStatistics;
import java.util.Map;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Draws against exact moments. About 300 averages are each within 5 standard errors, which is one
 * false alarm in 5,000 seeds.
 */
class PathDrawsTest {
  private static final int DRAWS = 40_000;
  private static final int P = 3;
  private static final int[] ROWS = {4, 0, 1, 6};

  private static DlmProblem problem() {
    return DlmProblem.random(new Random(2), P, ROWS, Noise.DENSE, ROWS.length, 1);
  }

  @ParameterizedTest
  @MethodSource(Parity.ALL)
  void posteriorDrawsHaveTheExactMoments(Backend backend) {
    DlmProblem general = problem();
    DlmSystem singular =
        DlmSystem.of(P)
            .withTransitions(new double[] {1, 1, 0, 0, 1, 0, 0, 0, 0})
            .withEvolutions(new double[] {0, 0, 0, 0, 0.1, 0, 0, 0, 0});
    for (DlmSystem system : new DlmSystem[] {general.system(), singular}) {
      DlmProblem problem = new DlmProblem(system, general.design(), 1, general.outcomes());
      Map<String, double[]> exact = problem.answers(Backend.reference(), 0);
      double[] variances = new double[DRAWS];
      double[] paths = new double[DRAWS * problem.pathLength()];
      try (DlmKernel kernel = problem.bind(backend)) {
        kernel.filter(problem.outcomes(), new double[1]);
        kernel.samplePaths(0, 1, 0, variances, paths);
      }
      double shape = system.shape() + problem.design().rows() / 2.0;
      assertMoments(exact, shape, variances, paths);
    }
  }

  @ParameterizedTest
  @MethodSource(Parity.ALL)
  void simulationsFollowTheModel(Backend backend) {
    DlmProblem problem = problem();
    double[] variances = new double[DRAWS];
    double[] paths = new double[DRAWS * problem.pathLength()];
    int rows = problem.design().rows();
    double[] outcomes = new double[DRAWS * rows];
    try (DlmKernel kernel = problem.bind(backend)) {
      kernel.simulatePaths(1, 0, variances, paths);
      kernel.simulateOutcomes(1, 0, variances, paths, outcomes);
    }
    DlmDesign empty = problem.design().select(row -> false);
    DlmProblem prior = new DlmProblem(problem.system(), empty, 1, new double[0]);
    assertMoments(
        prior.answers(Backend.reference(), 0), problem.system().shape(), variances, paths);

    double[] x = problem.design().matrix();
    double[][] errors = new double[ROWS[0]][DRAWS];
    for (int i = 0; i < ROWS[0]; i++) {
      for (int d = 0; d < DRAWS; d++) {
        double error = outcomes[d * rows + i];
        for (int j = 0; j < P; j++) {
          error -= x[i * P + j] * paths[d * problem.pathLength() + j];
        }
        errors[i][d] = error / Math.sqrt(variances[d]);
      }
      double[] row = errors[i];
      for (int k = 0; k <= i; k++) {
        double[] other = errors[k];
        assertMean("V", d -> row[d] * other[d], problem.design().noiseScales()[i * ROWS[0] + k]);
      }
    }
  }

  private static void assertMoments(
      Map<String, double[]> exact, double shape, double[] variances, double[] paths) {
    double rate = get(exact, "rates")[ROWS.length - 1];
    assertMean("precision", d -> 1 / variances[d], shape / rate);
    assertMean("its square", d -> Math.pow(variances[d], -2), shape * (shape + 1) / rate / rate);
    double[] means = get(exact, "means");
    double[][] z = new double[means.length][DRAWS];
    for (int i = 0; i < paths.length; i++) {
      int at = i % means.length;
      int draw = i / means.length;
      z[at][draw] = (paths[i] - means[at]) / Math.sqrt(variances[draw]);
    }
    for (int i = 0; i < means.length; i++) {
      double[] own = z[i];
      assertMean("mean " + i, d -> own[d], 0);
      for (int j = 0; j < P; j++) {
        double[] same = z[i / P * P + j];
        assertMean("scale " + i, d -> own[d] * same[d], get(exact, "scales")[i * P + j]);
        if (i + P < means.length) {
          double[] next = z[i / P * P + P + j];
          assertMean("lag one " + i, d -> own[d] * next[d], get(exact, "lag one")[i * P + j]);
        }
      }
    }
  }

  private static void assertMean(String what, IntToDoubleFunction value, double expected) {
    DoubleSummaryStatistics errors =
        IntStream.range(0, DRAWS).mapToDouble(value).map(v -> v - expected).summaryStatistics();
    double squares =
        IntStream.range(0, DRAWS).mapToDouble(value).map(v -> Math.pow(v - expected, 2)).sum();
    assertThat(Math.abs(errors.getSum())).as(what).isLessThanOrEqualTo(5 * Math.sqrt(squares));
  }
}
