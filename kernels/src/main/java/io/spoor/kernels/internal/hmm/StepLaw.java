package io.spoor.kernels.internal.hmm;

import io.spoor.kernels.hmm.StepDistribution;

/** One state's distribution of positive step lengths. Callers supply log x with x. */
public sealed interface StepLaw permits GammaSteps, WeibullSteps, LogNormalSteps {
  /** The least ratio of sd to mean, and one over the greatest, that a law may have. */
  double LEAST_VARIATION = 1e-6;

  /** Returns whether {@link #of} accepts these parameters. */
  static boolean isValid(StepDistribution distribution, double mean, double sd) {
    double variation = distribution == StepDistribution.EXPONENTIAL ? 1 : sd / mean;
    return mean >= 1e-100
        && mean <= 1e100
        && variation >= LEAST_VARIATION
        && variation <= 1 / LEAST_VARIATION;
  }

  /** Returns the law with this mean and standard deviation; the exponential ignores the second. */
  static StepLaw of(StepDistribution distribution, double mean, double sd) {
    return switch (distribution) {
      case GAMMA -> new GammaSteps(mean, sd);
      case EXPONENTIAL -> new GammaSteps(mean, mean);
      case WEIBULL -> new WeibullSteps(mean, sd);
      case LOG_NORMAL -> new LogNormalSteps(mean, sd);
    };
  }

  /** The gamma or Weibull shape, or the log-normal's sd of log x. */
  double shape();

  /** The gamma or Weibull scale, or the log-normal's median. */
  double scale();

  double logDensity(double x, double logX);

  /** Returns the log of the distribution function, which stays finite far into the tail. */
  double logLowerTail(double x, double logX);

  /** Returns log P(X > x), which stays finite far into the tail. */
  double logUpperTail(double x, double logX);

  /** Adds the weighted derivatives of the log density by mean and sd to two places of a vector. */
  void addScore(double x, double logX, double weight, double[] gradient, int byMean, int bySd);
}
