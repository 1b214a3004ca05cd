package io.spoor.cluster.internal;

/** A stable counting sort of positions by their keys. */
public final class Buckets {
  /** Where each key's positions begin, and then their number. */
  public final int[] starts;

  public final int[] positions;

  /** Sorts the first {@code size} positions, whose keys are below {@code limit}. */
  public Buckets(int[] keys, int size, int limit) {
    starts = new int[limit + 1];
    for (int i = 0; i < size; i++) {
      starts[keys[i] + 1]++;
    }
    for (int key = 0; key < limit; key++) {
      starts[key + 1] += starts[key];
    }
    int[] next = starts.clone();
    positions = new int[size];
    for (int i = 0; i < size; i++) {
      positions[next[keys[i]]++] = i;
    }
  }
}
