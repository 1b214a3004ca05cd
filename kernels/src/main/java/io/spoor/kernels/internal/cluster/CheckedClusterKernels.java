package io.spoor.kernels.internal.cluster;

import io.spoor.kernels.cluster.ClusterKernel;
import io.spoor.kernels.cluster.ClusterKernels;
import io.spoor.kernels.cluster.SparseCounts;
import io.spoor.kernels.internal.support.Checks;

/** Checks what is to be bound, for every back end. */
public record CheckedClusterKernels(ClusterEngines engines) implements ClusterKernels {
  @Override
  public ClusterKernel bind(SparseCounts counts, int groups) {
    Checks.range("the number of groups", groups, 1, Integer.MAX_VALUE);
    int rates = Checks.size("logVisitation", groups, counts.locations());
    // The caller holds the rates and the totals, and the engine a table of the same size.
    if (3L * Double.BYTES * rates > Runtime.getRuntime().maxMemory()) {
      throw new IllegalArgumentException(
          groups + " groups x " + counts.locations() + " locations need more memory than Java has");
    }
    return new CheckedClusterKernel(engines.bind(counts, groups), counts, groups);
  }
}
