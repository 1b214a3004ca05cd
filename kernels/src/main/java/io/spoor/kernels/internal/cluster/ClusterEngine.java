package io.spoor.kernels.internal.cluster;

import io.spoor.kernels.internal.support.Engine;

/** The unchecked form of {@link io.spoor.kernels.cluster.ClusterKernel}. */
public interface ClusterEngine extends Engine {
  double membership(double[] logWeights, double[] logVisitation, double[] probabilities);

  /** Individual i inverts the cumulative probabilities at {@code Philox.uniform(seed, i, 0)}. */
  double assign(
      double[] logWeights,
      double[] logVisitation,
      long seed,
      int[] assignments,
      int[] sizes,
      long[] totals);
}
