package io.spoor.cluster.internal;

import java.util.Arrays;

/** The Hungarian method: gives each row its own column, for the largest total profit. */
final class Matching {
  private Matching() {}

  /** Returns each row's column. There must be at least as many columns as rows. */
  static int[] best(int[] profits, int rows, int columns) {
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
