package io.spoor.kernels.hmm;

/** The distribution of positive step lengths. Each is set by its mean and standard deviation. */
public enum StepDistribution {
  GAMMA,
  WEIBULL,
  LOG_NORMAL,
  /** Set by its mean alone. */
  EXPONENTIAL
}
