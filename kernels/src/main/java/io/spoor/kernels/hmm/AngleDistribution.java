package io.spoor.kernels.hmm;

/**
 * The distribution of turning angles, set by any point (x, y) = r (cos mu, sin mu) of the plane,
 * where mu is the mean angle.
 */
public enum AngleDistribution {
  /** The concentration is kappa = r. */
  VON_MISES,
  /** The concentration is rho = r / (1 + sqrt(1 + r^2)), so that r = 2 rho / (1 - rho^2). */
  WRAPPED_CAUCHY,
  /** Angles are not modelled. */
  NONE
}
