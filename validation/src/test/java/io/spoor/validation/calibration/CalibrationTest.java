package io.spoor.validation.calibration;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.spoor.infer.Nuts;
import io.spoor.infer.Posterior;
import io.spoor.infer.RunInfo;
import io.spoor.infer.Target;
import io.spoor.internal.RandomStream;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Each study that should pass has a false-alarm rate of 0.001. */
class CalibrationTest {
  @Test
  void passesExactDraws() {
    normalMean(0, 1).assertCalibrated();
  }

  @ParameterizedTest
  @CsvSource({"0.4, 1", "0, 0.7", "0, 1.5"})
  void findsBiasAndWrongSpread(double bias, double spread) {
    assertThatThrownBy(normalMean(bias, spread)::assertCalibrated)
        .hasMessageContaining("not uniform")
        .hasMessageContaining("mean: p = ");
  }

  @Test
  void passesTiesAndAnglesAcrossTheCut() {
    Calibration.run(
            500,
            2,
            random -> {
              DoubleSupplier count = () -> random.nextInt(3);
              DoubleSupplier angle = () -> Math.PI + random.nextGaussian();
              return new Calibration.Replicate(
                  Map.of("count", count.getAsDouble(), "angle", angle.getAsDouble()),
                  exact().add("count", draws(count)).addCircular("angle", draws(angle)).build());
            })
        .assertCalibrated();
  }

  @Tag("long")
  @ParameterizedTest
  @EnumSource(names = {"DIAGONAL", "DENSE"})
  void nutsIsCalibratedOnARegression(Nuts.Metric metric) {
    Calibration.run(1000, 3, random -> regression(metric, random)).assertCalibrated();
  }

  /** One observation of unit variance, with a standard normal prior on its mean. */
  private static Calibration normalMean(double bias, double spread) {
    return Calibration.run(
        500,
        1,
        random -> {
          double mean = random.nextGaussian();
          double centre = (mean + random.nextGaussian()) / 2;
          double[][] draws =
              draws(() -> centre + (bias + spread * random.nextGaussian()) / Math.sqrt(2));
          return new Calibration.Replicate(
              Map.of("mean", mean), exact().add("mean", draws).build());
        });
  }

  /** Ten points on a line, with standard normal priors and noise of sd exp(noise / 2). */
  private static Calibration.Replicate regression(Nuts.Metric metric, RandomStream random) {
    double[] truth = new double[3];
    random.fillGaussian(truth);
    double[] y = new double[10];
    for (int i = 0; i < y.length; i++) {
      y[i] = truth[0] + truth[1] * i + Math.exp(truth[2] / 2) * random.nextGaussian();
    }
    Target target =
        Target.of(
            List.of("intercept", "slope", "noise"),
            (x, gradient) -> {
              double value = 0;
              for (int k = 0; k < x.length; k++) {
                gradient[k] = -x[k];
                value -= x[k] * x[k] / 2;
              }
              double precision = Math.exp(-x[2]);
              for (int i = 0; i < y.length; i++) {
                double error = y[i] - x[0] - x[1] * i;
                value -= (x[2] + precision * error * error) / 2;
                gradient[0] += precision * error;
                gradient[1] += precision * error * i;
                gradient[2] += (precision * error * error - 1) / 2;
              }
              return value;
            });
    Nuts nuts = Nuts.seed(random.nextLong()).withChains(1).withThreads(1).withMetric(metric);
    return new Calibration.Replicate(
        Map.of("intercept", truth[0], "slope", truth[1], "noise", truth[2]), nuts.sample(target));
  }

  private static Posterior.Builder exact() {
    return Posterior.builder(RunInfo.of("exact", "java", 0)).independent().threads(1);
  }

  private static double[][] draws(DoubleSupplier source) {
    double[][] draws = new double[1][Calibration.KEPT_DRAWS];
    for (int i = 0; i < draws[0].length; i++) {
      draws[0][i] = source.getAsDouble();
    }
    return draws;
  }
}
