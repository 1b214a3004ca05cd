package io.spoor.infer.internal.diagnostics;

import java.util.Arrays;

/**
 * The shape k of Pareto-smoothed importance sampling (Vehtari and others, 2024): Zhang and
 * Stephens's fit of a generalised Pareto distribution to the largest importance ratios.
 */
public final class ParetoTail {
  private static final int MIN_TAIL = 5;
  private static final int PRIOR_DRAWS = 10;
  private static final double PRIOR_SHAPE = 0.5;

  /** Ratios that differ by less than this come from an exact fit, and hold only rounding error. */
  private static final double FLAT_TAIL = 1e-3;

  private ParetoTail() {}

  /**
   * Returns k for finite log ratios of independent draws: NaN if they are too few or have no tail,
   * and Infinity if a few ratios outweigh the rest beyond the range of a double.
   */
  public static double shape(double[] logRatios) {
    int count = logRatios.length;
    int size = (int) Math.ceil(Math.min(0.2 * count, 3 * Math.sqrt(count)));
    if (size < MIN_TAIL) {
      return Double.NaN;
    }
    double[] sorted = logRatios.clone();
    Arrays.sort(sorted);
    double cutoff = sorted[count - size - 1] - sorted[count - 1];
    if (cutoff > -FLAT_TAIL) {
      return Double.NaN;
    }
    double[] excesses = new double[size];
    for (int i = 0; i < size; i++) {
      excesses[i] = Math.exp(sorted[count - size + i] - sorted[count - 1]) - Math.exp(cutoff);
    }
    double shape = shapeGiven(posteriorMeanRate(excesses), excesses);
    return Double.isNaN(shape)
        ? Double.POSITIVE_INFINITY
        : (size * shape + PRIOR_DRAWS * PRIOR_SHAPE) / (size + PRIOR_DRAWS);
  }

  /** Averages theta = -k / sigma over a grid, weighted by its profile likelihood. */
  private static double posteriorMeanRate(double[] excesses) {
    int size = excesses.length;
    double quartile = excesses[(size + 2) / 4 - 1];
    double[] rates = new double[30 + (int) Math.sqrt(size)];
    double[] logWeights = new double[rates.length];
    double largest = Double.NEGATIVE_INFINITY;
    for (int j = 0; j < rates.length; j++) {
      rates[j] = 1 / excesses[size - 1] + (1 - Math.sqrt(rates.length / (j + 0.5))) / 3 / quartile;
      double shape = shapeGiven(rates[j], excesses);
      logWeights[j] = size * (Math.log(-rates[j] / shape) - shape - 1);
      largest = Math.max(largest, logWeights[j]);
    }
    double weighted = 0;
    double total = 0;
    for (int j = 0; j < rates.length; j++) {
      double weight = Math.exp(logWeights[j] - largest);
      weighted += weight * rates[j];
      total += weight;
    }
    return weighted / total;
  }

  private static double shapeGiven(double rate, double[] excesses) {
    double sum = 0;
    for (double excess : excesses) {
      sum += Math.log1p(-rate * excess);
    }
    return sum / excesses.length;
  }
}
