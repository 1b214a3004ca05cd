package io.spoor.infer;

import io.spoor.InputException;
import io.spoor.infer.internal.diagnostics.Diagnostics;
import io.spoor.infer.internal.diagnostics.Ranks;
import io.spoor.internal.Vectors;
import java.util.Arrays;
import java.util.OptionalDouble;

/**
 * One parameter's posterior, with the diagnostics of Vehtari and others (2021).
 *
 * <p>A diagnostic is empty where it is undefined: for a constant, for too few draws, and (R-hat)
 * for independent draws. An angle has its circular mean, from -pi to pi; all else describes its
 * draws unwrapped to within pi of that mean, so a quantile may lie beyond pi.
 */
public final class Summary {
  private static final double[] KEPT_PROBABILITIES = {0.025, 0.05, 0.25, 0.5, 0.75, 0.95, 0.975};

  private final String name;
  private final boolean circular;
  private final double[] draws;
  private final double mean;
  private final double sd;
  private final double[] keptQuantiles = new double[KEPT_PROBABILITIES.length];
  private final Diagnostics.Result diagnostics;

  /** Takes over the draws, which lie chain after chain, and unwraps them if they are angles. */
  Summary(String name, boolean circular, double[] draws, Diagnostics diagnose) {
    this.name = name;
    this.circular = circular;
    this.draws = draws;
    mean = circular ? unwrap(draws) : Vectors.mean(draws);
    Ranks ranks = new Ranks(draws);
    for (int i = 0; i < keptQuantiles.length; i++) {
      keptQuantiles[i] = ranks.quantile(KEPT_PROBABILITIES[i]);
    }
    diagnostics = diagnose.of(draws, ranks);
    sd = diagnostics.sd();
    if (!Double.isFinite(mean) || !Double.isFinite(sd)) {
      throw new InputException(
          "The draws of "
              + name
              + " are too large to summarise. If the parameter is running away, "
              + "use a tighter prior or a simpler model.");
    }
  }

  /** Returns the parameter's name. */
  public String name() {
    return name;
  }

  /** Returns whether the parameter is an angle. */
  public boolean isCircular() {
    return circular;
  }

  /** Returns the mean. */
  public double mean() {
    return mean;
  }

  /** Returns the standard deviation. */
  public double sd() {
    return sd;
  }

  /** Returns the median. */
  public double median() {
    return quantile(0.5);
  }

  /** Returns the quantile for a probability from 0 to 1, interpolated as R does by default. */
  public double quantile(double probability) {
    if (!(probability >= 0 && probability <= 1)) {
      throw new InputException(
          "A quantile's probability must be from 0 to 1, but is " + probability + ".");
    }
    int kept = Arrays.binarySearch(KEPT_PROBABILITIES, probability);
    return kept >= 0 ? keptQuantiles[kept] : new Ranks(draws).quantile(probability);
  }

  /** Returns rank-normalised split R-hat: the larger of its bulk and folded forms. */
  public OptionalDouble rhat() {
    return ifFinite(diagnostics.rhat());
  }

  /** Returns the effective sample size of the rank-normalised draws. */
  public OptionalDouble essBulk() {
    return ifFinite(diagnostics.essBulk());
  }

  /** Returns the smaller of the effective sample sizes of the 5% and 95% quantiles. */
  public OptionalDouble essTail() {
    return ifFinite(diagnostics.essTail());
  }

  /** Returns the Monte Carlo standard error of the mean. */
  public OptionalDouble mcseMean() {
    return ifFinite(diagnostics.mcseMean());
  }

  /** Returns the Monte Carlo standard error of the standard deviation. */
  public OptionalDouble mcseSd() {
    return ifFinite(diagnostics.mcseSd());
  }

  @Override
  public String toString() {
    return name + ": mean " + mean + ", sd " + sd;
  }

  double[] draws() {
    return draws;
  }

  static OptionalDouble ifFinite(double value) {
    return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
  }

  /** Moves each angle by whole turns to within pi of the circular mean, which it returns. */
  private static double unwrap(double[] angles) {
    double sine = 0;
    double cosine = 0;
    for (double angle : angles) {
      sine += Math.sin(angle);
      cosine += Math.cos(angle);
    }
    double centre = Math.atan2(sine, cosine);
    for (int i = 0; i < angles.length; i++) {
      angles[i] -= 2 * Math.PI * Math.rint((angles[i] - centre) / (2 * Math.PI));
    }
    return centre;
  }
}
