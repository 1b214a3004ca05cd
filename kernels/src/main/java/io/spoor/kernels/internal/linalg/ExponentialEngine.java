package io.spoor.kernels.internal.linalg;

import io.spoor.kernels.internal.support.Engine;

/** The unchecked matrix exponential. A result that overflows is not finite. */
public interface ExponentialEngine extends Engine {
  void exp(int count, double[] matrices, double[] results);
}
