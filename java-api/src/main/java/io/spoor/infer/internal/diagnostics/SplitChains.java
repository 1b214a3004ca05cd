package io.spoor.infer.internal.diagnostics;

import io.spoor.internal.Vectors;
import java.util.Arrays;

/** Chains cut in half, so that a trend within a chain shows as disagreement between chains. */
final class SplitChains {
  private final int length;
  private final Autocovariance autocovariance;
  private final double within;
  private final double total;

  /** Splits chains that lie one after another; an odd chain loses its middle draw. */
  SplitChains(double[] draws, int chains, int chainLength) {
    length = chainLength / 2;
    double[][] halves = new double[2 * chains][];
    double[] means = new double[halves.length];
    for (int h = 0; h < halves.length; h++) {
      int start = h / 2 * chainLength + h % 2 * (chainLength - length);
      halves[h] = Arrays.copyOfRange(draws, start, start + length);
      means[h] = Vectors.mean(halves[h]);
      subtract(halves[h], means[h]);
    }
    autocovariance = new Autocovariance(halves);
    double biased = autocovariance.at(0);
    within = biased * length / (length - 1);
    total = biased + Vectors.variance(means);
  }

  /** Returns the potential scale reduction, which is not finite if no half varies. */
  double rhat() {
    return Math.sqrt(total / within);
  }

  /**
   * Returns the effective sample size by Geyer's initial monotone sequence, or NaN for constants
   * and halves shorter than three. The treatment of the last lags follows R's posterior package.
   */
  double ess() {
    if (length < 3 || total == 0) {
      return Double.NaN;
    }
    double even = 1;
    double pair = even + correlation(1);
    double ceiling = Double.POSITIVE_INFINITY;
    double sum = 0;
    int lag = 0;
    while (lag < length - 5 && pair > 0) {
      ceiling = Math.min(ceiling, pair);
      sum += ceiling;
      lag += 2;
      even = correlation(lag);
      pair = even + correlation(lag + 1);
    }
    double time = lag == 0 ? 2 : 2 * sum - 1 + (even > 0 || pair >= 0 ? even : 0);
    double count = (double) autocovariance.series() * length;
    // Antithetic chains can give a time near zero, which the bound keeps stable.
    return count / Math.max(time, 1 / Math.log10(count));
  }

  private double correlation(int lag) {
    return 1 - (within - autocovariance.at(lag)) / total;
  }

  private static void subtract(double[] values, double mean) {
    for (int i = 0; i < values.length; i++) {
      values[i] -= mean;
    }
  }
}
