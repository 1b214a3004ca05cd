package io.spoor.kernels.internal.hmm;

import io.spoor.kernels.internal.support.Engine;
import org.jspecify.annotations.Nullable;

/** The work behind {@link io.spoor.kernels.hmm.MovementKernel} that is repeated for every draw. */
public interface MovementEngine extends Engine {
  /** Evaluates as many parameter vectors as there are log-likelihoods. */
  void evaluate(double[] parameters, double[] logLikelihoods, double @Nullable [] gradients);

  double stateProbabilities(double[] parameters, double[] probabilities);
}
