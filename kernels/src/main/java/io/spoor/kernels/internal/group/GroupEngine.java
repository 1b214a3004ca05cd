package io.spoor.kernels.internal.group;

import io.spoor.kernels.internal.support.Engine;
import org.jspecify.annotations.Nullable;

/** The unchecked likelihood of a group. */
public interface GroupEngine extends Engine {
  void evaluate(double[] parameters, double[] logLikelihoods, double @Nullable [] gradients);
}
