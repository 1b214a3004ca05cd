package io.spoor.lmdp.internal;

import io.spoor.kernels.lmdp.StateMatrix;
import java.util.Arrays;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Collects a sparse matrix row by row. */
public final class SparseRows {
  private final int columns;
  private final IntStream.Builder starts = IntStream.builder().add(0);
  private final TreeMap<Integer, Double> row = new TreeMap<>();
  private int[] indices = new int[16];
  private double[] values = new double[16];
  private int size;

  public SparseRows(int columns) {
    this.columns = columns;
  }

  /** Adds to an element of the current row. */
  public void add(int column, double value) {
    if (value != 0) {
      row.merge(column, value, Double::sum);
    }
  }

  /** Starts the next row. */
  public void endRow() {
    if (size + row.size() > values.length) {
      int capacity = Math.toIntExact(3L * (size + row.size()) / 2);
      indices = Arrays.copyOf(indices, capacity);
      values = Arrays.copyOf(values, capacity);
    }
    row.forEach(
        (column, value) -> {
          indices[size] = column;
          values[size++] = value;
        });
    row.clear();
    starts.add(size);
  }

  /** Returns the matrix; dense if it is full enough for that to be faster. */
  public StateMatrix build() {
    int[] rowStarts = starts.build().toArray();
    int rows = rowStarts.length - 1;
    if (3L * size < (long) rows * columns) {
      return StateMatrix.sparse(
          columns, rowStarts, Arrays.copyOf(indices, size), Arrays.copyOf(values, size));
    }
    double[] all = new double[Math.multiplyExact(rows, columns)];
    for (int i = 0; i < rows; i++) {
      for (int at = rowStarts[i]; at < rowStarts[i + 1]; at++) {
        all[i * columns + indices[at]] = values[at];
      }
    }
    return StateMatrix.dense(rows, columns, all);
  }
}
