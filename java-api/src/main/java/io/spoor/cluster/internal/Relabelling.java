package io.spoor.cluster.internal;

import java.util.Arrays;

/** Pairs a draw's groups with the pivot's, so that as many individuals as possible agree. */
final class Relabelling {
  /** For each of the draw's groups, its partner; or the number of pivot groups, if it has none. */
  final int[] labels;

  /** For each pivot group, its partner; or without one, the group with most of its members. */
  final int[] hosts;

  private final Pivot pivot;
  private final int[] overlaps;

  Relabelling(Pivot pivot, int groups) {
    this.pivot = pivot;
    labels = new int[groups];
    hosts = new int[pivot.groups];
    overlaps = new int[pivot.groups * groups];
  }

  void match(int[] assignments) {
    int groups = labels.length;
    Arrays.fill(overlaps, 0);
    for (int i = 0; i < assignments.length; i++) {
      overlaps[pivot.labels[i] * groups + assignments[i]]++;
    }
    Arrays.fill(labels, pivot.groups);
    int[] partners = Matching.best(overlaps, pivot.groups, groups);
    for (int label = 0; label < pivot.groups; label++) {
      int first = label * groups;
      int host = partners[label];
      if (overlaps[first + host] > 0) {
        labels[host] = label;
      } else {
        for (int group = 0; group < groups; group++) {
          host = overlaps[first + group] > overlaps[first + host] ? group : host;
        }
      }
      hosts[label] = host;
    }
  }
}
