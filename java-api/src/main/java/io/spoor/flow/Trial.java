package io.spoor.flow;

/** How the draws for one simulation compare with its true values. */
final class Trial {
  /** With 199 draws there are 200 ranks, so that every whole percent of coverage is exact. */
  static final int DRAWS = 199;

  final double[] truth;
  final int[] ranks;
  final double[] variances;

  /** The exact log density of the truth less the flow's, or NaN. */
  final double logRatio;

  Trial(double[] truth, double[][] draws, double logRatio) {
    this.truth = truth;
    this.logRatio = logRatio;
    ranks = new int[truth.length];
    variances = new double[truth.length];
    double[] sums = new double[truth.length];
    for (double[] draw : draws) {
      for (int i = 0; i < truth.length; i++) {
        double change = draw[i] - draws[0][i];
        ranks[i] += draw[i] < truth[i] ? 1 : 0;
        sums[i] += change;
        variances[i] += change * change;
      }
    }
    for (int i = 0; i < truth.length; i++) {
      variances[i] = (variances[i] - sums[i] * sums[i] / DRAWS) / (DRAWS - 1);
    }
  }
}
