package io.spoor.kernels.internal.cluster;

import io.spoor.kernels.cluster.SparseCounts;
import java.util.Arrays;

/** Counts as the plain arrays that native code takes. */
public final class CountArrays {
  public final int[] starts;
  public final int[] columns;
  public final int[] counts;

  public CountArrays(SparseCounts source) {
    starts = new int[source.individuals() + 1];
    columns = new int[source.entries()];
    counts = new int[source.entries()];
    Arrays.setAll(starts, source::start);
    Arrays.setAll(columns, source::location);
    Arrays.setAll(counts, source::count);
  }
}
