package io.spoor.kernels.internal.cluster;

import io.spoor.kernels.cluster.SparseCounts;

/** The clustering kernels in plain Java. */
public final class ReferenceClusterEngines implements ClusterEngines {
  @Override
  public ClusterEngine bind(SparseCounts counts, int groups) {
    return new ReferenceCluster(counts, groups);
  }
}
