package io.spoor.cluster.internal;

import io.spoor.kernels.cluster.SparseCounts;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Builds sparse counts one individual at a time. */
public final class CountRows {
  private final long[] row;
  private final int[] touched;
  private int touchedCount;
  private final IntStream.Builder starts = IntStream.builder().add(0);
  private final IntStream.Builder columns = IntStream.builder();
  private final IntStream.Builder counts = IntStream.builder();
  private int entries;

  public CountRows(int locations) {
    row = new long[locations];
    touched = new int[locations];
  }

  /** Adds to the present individual's count, and returns false if that no longer fits an int. */
  public boolean add(int location, int count) {
    if (count > 0 && row[location] == 0) {
      touched[touchedCount++] = location;
    }
    row[location] += count;
    return row[location] <= Integer.MAX_VALUE;
  }

  /** Moves on to the next individual. */
  public void endRow() {
    Arrays.sort(touched, 0, touchedCount);
    for (int i = 0; i < touchedCount; i++) {
      columns.add(touched[i]);
      counts.add(Math.toIntExact(row[touched[i]]));
      row[touched[i]] = 0;
    }
    entries = Math.addExact(entries, touchedCount);
    starts.add(entries);
    touchedCount = 0;
  }

  /** Returns the rows, once. */
  public SparseCounts build() {
    return SparseCounts.of(
        row.length, starts.build().toArray(), columns.build().toArray(), counts.build().toArray());
  }
}
