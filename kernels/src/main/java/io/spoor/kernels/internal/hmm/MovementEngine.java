package io.spoor.kernels.internal.hmm;

import io.spoor.kernels.internal.support.LikelihoodEngine;

/** The work behind {@link io.spoor.kernels.hmm.MovementKernel} that is repeated for every draw. */
public interface MovementEngine extends LikelihoodEngine {
  double stateProbabilities(double[] parameters, double[] probabilities);
}
