package io.spoor.kernels.internal.support;

import org.jspecify.annotations.Nullable;

/** An engine that evaluates a log-likelihood, for a batch of parameter vectors. */
public interface LikelihoodEngine extends Engine {
  /** Evaluates as many parameter vectors as there are log-likelihoods. */
  void evaluate(double[] parameters, double[] logLikelihoods, double @Nullable [] gradients);
}
