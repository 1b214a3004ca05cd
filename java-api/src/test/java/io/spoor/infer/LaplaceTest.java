package io.spoor.infer;

import static io.spoor.infer.MixedModel.OUTER_COUNT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.spoor.InputException;
import io.spoor.ProgressListener;
import io.spoor.infer.internal.laplace.Coordinates;
import io.spoor.infer.internal.laplace.MarginalLikelihood;
import io.spoor.internal.Matrices;
import io.spoor.internal.RandomStream;
import io.spoor.internal.Vectors;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class LaplaceTest {
  private static final MaximumLikelihood OPTIONS = MaximumLikelihood.seed(1).withStarts(3);

  @Property(tries = 20, seed = "1")
  void isExactForALinearMixedModel(
      @ForAll @IntRange(min = 1, max = 6) int groups,
      @ForAll @IntRange(max = 4) int levels,
      @ForAll long seed) {
    MixedModel model = new MixedModel(groups, 6, levels, false, seed, 1, 0.5, 0.7);
    double[] outer = new double[OUTER_COUNT];
    RandomStream.of(seed, 1).fillGaussian(outer);
    double[] gradient = new double[OUTER_COUNT];
    assertThat(marginal(model).evaluate(outer, gradient))
        .isCloseTo(exact(model, outer), within(1e-7));
    assertThat(gradient).containsExactly(slopes(at -> exact(model, at), outer), within(1e-4));
  }

  @Property(tries = 20, seed = "2")
  void hasTheGradientOfItsValueForCounts(
      @ForAll @IntRange(min = 1, max = 6) int groups,
      @ForAll @IntRange(max = 4) int levels,
      @ForAll long seed) {
    MarginalLikelihood marginal =
        marginal(new MixedModel(groups, 6, levels, true, seed, 0.6, 0.3, 0.4));
    double[] outer = {0.7, 0.3, -0.2, -1, -0.5, 0};
    double[] gradient = new double[OUTER_COUNT];
    assertThat(marginal.evaluate(outer, gradient)).isFinite();
    assertThat(gradient)
        .containsExactly(
            slopes(at -> marginal.evaluate(at, new double[OUTER_COUNT]), outer), within(1e-4));
  }

  @Test
  void maximisesTheExactLikelihoodOfALinearMixedModel() {
    MixedModel model = new MixedModel(8, 6, 6, false, 3, 1, 0.6, 0.8);
    Estimates fit = OPTIONS.fit(model);
    Estimates exact = OPTIONS.withStarts(1).fit(numerically(at -> exact(model, at), OUTER_COUNT));
    assertThat(fit.warnings()).isEmpty();
    assertThat(fit.logLikelihood()).isCloseTo(exact.logLikelihood(), within(1e-6));
    assertThat(fit.aic()).isCloseTo(exact.aic(), within(1e-5));
    assertThat(fit.bic().orElseThrow())
        .isCloseTo(6 * Math.log(48) - 2 * fit.logLikelihood(), within(1e-9));
    for (int i = 0; i < OUTER_COUNT; i++) {
      Estimate expected = exact.all().get(i);
      // The model reports standard deviations, not their logarithms.
      double derivative = i < 2 ? 1 : Math.exp(expected.estimate());
      assertThat(fit.unconstrained()[i]).isCloseTo(expected.estimate(), within(1e-4));
      assertThat(fit.all().get(i).standardError().orElseThrow())
          .isCloseTo(derivative * expected.standardError().orElseThrow(), withinPercentage(0.5));
    }
    assertThat(OPTIONS.withThreads(1).fit(model).unconstrained())
        .isEqualTo(OPTIONS.withThreads(3).fit(model).unconstrained());
  }

  /**
   * With the variances known, Henderson's equations give the effects and their joint covariance.
   */
  @Test
  void effectsAndTheirErrorsSolveHendersonsEquations() {
    MixedModel model = new MixedModel(150, 8, 0, false, 4, 1, 0.6, 0);
    Estimates fit = OPTIONS.fit(model);
    double[] point = fit.unconstrained();
    double[] sds = MixedModel.sds(point);
    double noise = Math.exp(point[5]);
    double[][] rows = new double[model.y.length][point.length];
    double[] solution = new double[point.length];
    for (int row = 0; row < rows.length; row++) {
      for (int effect = 0; effect < 2; effect++) {
        rows[row][effect] = model.weight(row, effect) / noise;
        rows[row][model.coordinate(row, effect)] = rows[row][effect];
      }
      Vectors.addScaled(solution, model.y[row] / noise, rows[row]);
    }
    double[][] precision = Matrices.sumOfOuterProducts(rows, point.length);
    for (int i = 2; i < point.length; i++) {
      precision[i][i] += 1 / (sds[i % 2] * sds[i % 2]);
    }
    double[][] root = Objects.requireNonNull(Matrices.cholesky(precision));
    Matrices.solveLower(root, solution);
    Matrices.solveLowerTransposed(root, solution);
    double[][] draws = fit.unconstrainedDraws(4000, 1);
    for (int i = OUTER_COUNT; i < OUTER_COUNT + 10; i++) {
      double[] unit = new double[point.length];
      unit[i] = 1;
      Matrices.solveLower(root, unit);
      int effect = i;
      double error = fit.all().get(i).standardError().orElseThrow();
      assertThat(fit.all().get(i).estimate()).isCloseTo(solution[i], within(1e-4));
      // Ours also has the small error of the variances, which Henderson's leaves out.
      assertThat(error / Math.sqrt(Vectors.dot(unit, unit))).isBetween(0.999, 1.03);
      // The sd of 4,000 draws has an error of 1.1%, so 7% is a false alarm under once in a million.
      double[] drawn =
          Arrays.stream(draws)
              .mapToDouble(draw -> Math.exp(draw[2 + effect % 2]) * draw[effect])
              .toArray();
      assertThat(Math.sqrt(Vectors.variance(drawn))).isCloseTo(error, withinPercentage(7));
    }
  }

  @Test
  void agreesWithQuadratureForCounts() {
    MixedModel model = new MixedModel(10, 40, 0, true, 5, 0.6, 0.3, 0);
    Estimates fit = OPTIONS.fit(model);
    double[] outer = Arrays.copyOf(fit.unconstrained(), OUTER_COUNT);
    assertThat(fit.converged()).isTrue();
    // Laplace's error is about 1 / (12 x the group's total count), for each effect.
    assertThat(fit.logLikelihood()).isCloseTo(quadrature(model, outer), within(0.03));
    double[] slopes = slopes(at -> quadrature(model, at), outer);
    for (int i = 0; i < 4; i++) {
      double error =
          fit.all().get(i).standardError().orElseThrow() / (i < 2 ? 1 : Math.exp(outer[i]));
      assertThat(slopes[i] * error)
          .as("standard errors from the exact maximum")
          .isCloseTo(0, within(0.02));
    }
  }

  @Test
  void anEffectThatIsAbsentShrinksAway() {
    MixedModel model = new MixedModel(20, 6, 3, false, 6, 2, 2, 0);
    // Equal means at every level leave the crossed effect nothing to explain.
    for (int row = 0; row < model.y.length; row++) {
      model.y[row] = model.y[row - row % 3];
      model.x[row] = model.x[row - row % 3];
    }
    for (int row = 0; row < model.y.length; row++) {
      model.y[row] += 0.3 * ((row + row / 6) % 3 - 1) * (row / 3 % 2 * 2 - 1);
    }
    Estimates fit = OPTIONS.fit(model);
    double[] outer = Arrays.copyOf(fit.unconstrained(), OUTER_COUNT);
    outer[4] = Double.NEGATIVE_INFINITY;
    assertThat(fit.converged()).isTrue();
    assertThat(fit.logLikelihood()).isCloseTo(exact(model, outer), within(1e-3));
    assertThat(fit.get("x[5]").estimate()).isLessThan(0.01);
    assertThat(fit.warnings())
        .singleElement()
        .asString()
        .startsWith("No standard error is available for x[5]:");
  }

  @Test
  void takesAsFewGradientsForAThousandGroupsAsForTwenty() {
    Estimates few = OPTIONS.fit(new MixedModel(20, 5, 5, true, 7, 0.6, 0.3, 0.4));
    Estimates many = OPTIONS.fit(new MixedModel(1000, 5, 5, true, 7, 0.6, 0.3, 0.4));
    assertThat(many.warnings()).isEmpty();
    assertThat(many.runInfo().gradients()).isLessThan(2 * few.runInfo().gradients());
    // Five standard errors: a false alarm under once in a million.
    assertThat(many.get("x[3]").estimate())
        .isCloseTo(0.6, within(5 * many.get("x[3]").standardError().orElseThrow()));
  }

  @Test
  void climbsOutOfARegionWhereTheHessianIsIndefinite() {
    // A heavy-tailed observation at 2 makes the density convex from zero nearly to the mode.
    Target target =
        withOneEffect(
            (x, gradient) -> {
              double error = x[1] + x[0] - 2;
              double pull = -8 * error / (0.01 + error * error);
              gradient[0] = pull - 100 * x[0];
              gradient[1] = pull - x[1];
              return -4 * Math.log(0.01 + error * error) - 50 * x[0] * x[0] - x[1] * x[1] / 2;
            });
    Estimates fit = OPTIONS.fit(target);
    assertThat(fit.converged()).isTrue();
    assertThat(fit.unconstrained()[0] + fit.unconstrained()[1]).isCloseTo(2, within(0.01));
  }

  @Test
  void refusesEffectsWithoutAMode() {
    Target saddle =
        withOneEffect(
            (x, gradient) -> {
              gradient[0] = -x[0];
              gradient[1] = x[1];
              return (x[1] * x[1] - x[0] * x[0]) / 2;
            });
    assertThatThrownBy(() -> OPTIONS.fit(saddle))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("no clear mode");
  }

  @Test
  void theSearchBeforeSamplingIsNotDrawnToTheJointMode() {
    // With flat priors on the log sds the joint density is highest where they are infinite.
    MixedModel model = new MixedModel(12, 10, 0, false, 8, 1, 0.6, 0);
    try (Run run = new Run(model, 1, 1, ProgressListener.NONE)) {
      ModeSearch search = new ModeSearch(run, 4);
      Optimum mode = search.bestWithEffects(run);
      assertThat(search.startsAtBest()).isEqualTo(4);
      assertThat(mode.value()).isGreaterThan(search.best().value() + 10);
      assertThat(mode.point()[2]).isBetween(-1.0, 0.0);
    }
  }

  private static Target withOneEffect(LogDensity density) {
    return new Targets.Hierarchical() {
      @Override
      public int dimension() {
        return 2;
      }

      @Override
      public LogDensity open() {
        return density;
      }

      @Override
      public int[] groups() {
        return new int[] {OUTER, 0};
      }
    };
  }

  private static MarginalLikelihood marginal(MixedModel model) {
    return new MarginalLikelihood(
        model.open()::evaluate,
        new Coordinates(model.dimension(), model),
        new double[model.dimension()]);
  }

  /** The multivariate normal density of all the rows. */
  private static double exact(MixedModel model, double[] outer) {
    int count = model.y.length;
    double[] sds = MixedModel.sds(outer);
    double[][] loadings = new double[model.dimension()][count];
    double[] residuals = new double[count];
    for (int row = 0; row < count; row++) {
      residuals[row] = model.y[row] - outer[0] - outer[1] * model.x[row];
      for (int effect = 0; effect < (model.levels > 0 ? 3 : 2); effect++) {
        loadings[model.coordinate(row, effect)][row] = sds[effect] * model.weight(row, effect);
      }
    }
    double[][] covariance = Matrices.sumOfOuterProducts(loadings, count);
    for (int row = 0; row < count; row++) {
      covariance[row][row] += Math.exp(2 * outer[5]);
    }
    double[][] root = Matrices.cholesky(covariance);
    if (root == null) {
      return Double.NaN;
    }
    Matrices.solveLower(root, residuals);
    double value = -(Vectors.dot(residuals, residuals) + count * Math.log(2 * Math.PI)) / 2;
    for (int row = 0; row < count; row++) {
      value -= Math.log(root[row][row]);
    }
    return value;
  }

  /** The trapezoidal rule over each group's two effects, with steps below their posterior sds. */
  private static double quadrature(MixedModel model, double[] outer) {
    double step = 0.05;
    double[] sds = MixedModel.sds(outer);
    double value = 0;
    for (int group = 0; group < model.groups; group++) {
      double[] logs = new double[201 * 201];
      for (int b = 0; b <= 200; b++) {
        double slopeEffect = step * (b - 100);
        double counts = 0;
        double weighted = 0;
        double rates = 0;
        for (int row = group * model.rowsPerGroup; row < (group + 1) * model.rowsPerGroup; row++) {
          double term = (outer[1] + sds[1] * slopeEffect) * model.x[row];
          counts += model.y[row];
          weighted += model.y[row] * term;
          rates += Math.exp(term);
        }
        for (int a = 0; a <= 200; a++) {
          double effect = step * (a - 100);
          double intercept = outer[0] + sds[0] * effect;
          logs[201 * b + a] =
              counts * intercept
                  + weighted
                  - Math.exp(intercept) * rates
                  - (effect * effect + slopeEffect * slopeEffect) / 2;
        }
      }
      double top = Arrays.stream(logs).max().orElseThrow();
      value +=
          top
              + Math.log(
                  Arrays.stream(logs).map(log -> Math.exp(log - top)).sum()
                      * step
                      * step
                      / (2 * Math.PI));
    }
    return value;
  }

  private static Target numerically(ToDoubleFunction<double[]> function, int dimension) {
    return Target.of(
        dimension,
        (x, gradient) -> {
          Vectors.copy(slopes(function, x), gradient);
          return function.applyAsDouble(x);
        });
  }

  /** Differentiates by the five-point rule. */
  private static double[] slopes(ToDoubleFunction<double[]> function, double[] point) {
    double step = 5e-3;
    double[] slopes = new double[point.length];
    for (int i = 0; i < point.length; i++) {
      for (int k : new int[] {-2, -1, 1, 2}) {
        double[] moved = point.clone();
        moved[i] += k * step;
        slopes[i] +=
            Math.signum(k)
                * (Math.abs(k) == 1 ? 8 : -1)
                * function.applyAsDouble(moved)
                / (12 * step);
      }
    }
    return slopes;
  }
}
