package io.spoor.cli.hmm;

import io.spoor.InputException;
import io.spoor.data.DataTable;
import io.spoor.hmm.FittedHmm;
import io.spoor.hmm.HmmDesign;
import io.spoor.hmm.HmmParameters;
import io.spoor.hmm.Predictor;
import io.spoor.internal.Checks;
import io.spoor.internal.RandomStream;
import io.spoor.kernels.hmm.AngleDistribution;
import io.spoor.kernels.hmm.MovementLayout;
import io.spoor.kernels.hmm.StepDistribution;
import io.spoor.model.internal.Tally;
import io.spoor.tracks.TimeKind;
import io.spoor.tracks.Tracks;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The mixin for the parameters to simulate from: hourly steps, driven by a temperature. */
final class TruthOptions {
  static final String COVARIATE = "temp";

  private static final double MEAN_TEMPERATURE = 15;
  private static final double SD_TEMPERATURE = 5;
  private static final double HOUR = 3600;

  @Option(
      names = "--step-mean",
      paramLabel = "X",
      split = ",",
      description = "Mean step of each state, which also sets their number (default: 50,400).")
  private double @Nullable [] stepMean;

  @Option(
      names = "--step-sd",
      paramLabel = "X",
      split = ",",
      description = "Sd of each state's steps (default: 0.6 of the mean).")
  private double @Nullable [] stepSd;

  @Option(
      names = "--zero-mass",
      paramLabel = "P",
      split = ",",
      description = "Probability of a zero step in each state (default: 0).")
  private double @Nullable [] zeroMass;

  @Option(
      names = "--angle-mean",
      paramLabel = "X",
      split = ",",
      description = "Mean angle of each state, in radians (default: pi in the first, then 0).")
  private double @Nullable [] angleMean;

  @Option(
      names = "--angle-concentration",
      paramLabel = "X",
      split = ",",
      description = "Kappa or rho of each state (default: low in the first, then high).")
  private double @Nullable [] concentration;

  @Option(
      names = "--stay",
      paramLabel = "P",
      split = ",",
      description = "Probability of staying in each state at the mean temp (default: 0.9).")
  private double @Nullable [] stay;

  @Option(
      names = "--effect",
      paramLabel = "X",
      description =
          "Log odds that an sd of temp adds to moves down, and takes from moves up (0.8).")
  private @Nullable Double effect;

  @Mixin private DistributionOptions distributions;

  /** Returns a daily cycle with noise, to one decimal place. */
  static double[] temperatures(double[] seconds, long seed) {
    RandomStream random = RandomStream.of(seed);
    double[] values = new double[seconds.length];
    for (int row = 0; row < values.length; row++) {
      double cycle = -1.2 * Math.cos(2 * Math.PI * (seconds[row] / HOUR - 3) / 24);
      double value = MEAN_TEMPERATURE + SD_TEMPERATURE * (cycle + 0.5 * random.nextGaussian());
      values[row] = Math.rint(10 * value) / 10;
    }
    return values;
  }

  /**
   * Returns the parameters as a fit names them, with the effect for the tracks' own mean and sd of
   * temp.
   */
  static DataTable asFitted(FittedHmm model, Tracks tracks) {
    HmmParameters truth = model.estimate();
    MovementLayout layout = truth.layout();
    Tally temperature = Tally.of(tracks.covariate(COVARIATE).values());
    Map<String, Double> values = new LinkedHashMap<>();
    for (int k = 0; k < truth.states(); k++) {
      String state = "[" + (k + 1) + "]";
      values.put("stepMean" + state, truth.stepMean(k));
      if (layout.steps() != StepDistribution.EXPONENTIAL) {
        values.put("stepSd" + state, truth.stepSd(k));
      }
      if (layout.hasZeroMass()) {
        values.put("zeroMass" + state, truth.zeroMass(k));
      }
      if (layout.angles() != AngleDistribution.NONE) {
        values.put("angleMean" + state, truth.angleMean(k));
        values.put("angleConcentration" + state, truth.angleConcentration(k));
      }
      for (int to = 0; to < truth.states(); to++) {
        if (to != k) {
          String move = "beta[" + (k + 1) + ">" + (to + 1) + ",";
          double slope = truth.beta(1, k, to) / SD_TEMPERATURE;
          values.put(
              move + "intercept]",
              truth.beta(0, k, to) + slope * (temperature.mean() - MEAN_TEMPERATURE));
          values.put(move + COVARIATE + "]", slope * temperature.sd());
        }
      }
    }
    return DataTable.builder(values.size())
        .texts("parameter", values.keySet().toArray(String[]::new))
        .numbers("value", values.values().stream().mapToDouble(Double::doubleValue).toArray())
        .build();
  }

  boolean isGiven() {
    return Stream.<@Nullable Object>of(
                stepMean, stepSd, zeroMass, angleMean, concentration, stay, effect)
            .anyMatch(Objects::nonNull)
        || distributions.steps() != StepDistribution.GAMMA
        || distributions.angles() != AngleDistribution.VON_MISES;
  }

  FittedHmm model() {
    double[] means = stepMean == null ? new double[] {50, 400} : stepMean;
    int states = Checks.inRange("The number of states", means.length, 1, MovementLayout.MAX_STATES);
    double high = distributions.angles() == AngleDistribution.WRAPPED_CAUCHY ? 0.8 : 4;
    double[] sds = each("--step-sd", stepSd, states, k -> 0.6 * means[k]);
    double[] zeros = each("--zero-mass", zeroMass, states, k -> 0);
    double[] angles = each("--angle-mean", angleMean, states, k -> k == 0 ? Math.PI : 0);
    double[] concentrations =
        each("--angle-concentration", concentration, states, k -> k == 0 ? 0.5 : high);
    double[] stays = each("--stay", stay, states, k -> 0.9);
    double slope = effect == null ? 0.8 : effect;

    HmmParameters truth =
        HmmParameters.of(
            MovementLayout.of(states, 2)
                .withSteps(distributions.steps())
                .withAngles(distributions.angles())
                .withZeroMass(zeroMass != null));
    for (int k = 0; k < states; k++) {
      truth =
          truth
              .withStep(k, means[k], sds[k])
              .withZeroMass(k, zeros[k])
              .withAngle(k, angles[k], concentrations[k]);
      double odds = (1 / Checks.fraction("--stay", stays[k]) - 1) / (states - 1);
      for (int to = 0; to < states; to++) {
        if (to != k) {
          truth = truth.withBeta(0, k, to, Math.log(odds));
          truth = truth.withBeta(1, k, to, to < k ? slope : -slope);
        }
      }
    }
    Predictor temperature = Predictor.numeric(COVARIATE, MEAN_TEMPERATURE, SD_TEMPERATURE, 0, 30);
    return FittedHmm.of(HmmDesign.of(COVARIATE, List.of(temperature)), truth)
        .withInterval(HOUR, TimeKind.CLOCK);
  }

  /** Returns a value for each state; a single one serves them all. */
  private static double[] each(
      String flag, double @Nullable [] given, int states, IntToDoubleFunction fallback) {
    if (given != null && given.length != 1 && given.length != states) {
      throw new InputException(
          flag + " needs one value, or " + states + ": one for each value of --step-mean.");
    }
    double[] values = new double[states];
    Arrays.setAll(values, given == null ? fallback : k -> given[k % given.length]);
    return values;
  }
}
