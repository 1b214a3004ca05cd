package io.spoor.kernels.cluster;

import io.spoor.kernels.internal.support.Checks;
import java.util.Arrays;
import java.util.Objects;

/**
 * An individuals x locations matrix of counts in compressed rows. Immutable. Individual i's
 * non-zero counts are the entries from {@code start(i)} up to {@code start(i + 1)}.
 */
public final class SparseCounts {
  private final int locations;
  private final int[] starts;
  private final int[] columns;
  private final int[] counts;

  private SparseCounts(int locations, int[] starts, int[] columns, int[] counts) {
    this.locations = Checks.range("the number of locations", locations, 1, Integer.MAX_VALUE);
    this.starts = starts;
    this.columns = columns;
    this.counts = counts;
    Checks.range("the number of individuals", starts.length - 1, 1, Integer.MAX_VALUE);
    Checks.length("counts", counts.length, columns.length);
    Checks.range("the first start", starts[0], 0, 0);
    Checks.range("the last start", starts[individuals()], counts.length, counts.length);
    for (int i = 1; i < starts.length; i++) {
      if (starts[i] < starts[i - 1] || starts[i] > counts.length) {
        throw Checks.element("starts", i, starts[i], "between its neighbours");
      }
      checkRow(starts[i - 1], starts[i]);
    }
  }

  /**
   * Copies compressed rows.
   *
   * @param starts each individual's first entry, then the number of entries
   * @param columns each entry's location from 0, rising within an individual
   * @param counts each entry's count, at least 1
   */
  public static SparseCounts of(int locations, int[] starts, int[] columns, int[] counts) {
    return new SparseCounts(locations, starts.clone(), columns.clone(), counts.clone());
  }

  /** Compresses a matrix with a row for each individual. */
  public static SparseCounts of(int[][] matrix) {
    Checks.range("the number of individuals", matrix.length, 1, Integer.MAX_VALUE);
    int[] starts = new int[matrix.length + 1];
    for (int i = 0; i < matrix.length; i++) {
      Checks.length("counts[" + i + "]", matrix[i].length, matrix[0].length);
      long seen = Arrays.stream(matrix[i]).filter(count -> count != 0).count();
      starts[i + 1] = Checks.size("the non-zero counts", starts[i] + seen, 1);
    }
    int[] columns = new int[starts[matrix.length]];
    int[] counts = new int[columns.length];
    int entry = 0;
    for (int i = 0; i < matrix.length; i++) {
      for (int location = 0; location < matrix[i].length; location++) {
        int count = matrix[i][location];
        if (count < 0) {
          throw Checks.element("counts[" + i + "]", location, count, "at least 0");
        }
        if (count > 0) {
          columns[entry] = location;
          counts[entry++] = count;
        }
      }
    }
    return new SparseCounts(matrix[0].length, starts, columns, counts);
  }

  /** Returns the number of rows. */
  public int individuals() {
    return starts.length - 1;
  }

  /** Returns the number of columns. */
  public int locations() {
    return locations;
  }

  /** Returns the number of non-zero counts. */
  public int entries() {
    return counts.length;
  }

  /** Returns an individual's first entry; for one past the last individual, {@link #entries()}. */
  public int start(int individual) {
    return starts[individual];
  }

  /** Returns an entry's location. */
  public int location(int entry) {
    return columns[entry];
  }

  /** Returns an entry's count. */
  public int count(int entry) {
    return counts[entry];
  }

  /** Returns any cell of the matrix. */
  public int get(int individual, int location) {
    Objects.checkIndex(location, locations);
    int entry = Arrays.binarySearch(columns, starts[individual], starts[individual + 1], location);
    return entry < 0 ? 0 : counts[entry];
  }

  /** Returns the sum of an individual's counts. */
  public long total(int individual) {
    long total = 0;
    for (int entry = starts[individual]; entry < starts[individual + 1]; entry++) {
      total += counts[entry];
    }
    return total;
  }

  private void checkRow(int from, int to) {
    int previous = -1;
    for (int entry = from; entry < to; entry++) {
      if (columns[entry] <= previous || columns[entry] >= locations) {
        String expected = "above " + previous + " and below " + locations;
        throw Checks.element("columns", entry, columns[entry], expected);
      }
      if (counts[entry] < 1) {
        throw Checks.element("counts", entry, counts[entry], "at least 1");
      }
      previous = columns[entry];
    }
  }
}
