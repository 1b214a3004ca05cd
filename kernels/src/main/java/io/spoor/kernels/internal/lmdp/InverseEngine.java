package io.spoor.kernels.internal.lmdp;

import io.spoor.kernels.internal.support.Engine;
import io.spoor.kernels.lmdp.InverseKernel;

/** The work behind {@link InverseKernel}. */
public interface InverseEngine extends Engine {
  /** Evaluates a vector of weights for each log-likelihood, leaving out the log passive term. */
  void evaluate(double[] weights, double[] logLikelihoods, double[] gradients);
}
