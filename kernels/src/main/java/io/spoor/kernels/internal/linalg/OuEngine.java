package io.spoor.kernels.internal.linalg;

import io.spoor.kernels.internal.support.Engine;

/** The unchecked Ornstein-Uhlenbeck law. */
public interface OuEngine extends Engine {
  /** An infinite interval gives the stationary covariance, which is not finite if there is none. */
  void transitions(double[] intervals, double[] transitions, double[] covariances);
}
