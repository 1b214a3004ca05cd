package io.spoor.infer.internal.diagnostics;

import java.util.Arrays;

/**
 * Pareto-smoothed importance sampling (Vehtari and others, 2024): Zhang and Stephens's fit of a
 * generalised Pareto distribution to the largest importance ratios. Its shape k tells whether they
 * can be trusted.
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
    double[] sorted = logRatios.clone();
    Arrays.sort(sorted);
    return smooth(sorted);
  }

  /**
   * Replaces the largest of some log ratios, which are in increasing order, by the quantiles of the
   * distribution fitted to them, none above the largest ratio. Returns k, as {@link #shape} does,
   * and changes nothing unless that is finite.
   */
  public static double smooth(double[] sorted) {
    int count = sorted.length;
    int size = (int) Math.ceil(Math.min(0.2 * count, 3 * Math.sqrt(count)));
    if (size < MIN_TAIL) {
      return Double.NaN;
    }
    double largest = sorted[count - 1];
    if (largest - sorted[count - size - 1] < FLAT_TAIL) {
      return Double.NaN;
    }
    double cutoff = Math.exp(sorted[count - size - 1] - largest);
    double[] excesses = new double[size];
    for (int i = 0; i < size; i++) {
      excesses[i] = Math.exp(sorted[count - size + i] - largest) - cutoff;
    }
    double rate = posteriorMeanRate(excesses);
    double fitted = shapeGiven(rate, excesses);
    if (Double.isNaN(fitted)) {
      return Double.POSITIVE_INFINITY;
    }
    double scale = -fitted / rate;
    double shape = (size * fitted + PRIOR_DRAWS * PRIOR_SHAPE) / (size + PRIOR_DRAWS);
    for (int i = 0; i < size && Double.isFinite(shape); i++) {
      double logSurvival = Math.log1p(-(i + 0.5) / size);
      double quantile =
          scale * (shape == 0 ? -logSurvival : Math.expm1(-shape * logSurvival) / shape);
      sorted[count - size + i] = largest + Math.min(0, Math.log(cutoff + quantile));
    }
    return shape;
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
