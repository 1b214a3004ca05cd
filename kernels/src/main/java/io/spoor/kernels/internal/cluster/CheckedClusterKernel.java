package io.spoor.kernels.internal.cluster;

import io.spoor.kernels.cluster.ClusterKernel;
import io.spoor.kernels.cluster.SparseCounts;
import io.spoor.kernels.internal.support.CheckedKernel;
import io.spoor.kernels.internal.support.Checks;

/** Checks each call of the mixture kernel. */
public final class CheckedClusterKernel extends CheckedKernel<ClusterEngine>
    implements ClusterKernel {
  private final int individuals;
  private final int groups;
  private final int rates;

  public CheckedClusterKernel(ClusterEngine engine, SparseCounts counts, int groups) {
    super(engine);
    this.groups = groups;
    individuals = counts.individuals();
    rates = groups * counts.locations();
  }

  @Override
  public synchronized double membership(
      double[] logWeights, double[] logVisitation, double[] probabilities) {
    checkLogs("logWeights", logWeights, groups);
    checkLogs("logVisitation", logVisitation, rates);
    Checks.length("probabilities", probabilities.length, (long) individuals * groups);
    Checks.distinct("probabilities", probabilities, logWeights);
    Checks.distinct("probabilities", probabilities, logVisitation);
    return engine().membership(logWeights, logVisitation, probabilities);
  }

  @Override
  public synchronized double assign(
      double[] logWeights,
      double[] logVisitation,
      long seed,
      int[] assignments,
      int[] sizes,
      long[] totals) {
    checkLogs("logWeights", logWeights, groups);
    checkLogs("logVisitation", logVisitation, rates);
    Checks.length("assignments", assignments.length, individuals);
    Checks.length("sizes", sizes.length, groups);
    Checks.length("totals", totals.length, rates);
    Checks.distinct("sizes", sizes, assignments);
    return engine().assign(logWeights, logVisitation, seed, assignments, sizes, totals);
  }

  private static void checkLogs(String name, double[] values, int length) {
    Checks.length(name, values.length, length);
    Checks.logs(name, values);
  }
}
