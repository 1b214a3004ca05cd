package io.spoor.cuda.cluster;

import io.spoor.cuda.core.DeviceArray;
import io.spoor.cuda.core.DeviceEngine;
import io.spoor.cuda.core.Kernel;
import io.spoor.cuda.core.Workspace;
import io.spoor.kernels.cluster.SparseCounts;
import io.spoor.kernels.internal.cluster.ClusterEngine;
import io.spoor.kernels.internal.support.Checks;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Runs {@code cluster/mixture.cu}. */
public final class CudaCluster extends DeviceEngine implements ClusterEngine {
  static final String SOURCE = "cluster/mixture.cu";

  private final int individuals;
  private final int locations;
  private final int groups;
  private final Kernel transpose = gpu.kernel(SOURCE, "cluster_transpose");
  private final Kernel weigh = gpu.kernel(SOURCE, "cluster_weigh");
  private final Kernel normalise = gpu.kernel(SOURCE, "cluster_normalise");
  private final Kernel draw = gpu.kernel(SOURCE, "cluster_draw");
  private final DeviceArray starts;
  private final DeviceArray entries;
  private final DeviceArray weights;
  private final DeviceArray byGroup;
  private final DeviceArray byLocation;
  private final DeviceArray odds;
  private final DeviceArray sums;
  private final DeviceArray byBlock;
  private final DeviceArray drawn;
  private final DeviceArray total = gpu.doubles(1);

  /** Grows on first use, as a sampler never needs it. */
  private final DeviceArray normalised = gpu.doubles(0);

  private final GroupTotals groupTotals;
  private final double[] logLikelihood = new double[1];

  public CudaCluster(Workspace gpu, SparseCounts counts, int groups) {
    super(gpu);
    this.groups = groups;
    individuals = counts.individuals();
    locations = counts.locations();
    int[] pairs = new int[Checks.size("the non-zero counts", counts.entries(), 2)];
    Arrays.setAll(pairs, at -> at % 2 == 0 ? counts.location(at / 2) : counts.count(at / 2));
    starts = gpu.copyOf(IntStream.rangeClosed(0, individuals).map(counts::start).toArray());
    entries = gpu.copyOf(pairs);
    weights = gpu.doubles(groups);
    byGroup = gpu.doubles((long) groups * locations);
    byLocation = gpu.doubles(byGroup.length());
    odds = gpu.doubles((long) groups * individuals);
    sums = gpu.doubles(individuals);
    byBlock = gpu.doubles((individuals - 1L) / Kernel.BLOCK + 1);
    drawn = gpu.ints(individuals);
    groupTotals = new GroupTotals(gpu, counts, groups);
  }

  @Override
  public double membership(double[] logWeights, double[] logVisitation, double[] probabilities) {
    startWeighing(logWeights, logVisitation);
    normalised.reserve(probabilities.length);
    normalise.with(individuals).with(groups).with(odds).with(sums).with(normalised);
    normalise.launchThreads(probabilities.length);
    normalised.download(probabilities);
    total.download(logLikelihood);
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
    startWeighing(logWeights, logVisitation);
    draw.with(individuals).with(groups).with(odds).with(sums).with(seed).with(drawn);
    draw.launchThreads(individuals);
    groupTotals.sum(drawn, sizes, totals);
    drawn.download(assignments);
    total.download(logLikelihood);
    return logLikelihood[0];
  }

  private void startWeighing(double[] logWeights, double[] logVisitation) {
    weights.upload(logWeights);
    byGroup.upload(logVisitation);
    transpose.with(groups).with(locations).with(byGroup).with(byLocation);
    transpose.launchThreads(logVisitation.length);
    weigh.with(individuals).with(groups).with(starts).with(entries).with(weights).with(byLocation);
    weigh.with(odds).with(sums).with(byBlock).launchThreads(individuals);
    gpu.sumRows(byBlock, 1, byBlock.length(), total);
  }
}
