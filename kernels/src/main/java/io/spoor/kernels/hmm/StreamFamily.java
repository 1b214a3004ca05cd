package io.spoor.kernels.hmm;

/**
 * The distribution of a data stream. Each constant lists its parameters in order, with the link on
 * whose scale a {@link StreamKernel} takes them.
 *
 * <p>A value on a log link must lie within 231 of zero, which allows 1e-100 to 1e100. Where a mean
 * and an sd are both on log links, the sd must instead be from 1e-6 to 1e6 times the mean.
 */
public enum StreamFamily {
  /** Mean (identity) and sd (log). */
  NORMAL,
  /** Mean (identity), scale (log) and degrees of freedom (log). */
  STUDENT,
  /** Positive values: mean and sd (both log). */
  GAMMA,
  /** Positive values: mean and sd (both log). */
  WEIBULL,
  /** Positive values: the mean and sd (both log) of the value itself, not of its logarithm. */
  LOG_NORMAL,
  /** Positive values: mean (log). */
  EXPONENTIAL,
  /**
   * Values between 0 and 1: mean (logit, within 231 of zero) and precision (log, at most 1e12),
   * which is the sum of the two shapes.
   */
  BETA,
  /** Counts: mean (log). */
  POISSON,
  /** Counts: mean and size (both log). The variance is mean + mean^2 / size. */
  NEGATIVE_BINOMIAL,
  /** 0 or 1: mean (logit). */
  BERNOULLI,
  /** A category, counted from 0: the log odds of each other category against category 0. */
  CATEGORICAL,
  /** Radians: mean (identity) and concentration kappa (log). */
  VON_MISES,
  /** Radians: mean (identity) and concentration rho (logit, within 231 of zero). */
  WRAPPED_CAUCHY
}
