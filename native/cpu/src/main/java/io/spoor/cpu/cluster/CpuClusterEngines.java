package io.spoor.cpu.cluster;

import io.spoor.cpu.core.Isa;
import io.spoor.kernels.cluster.SparseCounts;
import io.spoor.kernels.internal.cluster.ClusterEngine;
import io.spoor.kernels.internal.cluster.ClusterEngines;

/** The clustering kernels on one instruction set. */
public record CpuClusterEngines(Isa isa) implements ClusterEngines {
  @Override
  public ClusterEngine bind(SparseCounts counts, int groups) {
    return new CpuCluster(isa, counts, groups);
  }
}
