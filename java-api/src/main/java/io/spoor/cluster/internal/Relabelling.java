package io.spoor.cluster.internal;

import java.util.Arrays;

/** Pairs a draw's groups with the pivot's, so that as many individuals as possible agree. */
final class Relabelling {
  /** For each of the draw's groups, its partner; or the number of pivot groups, if it has none. */
  final int[] labels;

  /** For each pivot group, its partner; or without one, the group with most of its members. */
  final int[] partners;

  private final Pivot pivot;
  private final int[] overlaps;

  Relabelling(Pivot pivot, int groups) {
    this.pivot = pivot;
    labels = new int[groups];
    partners = new int[pivot.groups];
    overlaps = new int[pivot.groups * groups];
  }

  void match(int[] assignments) {
    int groups = labels.length;
    Arrays.fill(overlaps, 0);
    for (int i = 0; i < assignments.length; i++) {
      overlaps[pivot.labels[i] * groups + assignments[i]]++;
    }
    Arrays.fill(labels, pivot.groups);
    int[] paired = bestPairing(overlaps, pivot.groups, groups);
    for (int label = 0; label < pivot.groups; label++) {
      int first = label * groups;
      int partner = paired[label];
      if (overlaps[first + partner] > 0) {
        labels[partner] = label;
      } else {
        for (int group = 0; group < groups; group++) {
          partner = overlaps[first + group] > overlaps[first + partner] ? group : partner;
        }
      }
      partners[label] = partner;
    }
  }

  /**
   * The Hungarian method: returns a column of its own for each row, for the largest total profit.
   * There must be at least as many columns as rows.
   */
  static int[] bestPairing(int[] profits, int rows, int columns) {
    long[] rowPrice = new long[rows];
    // The extra column holds each new row until a path frees a real one.
    long[] columnPrice = new long[columns + 1];
    int[] owner = new int[columns + 1];
    int[] cameFrom = new int[columns];
    long[] slack = new long[columns];
    boolean[] reached = new boolean[columns + 1];
    Arrays.fill(owner, -1);
    for (int row = 0; row < rows; row++) {
      Arrays.fill(slack, Long.MAX_VALUE);
      Arrays.fill(reached, false);
      int at = columns;
      owner[at] = row;
      while (owner[at] >= 0) {
        reached[at] = true;
        int from = owner[at];
        int next = -1;
        for (int column = 0; column < columns; column++) {
          if (!reached[column]) {
            long cost = -profits[from * columns + column] - rowPrice[from] - columnPrice[column];
            if (cost < slack[column]) {
              slack[column] = cost;
              cameFrom[column] = at;
            }
            next = next < 0 || slack[column] < slack[next] ? column : next;
          }
        }
        long step = slack[next];
        for (int column = 0; column <= columns; column++) {
          if (reached[column]) {
            rowPrice[owner[column]] += step;
            columnPrice[column] -= step;
          } else {
            slack[column] -= step;
          }
        }
        at = next;
      }
      for (; at != columns; at = cameFrom[at]) {
        owner[at] = owner[cameFrom[at]];
      }
    }
    int[] chosen = new int[rows];
    for (int column = 0; column < columns; column++) {
      if (owner[column] >= 0) {
        chosen[owner[column]] = column;
      }
    }
    return chosen;
  }
}
