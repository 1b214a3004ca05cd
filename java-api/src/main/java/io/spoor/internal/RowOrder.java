package io.spoor.internal;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/** The order in which a table lists its rows. */
public final class RowOrder {
  private RowOrder() {}

  /**
   * Returns the indices from 0 to {@code count - 1} by increasing key, and in order within a key.
   */
  public static int[] sortedBy(int count, IntUnaryOperator key) {
    // With the key in the high half and the index in the low, one sort of primitives does both.
    long[] packed = new long[count];
    Arrays.setAll(packed, index -> (long) key.applyAsInt(index) << 32 | index);
    Arrays.sort(packed);
    return Arrays.stream(packed).mapToInt(each -> (int) each).toArray();
  }
}
