package io.spoor.kernels.hmm;

/** The distribution of positive step lengths. Each is set by its mean and standard deviation. */
public enum StepDistribution {
  /** With shape (mean / sd)^2 and rate mean / sd^2. */
  GAMMA,
  /** With the shape and scale that give that mean and sd. */
  WEIBULL,
  /** The mean and sd are of the length itself, not of its logarithm. */
  LOG_NORMAL,
  /** Set by its mean alone. */
  EXPONENTIAL
}
