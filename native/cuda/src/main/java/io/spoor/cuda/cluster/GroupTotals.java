package io.spoor.cuda.cluster;

import io.spoor.cuda.core.DeviceArray;
import io.spoor.cuda.core.Kernel;
import io.spoor.cuda.core.Workspace;
import io.spoor.kernels.cluster.SparseCounts;
import io.spoor.kernels.internal.support.Checks;

/** Sums counts by group and location on the device; {@code cluster_tally} describes the layout. */
final class GroupTotals {
  private static final int SEGMENT = 128;

  private final int groups;
  private final int locations;
  private final int segments;
  private final Kernel tally;
  private final Kernel total;
  private final DeviceArray firstSegments;
  private final DeviceArray owners;
  private final DeviceArray values;
  private final DeviceArray partial;
  private final DeviceArray deviceTotals;
  private final DeviceArray deviceSizes;

  GroupTotals(Workspace gpu, SparseCounts counts, int groups) {
    this.groups = groups;
    locations = counts.locations();
    int[] first = firstSegments(counts);
    segments = first[locations + 1];
    int[] who = new int[Checks.size("the counts by location", segments, SEGMENT)];
    int[] howMany = new int[who.length];
    int[] filled = new int[locations + 1];
    for (int i = 0; i < counts.individuals(); i++) {
      int end = counts.start(i + 1);
      for (int entry = counts.start(i); entry <= end; entry++) {
        int column = entry < end ? counts.location(entry) : locations;
        int rank = filled[column]++;
        int at = rank % SEGMENT * segments + first[column] + rank / SEGMENT;
        who[at] = i;
        howMany[at] = entry < end ? counts.count(entry) : 1;
      }
    }
    tally = gpu.kernel(CudaCluster.SOURCE, "cluster_tally");
    total = gpu.kernel(CudaCluster.SOURCE, "cluster_total");
    firstSegments = gpu.copyOf(first);
    owners = gpu.copyOf(who);
    values = gpu.copyOf(howMany);
    partial = gpu.longs((long) groups * segments);
    deviceTotals = gpu.longs((long) groups * locations);
    deviceSizes = gpu.ints(groups);
  }

  void sum(DeviceArray assignments, int[] sizes, long[] totals) {
    partial.clear(partial.length());
    tally.with(segments).with(SEGMENT).with(owners).with(values).with(assignments).with(partial);
    tally.launchThreads(segments);
    total.with(groups).with(locations).with(firstSegments).with(partial);
    total.with(deviceTotals).with(deviceSizes).launchThreads(groups * (locations + 1L));
    deviceTotals.download(totals);
    deviceSizes.download(sizes);
  }

  /** Returns each column's first segment, and then the number of segments. */
  private static int[] firstSegments(SparseCounts counts) {
    int[] first = new int[counts.locations() + 2];
    for (int entry = 0; entry < counts.entries(); entry++) {
      first[counts.location(entry) + 1]++;
    }
    first[counts.locations() + 1] = counts.individuals();
    for (int column = 1; column < first.length; column++) {
      first[column] = first[column - 1] - Math.floorDiv(-first[column], SEGMENT);
    }
    return first;
  }
}
