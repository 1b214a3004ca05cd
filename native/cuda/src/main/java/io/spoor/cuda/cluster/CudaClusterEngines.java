package io.spoor.cuda.cluster;

import io.spoor.cuda.core.Device;
import io.spoor.kernels.cluster.SparseCounts;
import io.spoor.kernels.internal.cluster.ClusterEngine;
import io.spoor.kernels.internal.cluster.ClusterEngines;

/** The clustering kernels on one device. */
public record CudaClusterEngines(Device device) implements ClusterEngines {
  public static final String ON_CPU = "drawing weights and rates, the extra moves, relabelling";

  @Override
  public ClusterEngine bind(SparseCounts counts, int groups) {
    return device.bind(gpu -> new CudaCluster(gpu, counts, groups));
  }
}
