package io.spoor.kernels.internal.hmm;

import io.spoor.kernels.internal.support.LikelihoodEngine;

/** The work behind {@link io.spoor.kernels.hmm.StreamKernel} that is repeated for every draw. */
public interface StreamEngine extends LikelihoodEngine {
  double stateProbabilities(double[] parameters, double[] probabilities);

  double rowLogLikelihoods(double[] parameters, double[] logLikelihoods);
}
