package io.spoor.cluster.internal;

import io.spoor.kernels.cluster.SparseCounts;
import java.util.Arrays;

/** The sufficient statistics of some groups of individuals. */
final class GroupTotals {
  final int[] sizes;

  /** The sums of the members' counts, groups x locations. */
  final long[] totals;

  /** The sums of those over the locations. */
  private final long[] detections;

  private final Evidence evidence;
  private final SparseCounts counts;

  GroupTotals(Evidence evidence, int groups) {
    this.evidence = evidence;
    counts = evidence.counts;
    sizes = new int[groups];
    totals = new long[groups * counts.locations()];
    detections = new long[groups];
  }

  void clear() {
    Arrays.fill(sizes, 0);
    Arrays.fill(totals, 0);
    Arrays.fill(detections, 0);
  }

  /** Catches up after a kernel has written the sizes and totals. */
  void refresh() {
    for (int group = 0; group < sizes.length; group++) {
      long sum = 0;
      for (int location = 0; location < counts.locations(); location++) {
        sum += totals[first(group) + location];
      }
      detections[group] = sum;
    }
  }

  void add(int individual, int group) {
    change(individual, group, 1);
  }

  void remove(int individual, int group) {
    change(individual, group, -1);
  }

  /** Adds the whole of a group of the source to one of these. */
  void addAll(GroupTotals source, int from, int group) {
    sizes[group] += source.sizes[from];
    detections[group] += source.detections[from];
    for (int location = 0; location < counts.locations(); location++) {
      totals[first(group) + location] += source.totals[first(from) + location];
    }
  }

  double logEvidence(int group) {
    return evidence.ofGroup(totals, first(group));
  }

  /** Returns the log probability of a non-member's counts, given the group's. */
  double logPredictive(int individual, int group) {
    return evidence.ofJoining(individual, totals, first(group), detections[group]);
  }

  private void change(int individual, int group, int sign) {
    long own = 0;
    int first = first(group);
    int end = counts.start(individual + 1);
    for (int entry = counts.start(individual); entry < end; entry++) {
      long count = (long) sign * evidence.values[entry];
      totals[first + counts.location(entry)] += count;
      own += count;
    }
    sizes[group] += sign;
    detections[group] += own;
  }

  private int first(int group) {
    return group * counts.locations();
  }
}
