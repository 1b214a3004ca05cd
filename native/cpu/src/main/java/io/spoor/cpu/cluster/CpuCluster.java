package io.spoor.cpu.cluster;

import io.spoor.cpu.core.Handle;
import io.spoor.cpu.core.Isa;
import io.spoor.kernels.cluster.SparseCounts;
import io.spoor.kernels.internal.cluster.ClusterEngine;
import io.spoor.kernels.internal.cluster.CountArrays;

/** A {@code spoor_cluster}. */
public final class CpuCluster extends Handle implements ClusterEngine {
  private final double[] logLikelihood = new double[1];

  public CpuCluster(Isa isa, SparseCounts counts, int groups) {
    super(out -> bind(isa, counts, groups, out), ClusterC::spoor_cluster_free);
  }

  private static int bind(Isa isa, SparseCounts counts, int groups, long[] out) {
    CountArrays arrays = new CountArrays(counts);
    return ClusterC.spoor_cluster_bind(
        isa.code(),
        counts.individuals(),
        counts.locations(),
        groups,
        arrays.starts,
        arrays.columns,
        arrays.counts,
        out);
  }

  @Override
  public double membership(double[] logWeights, double[] logVisitation, double[] probabilities) {
    check(
        ClusterC.spoor_cluster_membership(
            address, logWeights, logVisitation, logLikelihood, probabilities));
    return logLikelihood[0];
  }

  @Override
  public double assign(
      double[] logWeights,
      double[] logVisitation,
      long seed,
      int[] assignments,
      int[] sizes,
      long[] totals) {
    check(
        ClusterC.spoor_cluster_assign(
            address, logWeights, logVisitation, seed, logLikelihood, assignments, sizes, totals));
    return logLikelihood[0];
  }
}
