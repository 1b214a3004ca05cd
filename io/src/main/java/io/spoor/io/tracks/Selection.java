package io.spoor.io.tracks;

import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** Cuts the rows that turned out to be unwanted out of arrays that have one element a row. */
final class Selection {
  private final BitSet dropped;
  private final int kept;

  Selection(int rows, BitSet dropped) {
    this.dropped = dropped;
    kept = rows - dropped.cardinality();
  }

  int size() {
    return kept;
  }

  double[] of(double[] values) {
    return dropped.isEmpty() ? values : copy(values, new double[kept]);
  }

  int[] of(int[] values) {
    return dropped.isEmpty() ? values : copy(values, new int[kept]);
  }

  String[] of(String[] values) {
    return dropped.isEmpty() ? values : copy(values, new String[kept]);
  }

  @Nullable String[] ofNullable(@Nullable String[] values) {
    return dropped.isEmpty() ? values : copy(values, Arrays.copyOf(values, kept));
  }

  private <A> A copy(A from, A to) {
    for (int row = 0, filled = 0; filled < kept; ) {
      row = dropped.nextClearBit(row);
      int end = dropped.nextSetBit(row);
      int length = end < 0 ? kept - filled : end - row;
      System.arraycopy(from, row, to, filled, length);
      filled += length;
      row += length;
    }
    return to;
  }
}
