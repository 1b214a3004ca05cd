package io.spoor.infer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.spoor.infer.internal.LatentTarget;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;

/** Densities whose answers are known. */
final class Targets {
  interface Hierarchical extends Target, LatentTarget {}

  private Targets() {}

  static Target standardNormal(int dimension) {
    double[] scales = new double[dimension];
    Arrays.fill(scales, 1);
    return Target.of(dimension, normal(0, scales));
  }

  /** Coordinate i has mean and sd scales[i], and correlation rho^|i - j| with coordinate j. */
  static LogDensity normal(double rho, double... scales) {
    return (x, gradient) -> {
      double value = 0;
      double previous = 0;
      for (int i = 0; i < x.length; i++) {
        double standard = x[i] / scales[i] - 1;
        double error = standard - rho * previous;
        double pull = i == 0 ? error : error / (1 - rho * rho);
        value -= error * pull / 2;
        gradient[i] = -pull / scales[i];
        if (i > 0) {
          gradient[i - 1] += rho * pull / scales[i - 1];
        }
        previous = standard;
      }
      return value;
    };
  }

  static Target student(int dimension, double freedom) {
    return Target.of(
        dimension,
        (x, gradient) -> {
          double value = 0;
          for (int i = 0; i < x.length; i++) {
            value -= (freedom + 1) / 2 * Math.log1p(x[i] * x[i] / freedom);
            gradient[i] = -(freedom + 1) * x[i] / (freedom + x[i] * x[i]);
          }
          return value;
        });
  }

  /** Neal's funnel: the first coordinate, of this sd, is the log variance of the rest. */
  static Target funnel(int dimension, double sd) {
    return Target.of(
        dimension,
        (x, gradient) -> {
          double precision = Math.exp(-x[0]);
          double value = -x[0] * x[0] / (2 * sd * sd);
          gradient[0] = -x[0] / (sd * sd);
          for (int i = 1; i < x.length; i++) {
            value -= (x[0] + precision * x[i] * x[i]) / 2;
            gradient[0] += (precision * x[i] * x[i] - 1) / 2;
            gradient[i] = -precision * x[i];
          }
          return value;
        });
  }

  /** Narrow modes at -1.5 and 1.5; the second is higher by {@code gap} in log density. */
  static Target twoModes(double gap) {
    return Target.of(
        1,
        (x, gradient) -> {
          double left = -50 * (x[0] + 1.5) * (x[0] + 1.5);
          double right = gap - 50 * (x[0] - 1.5) * (x[0] - 1.5);
          gradient[0] = -100 * (x[0] - (left > right ? -1.5 : 1.5));
          return Math.max(left, right);
        });
  }

  /** An equal mixture of two normals of sd 1, this far on either side of zero. */
  static Target mixture(double offset) {
    return Target.of(
        1,
        (x, gradient) -> {
          gradient[0] = offset * Math.tanh(offset * x[0]) - x[0];
          return Math.log(Math.cosh(offset * x[0])) - x[0] * x[0] / 2;
        });
  }

  /**
   * Asserts that the means and sds of many like parameters lie within 5 Monte Carlo standard
   * errors. A draw set that misses the tails has both a low sd and a low estimate of its error,
   * which among hundreds would raise false alarms, so no error counts as less than the typical one.
   */
  static void assertMoments(
      List<Summary> summaries, IntToDoubleFunction means, IntToDoubleFunction sds) {
    double typical =
        summaries.stream()
            .mapToDouble(each -> each.mcseSd().orElseThrow() / each.sd())
            .average()
            .orElseThrow();
    for (int i = 0; i < summaries.size(); i++) {
      Summary summary = summaries.get(i);
      double sd = sds.applyAsDouble(i);
      assertThat(summary.mean())
          .isCloseTo(means.applyAsDouble(i), within(5 * summary.mcseMean().orElseThrow()));
      assertThat(summary.sd())
          .isCloseTo(sd, within(5 * Math.max(typical * sd, summary.mcseSd().orElseThrow())));
    }
  }

  /** Every method of inference, on two threads and with short runs. */
  static List<Function<Target, Fit>> methods() {
    return List.of(
        Nuts.seed(1).withThreads(2).withChains(2).withWarmup(100).withDraws(100)::sample,
        Advi.seed(1).withThreads(2)::fit,
        Advi.seed(1).withThreads(2).withFamily(Advi.Family.FULL_RANK)::fit,
        MaximumLikelihood.seed(1).withThreads(2).withStarts(3)::fit);
  }
}
