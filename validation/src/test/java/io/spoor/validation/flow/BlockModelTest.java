package io.spoor.validation.flow;

import static io.spoor.validation.parity.Parity.assertClose;
import static org.assertj.core.api.Assertions.assertThat;

import io.spoor.dlm.DlmPosterior;
import io.spoor.flow.internal.BlockModel;
import io.spoor.flow.internal.BlockRows;
import io.spoor.flow.internal.BridgingPriors;
import io.spoor.internal.Matrices;
import io.spoor.internal.RandomStream;
import io.spoor.internal.Vectors;
import io.spoor.kernels.Backend;
import io.spoor.kernels.dlm.DlmDesign;
import io.spoor.kernels.dlm.DlmSystem;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.commons.numbers.gamma.LogGamma;
import org.apache.commons.statistics.inference.KolmogorovSmirnovTest;
import org.junit.jupiter.api.Test;

/** A block's exact posterior, the yardstick of every divergence, against the Kalman filter's. */
class BlockModelTest {
  private static final int P = 3;
  private static final int STEPS = 5;

  private final RandomStream random = RandomStream.of(1);

  private double[] normal(int count) {
    double[] values = new double[count];
    random.fillGaussian(values);
    return values;
  }

  private double[][] rows(int count) {
    return Stream.generate(() -> normal(P)).limit(count).toArray(double[][]::new);
  }

  private static double[] flat(Stream<double[]> rows) {
    return rows.flatMapToDouble(Arrays::stream).toArray();
  }

  /** G and W differ at each step, and each W has this rank. */
  private DlmSystem system(int rank) {
    return DlmSystem.of(P)
        .withVariancePrior(2.5, 0.7)
        .withPriorMean(normal(P))
        .withPriorRoot(normal(P * P))
        .withTransitions(Arrays.stream(normal(STEPS * P * P)).map(g -> 0.6 * g).toArray())
        .withEvolutions(
            flat(
                Stream.generate(() -> Matrices.sumOfOuterProducts(rows(rank), P))
                    .limit(STEPS)
                    .flatMap(Arrays::stream)));
  }

  /** Returns the block of the last steps. */
  private static BlockModel block(DlmSystem system, double[][]... byStep) {
    BridgingPriors priors = new BridgingPriors(system, STEPS);
    int skipped = STEPS - byStep.length;
    priors.next(new BlockRows(1, P, new double[skipped][0][]));
    return priors.next(new BlockRows(skipped + 1, P, byStep));
  }

  private static DlmPosterior filter(DlmSystem system, double[] outcomes, double[][]... byStep) {
    int[] offsets = new int[STEPS + 1];
    for (int t = STEPS - byStep.length, i = 0; t < STEPS; t++, i++) {
      offsets[t + 1] = offsets[t] + byStep[i].length;
    }
    double[] matrix = flat(Arrays.stream(byStep).flatMap(Arrays::stream));
    return DlmPosterior.of(system, DlmDesign.of(P, offsets, matrix), outcomes, Backend.reference());
  }

  @Test
  void aStepsDensityIsTheFiltersNormalGamma() {
    double[][] collinear = rows(6);
    Arrays.stream(collinear).forEach(row -> row[2] = row[0] - row[1]);
    for (double[][] x : new double[][][] {rows(1), rows(3), rows(20), collinear}) {
      DlmSystem system = system(P);
      BlockModel model = block(system, x);
      double[] values = new double[1 + P];
      double[] y = model.simulateOutcomes(random, values, true);
      DlmPosterior exact = filter(system, y, x);
      double[] scale = exact.smoothedScale(STEPS - 1);
      double[][] matrix = new double[P][];
      Arrays.setAll(matrix, i -> Arrays.copyOfRange(scale, i * P, (i + 1) * P));
      double[][] root = Objects.requireNonNull(Matrices.cholesky(matrix));
      double[] error = new double[P];
      Arrays.setAll(error, j -> values[1 + j] - exact.smoothed(STEPS - 1).mean(j));
      Matrices.solveLower(root, error);
      double s = values[0];
      double expected =
          exact.shape() * Math.log(exact.rate() / s)
              - LogGamma.value(exact.shape())
              - Math.log(s * root[0][0] * root[1][1] * root[2][2])
              - P / 2.0 * Math.log(2 * Math.PI * s)
              - (exact.rate() + Vectors.dot(error, error) / 2) / s;
      assertClose(
          "density", model.exactLogDensities(new double[][] {values}, y, true)[0], expected, 1e-9);
    }
  }

  /**
   * The coordinates are independent normals given s, so three densities each give their moments.
   */
  @Test
  void aLongerBlockHasTheSmoothersMomentsEvenIfWIsSingular() {
    for (int rank = 0; rank <= P; rank++) {
      DlmSystem system = system(rank);
      double[][][] x = {rows(2), rows(0), rows(7)};
      BlockModel model = block(system, x);
      assertThat(model.dimension()).isEqualTo(1 + P + 2 * rank);
      double[] y = normal(9);
      double[] mode = new double[model.dimension()];
      double[] variances = new double[1 + 3 * P];
      mode[0] = 1;
      for (int i = 1; i < mode.length; i++) {
        double[][] points = {mode.clone(), mode.clone(), mode.clone()};
        points[0][i] = -1;
        points[2][i] = 1;
        double[] logs = model.exactLogDensities(points, y, false);
        double precision = 2 * logs[1] - logs[0] - logs[2];
        mode[i] = (logs[2] - logs[0]) / 2 / precision;
        double[] direction = model.report(points[2], false);
        Vectors.addScaled(direction, -1, model.report(points[1], false));
        Arrays.setAll(variances, j -> variances[j] + direction[j] * direction[j] / precision);
      }
      DlmPosterior exact = filter(system, y, x);
      for (int j = 0; j < 3 * P; j++) {
        int step = STEPS - 3 + j / P;
        assertClose(
            "mean", model.report(mode, false)[1 + j], exact.smoothed(step).mean(j % P), 1e-8);
        assertClose("scale", variances[1 + j], exact.smoothedScale(step)[j % P * (P + 1)], 1e-8);
      }
    }
  }

  /** Seven tests at 1e-4 each: one false alarm in 1,400 seeds. */
  @Test
  void summariesDrawnDirectlyAreDistributedLikeThoseOfOutcomes() {
    BlockModel model = block(system(P), rows(2), rows(6));
    double[] values = new double[model.dimension()];
    double[][] direct = new double[4000][];
    double[][] slow = new double[4000][];
    Arrays.setAll(direct, i -> model.simulateSummaries(random, values, false));
    Arrays.setAll(slow, i -> model.summarize(model.simulateOutcomes(random, values, false), false));
    assertThat(direct[0]).hasSize(7);
    for (int j = 0; j < 7; j++) {
      int column = j;
      double[] one = Arrays.stream(direct).mapToDouble(row -> row[column]).toArray();
      double[] other = Arrays.stream(slow).mapToDouble(row -> row[column]).toArray();
      assertThat(KolmogorovSmirnovTest.withDefaults().test(one, other).getPValue())
          .isGreaterThan(1e-4);
    }
  }
}
