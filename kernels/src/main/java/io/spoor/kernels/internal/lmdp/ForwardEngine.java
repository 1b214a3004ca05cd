package io.spoor.kernels.internal.lmdp;

import io.spoor.kernels.internal.support.Engine;
import io.spoor.kernels.lmdp.ForwardKernel;

/** The sweeps behind {@link ForwardKernel}. Acceleration is common to all back ends. */
public interface ForwardEngine extends Engine {
  /** Sweeps the first {@code count} vectors, at least once; the arrays may be longer. */
  void iterate(int count, double[] costs, double[] costToGo, int sweeps, double[] result);

  /** Returns how many vectors are best swept together. */
  default int batchSize() {
    return 1;
  }
}
