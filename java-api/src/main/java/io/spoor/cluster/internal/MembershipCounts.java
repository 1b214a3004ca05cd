package io.spoor.cluster.internal;

import java.util.Arrays;

/**
 * How often each individual was in each pivot group. All chains add to one table: the sums are
 * whole numbers, so their order does not matter.
 */
public final class MembershipCounts {
  final Pivot pivot;

  /** Individuals x (pivot groups + 1); the last column stands for any other group. */
  private final int[] counts;

  public MembershipCounts(Pivot pivot) {
    this.pivot = pivot;
    counts = new int[Math.multiplyExact(pivot.labels.length, pivot.groups + 1)];
  }

  synchronized void add(int[] assignments, int[] labels) {
    int width = pivot.groups + 1;
    for (int i = 0; i < assignments.length; i++) {
      counts[i * width + labels[assignments[i]]]++;
    }
  }

  /** Returns one count, once the chains have finished. */
  public int get(int individual, int label) {
    return counts[individual * (pivot.groups + 1) + label];
  }

  /** Returns, for each pivot group, the share of the sweeps that its own members spent in it. */
  public double[] retention(int sweeps) {
    double[] stays = new double[pivot.groups];
    int[] sizes = new int[pivot.groups];
    for (int i = 0; i < pivot.labels.length; i++) {
      stays[pivot.labels[i]] += get(i, pivot.labels[i]);
      sizes[pivot.labels[i]]++;
    }
    Arrays.setAll(stays, label -> stays[label] / sweeps / sizes[label]);
    return stays;
  }
}
