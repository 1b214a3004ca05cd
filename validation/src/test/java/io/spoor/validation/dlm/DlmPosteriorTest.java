package io.spoor.validation.dlm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.spoor.InputException;
import io.spoor.dlm.DlmPosterior;
import io.spoor.dlm.Marginals;
import io.spoor.kernels.Backend;
import io.spoor.kernels.dlm.DlmDesign;
import io.spoor.kernels.dlm.DlmDesign.Noise;
import io.spoor.kernels.dlm.DlmSystem;
import io.spoor.validation.parity.dlm.DlmProblem;
import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.TDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A predictive density is a ratio of marginal likelihoods, which the reference cases fix. */
class DlmPosteriorTest {
  private static final int[] ROWS = {5, 0, 4, 3, 0, 2};
  private static final int[] MISSING = {1, 3, 5, 9, 10, 11};

  private static DlmProblem problem(Noise noise, int matrices) {
    return DlmProblem.random(new Random(1), 3, ROWS, noise, matrices, 1);
  }

  private static DlmPosterior fit(DlmProblem problem, int... hidden) {
    double[] outcomes = problem.outcomes().clone();
    IntStream.of(hidden).forEach(row -> outcomes[row] = Double.NaN);
    return DlmPosterior.of(problem.system(), problem.design(), outcomes, Backend.auto());
  }

  @Test
  void theBestEvolutionIsTheSystemThatItReports() {
    DlmProblem problem = problem(Noise.DENSE, 1);
    Backend backend = Backend.auto();
    DlmPosterior best =
        DlmPosterior.ofBestEvolution(
            problem.system(), problem.design(), problem.outcomes(), backend);
    DlmPosterior again =
        DlmPosterior.of(best.system(), problem.design(), problem.outcomes(), backend);
    assertThat(best.logMarginalLikelihood())
        .isGreaterThan(fit(problem).logMarginalLikelihood())
        .isCloseTo(again.logMarginalLikelihood(), within(1e-8));
  }

  static double logDensity(Marginals t, int index, double value) {
    return TDistribution.of(t.degreesOfFreedom())
            .logDensity((value - t.mean(index)) / t.scale(index))
        - Math.log(t.scale(index));
  }

  static void assertSame(Marginals actual, Marginals expected) {
    assertThat(actual.size()).isEqualTo(expected.size());
    assertThat(actual.degreesOfFreedom()).isEqualTo(expected.degreesOfFreedom());
    for (int j = 0; j < expected.size(); j++) {
      assertThat(actual.mean(j)).isCloseTo(expected.mean(j), within(1e-10));
      assertThat(actual.scale(j)).isCloseTo(expected.scale(j), within(1e-10));
    }
  }

  @ParameterizedTest
  @EnumSource(Noise.class)
  void imputationConditionsOnEveryOtherRow(Noise noise) {
    DlmProblem problem = problem(noise, ROWS.length);
    DlmPosterior posterior = fit(problem, MISSING);
    Marginals imputed = posterior.impute();
    for (int i = 0; i < MISSING.length; i++) {
      int shown = MISSING[i];
      DlmPosterior more = fit(problem, IntStream.of(MISSING).filter(r -> r != shown).toArray());
      assertThat(logDensity(imputed, i, problem.outcomes()[shown]))
          .isCloseTo(
              more.logMarginalLikelihood() - posterior.logMarginalLikelihood(), within(1e-10));
    }
  }

  /** Eighteen shares, each within 4.5 standard errors: one false alarm in 8,000 seeds. */
  @ParameterizedTest
  @EnumSource(Noise.class)
  void drawsOfMissingOutcomesFollowTheirMarginals(Noise noise) {
    DlmPosterior posterior = fit(problem(noise, 1), MISSING);
    Marginals imputed = posterior.impute();
    double[][] draws = posterior.sampleMissing(20_000, 1);
    for (int i = 0; i < MISSING.length; i++) {
      int index = i;
      double inside =
          (double) Arrays.stream(draws).filter(d -> imputed.covers(index, 0.5, d[index])).count();
      assertThat(inside / draws.length).isCloseTo(0.5, within(4.5 * 0.5 / Math.sqrt(draws.length)));
    }
  }

  @Test
  void forecastsAndContinuationsAreThoseOfTheWholeSeries() {
    DlmProblem whole = problem(Noise.DIAGONAL, 1);
    DlmDesign design = whole.design();
    DlmDesign early =
        DlmDesign.of(3, new int[] {0, 5, 5, 9}, Arrays.copyOf(design.matrix(), 27))
            .withDiagonalNoise(Arrays.copyOf(design.noiseScales(), 9));
    DlmPosterior first =
        fit(new DlmProblem(whole.system(), early, 1, Arrays.copyOf(whole.outcomes(), 9)));
    assertSame(
        first.predict(design.select(row -> row >= 9)), fit(whole, 9, 10, 11, 12, 13).impute());

    DlmDesign late =
        DlmDesign.of(3, new int[] {0, 3, 3, 5}, Arrays.copyOfRange(design.matrix(), 27, 42))
            .withDiagonalNoise(Arrays.copyOfRange(design.noiseScales(), 9, 14));
    DlmPosterior second =
        fit(
            new DlmProblem(
                first.continuation(), late, 1, Arrays.copyOfRange(whole.outcomes(), 9, 14)));
    DlmPosterior all = fit(whole);
    assertSame(first.smoothed(2), all.filtered(2));
    for (int t = 0; t < 3; t++) {
      assertSame(second.filtered(t), all.filtered(3 + t));
      assertSame(second.smoothed(t), all.smoothed(3 + t));
    }
    assertThat(first.logMarginalLikelihood() + second.logMarginalLikelihood())
        .isCloseTo(all.logMarginalLikelihood(), within(1e-10));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.5, 3, 999, 1000, 1e5})
  void intervalsHaveTheirProbability(double shape) {
    DlmSystem system = DlmSystem.of(1).withVariancePrior(shape, 2);
    DlmDesign none = DlmDesign.of(1, new int[2], new double[0]);
    Marginals prior = DlmPosterior.of(system, none, new double[0], Backend.auto()).smoothed(0);
    assertThat(prior.scale(0)).isCloseTo(Math.sqrt(2 * 2 / shape), within(1e-14));
    for (double level : new double[] {0.5, 0.95, 0.9999}) {
      double tail =
          TDistribution.of(2 * shape).cumulativeProbability(prior.lower(0, level) / prior.scale(0));
      assertThat(tail / ((1 - level) / 2)).isCloseTo(1, within(1e-9));
    }
  }

  /** With shape 1, one over the variance is exponential. */
  @Test
  void theVarianceIsInverseGamma() {
    DlmDesign none = DlmDesign.of(1, new int[2], new double[0]);
    DlmSystem system = DlmSystem.of(1).withVariancePrior(1, 3);
    DlmPosterior prior = DlmPosterior.of(system, none, new double[0], Backend.auto());
    assertThat(prior.varianceQuantile(0.1)).isCloseTo(3 / Math.log(10), within(1e-10));
    assertThat(prior.varianceMean()).isInfinite();
  }

  @Test
  void refusesWhatItCannotUse() {
    DlmProblem problem = problem(Noise.IDENTITY, 1);
    assertThatThrownBy(
            () ->
                DlmPosterior.of(problem.system(), problem.design(), new double[2], Backend.auto()))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("2 outcomes for 14 rows");
    problem.outcomes()[0] = 1e300;
    assertThatThrownBy(() -> fit(problem))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("overflows");
  }

  @Test
  void stopsOnInterrupt() {
    DlmPosterior posterior = fit(problem(Noise.IDENTITY, 1));
    Thread.currentThread().interrupt();
    try {
      assertThatThrownBy(() -> posterior.samplePaths(10, 1))
          .isInstanceOf(CancellationException.class);
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
  }
}
