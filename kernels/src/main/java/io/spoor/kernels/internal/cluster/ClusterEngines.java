package io.spoor.kernels.internal.cluster;

import io.spoor.kernels.cluster.SparseCounts;

/** A back end's unchecked clustering kernels. */
public interface ClusterEngines {
  ClusterEngine bind(SparseCounts counts, int groups);
}
