package io.spoor.kernels.internal.hmm;

import io.spoor.kernels.design.DesignMatrix;
import io.spoor.kernels.hmm.DataStream;
import io.spoor.kernels.internal.support.Interrupts;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The distinct rows of some designs, side by side. Real designs repeat (24 hours, a few habitats,
 * one row for each animal), so what follows from a row need be found only once for each pattern.
 */
public final class RowPatterns {
  /** A table of more patterns would not stay in the cache. */
  private static final int MOST = 1 << 14;

  private final int rows;
  private final int @Nullable [] firstRows;
  private final int @Nullable [] patterns;

  private RowPatterns(int rows, int @Nullable [] firstRows, int @Nullable [] patterns) {
    this.rows = rows;
    this.firstRows = firstRows;
    this.patterns = patterns;
  }

  /** Returns the patterns of the designs of all a stream's parameters. */
  public static RowPatterns of(DataStream stream) {
    return of(IntStream.range(0, stream.parameters()).mapToObj(stream::design).toList());
  }

  /** Takes one or more designs of the same rows. */
  public static RowPatterns of(List<DesignMatrix> designs) {
    int rows = designs.get(0).rows();
    if (designs.stream().allMatch(design -> design.width() == 0)) {
      return new RowPatterns(rows, new int[1], null);
    }
    int[] firstRows = new int[Math.min(MOST, rows / 2 + 1)];
    int[] patterns = new int[rows];
    // An open hash table of 1 + a pattern, at most half full.
    int[] slots = new int[4 * Integer.highestOneBit(firstRows.length)];
    Row row = new Row(designs);
    Row other = new Row(designs);
    int count = 0;
    for (int index = 0; index < rows; index++) {
      Interrupts.countTurn(index, 64);
      int slot = row.read(index).hash() & (slots.length - 1);
      while (slots[slot] != 0 && !other.read(firstRows[slots[slot] - 1]).matches(row)) {
        slot = (slot + 1) & (slots.length - 1);
      }
      if (slots[slot] == 0) {
        if (count == firstRows.length) {
          return new RowPatterns(rows, null, null);
        }
        firstRows[count++] = index;
        slots[slot] = count;
      }
      patterns[index] = slots[slot] - 1;
    }
    return new RowPatterns(rows, Arrays.copyOf(firstRows, count), count == 1 ? null : patterns);
  }

  /** Returns whether the patterns are few. If not, every row counts as one of its own. */
  public boolean repeat() {
    return firstRows != null;
  }

  public int count() {
    return firstRows == null ? rows : firstRows.length;
  }

  /** Returns a row's pattern. */
  public int at(int row) {
    return firstRows == null ? row : patterns == null ? 0 : patterns[row];
  }

  /** Returns the first row that has a pattern. */
  public int firstRow(int pattern) {
    return firstRows == null ? pattern : firstRows[pattern];
  }

  /** The entries of one row of each design. */
  private static final class Row {
    private final DesignMatrix[] designs;
    private final int[][] columns;
    private final double[][] values;

    Row(List<DesignMatrix> all) {
      designs = all.stream().filter(d -> d.width() > 0).distinct().toArray(DesignMatrix[]::new);
      columns = Arrays.stream(designs).map(d -> new int[d.width()]).toArray(int[][]::new);
      values = Arrays.stream(designs).map(d -> new double[d.width()]).toArray(double[][]::new);
    }

    Row read(int row) {
      for (int design = 0; design < designs.length; design++) {
        designs[design].entries(row, columns[design], values[design]);
      }
      return this;
    }

    int hash() {
      long hash = 0;
      for (int design = 0; design < designs.length; design++) {
        for (int entry = 0; entry < columns[design].length; entry++) {
          long bits = Double.doubleToLongBits(values[design][entry]) + columns[design][entry];
          hash = (Long.rotateLeft(hash, 29) ^ bits ^ (bits >>> 32)) * 0x9E3779B97F4A7C15L;
        }
      }
      return (int) (hash >>> 40);
    }

    boolean matches(Row other) {
      return Arrays.deepEquals(columns, other.columns) && Arrays.deepEquals(values, other.values);
    }
  }
}
