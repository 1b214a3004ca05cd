package io.spoor.kernels.internal.hmm;

import org.apache.commons.numbers.gamma.LogGamma;

/**
 * Weibull steps. With u = 1 / shape, mean = scale Gamma(1 + u) and log(1 + (sd / mean)^2) = g(u) =
 * log Gamma(1 + 2u) - 2 log Gamma(1 + u), which Newton's method solves for u.
 */
final class WeibullSteps implements StepLaw {
  /** (x / scale)^shape is capped at e^500, where the density has long been nil. */
  private static final double LARGEST_LOG_POWER = 500;

  /** Below this u, the difference in g cancels, and its Taylor series is used. */
  private static final double SERIES_BELOW = 0.01;

  /** Zeta(2) to zeta(9): g(u) is the sum over k of zeta(k) (2^k - 2) (-u)^k / k. */
  private static final double[] ZETA = {
    1.6449340668482264, 1.2020569031595942, 1.0823232337111381, 1.03692775514337,
    1.0173430619844492, 1.008349277381923, 1.0040773561979444, 1.0020083928260821
  };

  private final double mean;
  private final double sd;
  private final double shape;
  private final double logShape;
  private final double logScale;
  private final double uByLogSd;
  private final double logScaleByU;

  WeibullSteps(double mean, double sd) {
    this.mean = mean;
    this.sd = sd;
    double ratio = (sd / mean) * (sd / mean);
    double target = Math.log1p(ratio);
    // g is convex and increasing, so Newton's method converges from any positive start.
    double u = Math.sqrt(target / ZETA[0]);
    for (int iteration = 0; iteration < 8; iteration++) {
      u -= (g(u) - target) / slope(u);
    }
    shape = 1 / u;
    logShape = Math.log(shape);
    logScale = Math.log(mean) - LogGamma.value(1 + u);
    uByLogSd = 2 * ratio / (1 + ratio) / slope(u);
    logScaleByU = -GammaSteps.digamma(1 + u);
  }

  private static double g(double u) {
    if (u >= SERIES_BELOW) {
      return LogGamma.value(1 + 2 * u) - 2 * LogGamma.value(1 + u);
    }
    double sum = 0;
    for (int k = ZETA.length + 1; k >= 2; k--) {
      sum = ZETA[k - 2] * ((1 << k) - 2) / k - u * sum;
    }
    return sum * u * u;
  }

  private static double slope(double u) {
    if (u >= SERIES_BELOW) {
      return 2 * (GammaSteps.digamma(1 + 2 * u) - GammaSteps.digamma(1 + u));
    }
    double sum = 0;
    for (int k = ZETA.length + 1; k >= 2; k--) {
      sum = ZETA[k - 2] * ((1 << k) - 2) - u * sum;
    }
    return sum * u;
  }

  @Override
  public double shape() {
    return shape;
  }

  @Override
  public double scale() {
    return Math.exp(logScale);
  }

  @Override
  public double logDensity(double x, double logX) {
    double logPower = shape * (logX - logScale);
    return logShape - logX + logPower - power(logPower);
  }

  @Override
  public double logLowerTail(double x, double logX) {
    double logPower = shape * (logX - logScale);
    return logPower < -40 ? logPower : Math.log(-Math.expm1(-power(logPower)));
  }

  @Override
  public double logUpperTail(double x, double logX) {
    return -power(shape * (logX - logScale));
  }

  @Override
  public void addScore(
      double x, double logX, double weight, double[] gradient, int byMean, int bySd) {
    double logPower = shape * (logX - logScale);
    double excess = power(logPower) - 1;
    double byLogScale = weight * shape * excess;
    double byU = weight * shape * (logPower * excess - 1) + byLogScale * logScaleByU;
    gradient[byMean] += (byLogScale - byU * uByLogSd) / mean;
    gradient[bySd] += byU * uByLogSd / sd;
  }

  private static double power(double logPower) {
    return Math.exp(Math.min(logPower, LARGEST_LOG_POWER));
  }
}
