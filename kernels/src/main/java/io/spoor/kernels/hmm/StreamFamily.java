package io.spoor.kernels.hmm;

import io.spoor.kernels.internal.support.Support;

/**
 * The distribution of a data stream. Each constant lists its parameters in order, with the link on
 * whose scale a {@link StreamKernel} takes them.
 *
 * <p>A value on a log link must lie within 231 of zero, which allows 1e-100 to 1e100. Where a mean
 * and an sd are both on log links, the sd must instead be from 1e-6 to 1e6 times the mean.
 */
public enum StreamFamily {
  /** Mean (identity) and sd (log). */
  NORMAL(2, Support.REAL),
  /** Mean (identity), scale (log) and degrees of freedom (log). */
  STUDENT(3, Support.REAL),
  /** Positive values: mean and sd (both log). */
  GAMMA(2, Support.POSITIVE),
  /** Positive values: mean and sd (both log). */
  WEIBULL(2, Support.POSITIVE),
  /** Positive values: the mean and sd (both log) of the value itself, not of its logarithm. */
  LOG_NORMAL(2, Support.POSITIVE),
  /** Positive values: mean (log). */
  EXPONENTIAL(1, Support.POSITIVE),
  /**
   * Values between 0 and 1: mean (logit, within 231 of zero) and precision (log, at most 1e12),
   * which is the sum of the two shapes.
   */
  BETA(2, Support.UNIT_INTERVAL),
  /** Counts: mean (log). */
  POISSON(1, Support.COUNT),
  /** Counts: mean and size (both log). The variance is mean + mean^2 / size. */
  NEGATIVE_BINOMIAL(2, Support.COUNT),
  /** 0 or 1: mean (logit). */
  BERNOULLI(1, Support.CATEGORY),
  /** A category, counted from 0: the log odds of each other category against category 0. */
  CATEGORICAL(0, Support.CATEGORY),
  /** Radians: mean (identity) and concentration kappa (log). */
  VON_MISES(2, Support.ANGLE),
  /** Radians: mean (identity) and concentration rho (logit, within 231 of zero). */
  WRAPPED_CAUCHY(2, Support.ANGLE);

  /** The categorical has none of its own, but one for each category after the first. */
  final int parameters;

  final Support support;

  StreamFamily(int parameters, Support support) {
    this.parameters = parameters;
    this.support = support;
  }
}
