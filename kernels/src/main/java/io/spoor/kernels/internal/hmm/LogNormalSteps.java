package io.spoor.kernels.internal.hmm;

import io.spoor.kernels.internal.support.NormalTail;

/** Log-normal steps: log x has variance v = log(1 + (sd / mean)^2) and mean log(mean) - v / 2. */
final class LogNormalSteps implements StepLaw {
  private final double mean;
  private final double sd;
  private final double location;
  private final double spread;
  private final double logNormaliser;
  private final double varianceByLogSd;

  LogNormalSteps(double mean, double sd) {
    this.mean = mean;
    this.sd = sd;
    double ratio = (sd / mean) * (sd / mean);
    double variance = Math.log1p(ratio);
    location = Math.log(mean) - variance / 2;
    spread = Math.sqrt(variance);
    logNormaliser = -0.5 * Math.log(2 * Math.PI * variance);
    varianceByLogSd = 2 * ratio / (1 + ratio);
  }

  @Override
  public double shape() {
    return spread;
  }

  @Override
  public double scale() {
    return Math.exp(location);
  }

  @Override
  public double logDensity(double x, double logX) {
    double z = (logX - location) / spread;
    return logNormaliser - logX - z * z / 2;
  }

  @Override
  public double logLowerTail(double x, double logX) {
    return NormalTail.logUpper((location - logX) / spread);
  }

  @Override
  public double logUpperTail(double x, double logX) {
    return NormalTail.logUpper((logX - location) / spread);
  }

  @Override
  public void addScore(
      double x, double logX, double weight, double[] gradient, int byMean, int bySd) {
    double z = (logX - location) / spread;
    double byLocation = weight * z / spread;
    double byVariance = weight * (z * z - 1) / (2 * spread * spread) - byLocation / 2;
    gradient[byMean] += (byLocation - byVariance * varianceByLogSd) / mean;
    gradient[bySd] += byVariance * varianceByLogSd / sd;
  }
}
