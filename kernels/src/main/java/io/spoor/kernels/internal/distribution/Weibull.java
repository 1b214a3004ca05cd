package io.spoor.kernels.internal.distribution;

import java.util.random.RandomGenerator;
import org.apache.commons.numbers.gamma.LogGamma;

/**
 * The Weibull distribution. With u = 1 / shape, mean = scale Gamma(1 + u) and log(1 + (sd /
 * mean)^2) = g(u) = log Gamma(1 + 2u) - 2 log Gamma(1 + u), which Newton's method solves for u.
 */
final class Weibull extends Positive {
  /** (y / scale)^shape is capped at e^500, where the density has long been nil. */
  private static final double LARGEST_LOG_POWER = 500;

  /** Below this u, the difference in g cancels, and its Taylor series is used. */
  private static final double SERIES_BELOW = 0.01;

  /** Zeta(2) to zeta(9): g(u) is the sum over k of zeta(k) (2^k - 2) (-u)^k / k. */
  private static final double[] ZETA = {
    1.6449340668482264, 1.2020569031595942, 1.0823232337111381, 1.03692775514337,
    1.0173430619844492, 1.008349277381923, 1.0040773561979444, 1.0020083928260821
  };

  Weibull() {
    super("weibull");
  }

  @Override
  Law law(double logMean, double ratio) {
    double u = inverseShape(Math.log1p(ratio));
    double shape = 1 / u;
    double logShape = Math.log(shape);
    double logScale = logMean - LogGamma.value(1 + u);
    double uByLogSd = 2 * ratio / (1 + ratio) / slope(u);
    double logScaleByU = -Special.digamma(1 + u);
    return new Law(this) {
      @Override
      public double logDensity(double y, double logY) {
        double logPower = shape * (logY - logScale);
        return logShape - logY + logPower - power(logPower);
      }

      @Override
      public void score(double y, double logY, double[] score) {
        double logPower = shape * (logY - logScale);
        double excess = power(logPower) - 1;
        double byLogScale = shape * excess;
        score[1] = (shape * (logPower * excess - 1) + byLogScale * logScaleByU) * uByLogSd;
        score[0] = byLogScale - score[1];
      }

      @Override
      public double logLowerTail(double y) {
        double logPower = shape * (Math.log(y) - logScale);
        return logPower < -40 ? logPower : Math.log(-Math.expm1(-power(logPower)));
      }

      @Override
      public double logUpperTail(double y) {
        return -power(shape * (Math.log(y) - logScale));
      }

      @Override
      public double draw(RandomGenerator random) {
        return fromLog(logScale + u * Math.log(random.nextExponential()));
      }

      @Override
      public double mean() {
        return Math.exp(logMean);
      }
    };
  }

  /** As g is convex and increasing, Newton's method converges from any positive start. */
  private static double inverseShape(double target) {
    double u = Math.sqrt(target / ZETA[0]);
    for (int iteration = 0; iteration < 8; iteration++) {
      u -= (g(u) - target) / slope(u);
    }
    return u;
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
      return 2 * (Special.digamma(1 + 2 * u) - Special.digamma(1 + u));
    }
    double sum = 0;
    for (int k = ZETA.length + 1; k >= 2; k--) {
      sum = ZETA[k - 2] * ((1 << k) - 2) - u * sum;
    }
    return sum * u;
  }

  private static double power(double logPower) {
    return Math.exp(Math.min(logPower, LARGEST_LOG_POWER));
  }
}
