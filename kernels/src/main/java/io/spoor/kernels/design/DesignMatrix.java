package io.spoor.kernels.design;

import io.spoor.kernels.internal.support.Checks;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The covariates of a linear predictor. Column 0 is an intercept, and each block appends columns.
 *
 * <p>A row costs only the entries that it can have: one for an indexed block, however many levels
 * that has. Checked and immutable: arrays are copied on the way in, and values may be at most 1e100
 * in size.
 */
public final class DesignMatrix {
  private static final int MAX_COLUMNS = 1 << 24;

  /** Larger values could overflow in a product with a coefficient. */
  private static final double LARGEST_VALUE = 1e100;

  /**
   * Each row has {@code width} neighbouring entries, from column {@code offset + first[row]} on.
   * Without {@code first} they start at {@code offset}, and without {@code values} they are 1, or 0
   * where {@code first} is negative.
   */
  private static final class Block {
    final int offset;
    final int width;
    final int @Nullable [] first;
    final double @Nullable [] values;

    Block(int offset, int width, int @Nullable [] first, double @Nullable [] values) {
      this.offset = offset;
      this.width = width;
      this.first = first;
      this.values = values;
    }

    int firstColumn(int row) {
      return first == null ? offset : offset + Math.max(first[row], 0);
    }

    double value(int row, int entry) {
      if (values != null) {
        return values[row * width + entry];
      }
      return first != null && first[row] < 0 ? 0 : 1;
    }

    Block slice(int from, int to) {
      return new Block(
          offset,
          width,
          first == null ? null : Arrays.copyOfRange(first, from, to),
          values == null ? null : Arrays.copyOfRange(values, from * width, to * width));
    }
  }

  private final int rows;
  private final int columns;
  private final Block[] blocks;

  private DesignMatrix(int rows, int columns, Block[] blocks) {
    this.rows = rows;
    this.columns = columns;
    this.blocks = blocks;
  }

  /** Returns a design of the intercept alone. */
  public static DesignMatrix intercept(int rows) {
    Checks.range("the number of rows", rows, 1, Integer.MAX_VALUE);
    return new DesignMatrix(rows, 1, new Block[0]);
  }

  /** Returns this design with more columns, whose values are given row after row. */
  public DesignMatrix withDense(int columns, double[] rowMajor) {
    checkAdded(columns, 0);
    double[] values = checkedValues(columns, rowMajor);
    return columns == 0 ? this : with(columns, new Block(this.columns, columns, null, values));
  }

  /**
   * Returns this design with a column for each level of a grouping. A row has 1 in the column of
   * its level, counted from 0, or in none if that is -1.
   */
  public DesignMatrix withIndexed(int levels, int[] level) {
    checkAdded(levels, 0);
    int[] first = checkedIndices("level", level, -1, levels - 1);
    return levels == 0 ? this : with(levels, new Block(columns, 1, first, null));
  }

  /**
   * Returns this design with more columns, such as a spline's basis, of which each row uses {@code
   * width} neighbours.
   *
   * @param first for each row, the first of the new columns that it uses, counted from 0
   * @param rowMajor {@code width} values for each row
   */
  public DesignMatrix withBanded(int columns, int width, int[] first, double[] rowMajor) {
    checkAdded(columns, 1);
    Checks.range("the width of the band", width, 1, columns);
    int[] starts = checkedIndices("first", first, 0, columns - width);
    return with(columns, new Block(this.columns, width, starts, checkedValues(width, rowMajor)));
  }

  /** Returns the number of rows. */
  public int rows() {
    return rows;
  }

  /** Returns the number of columns, the intercept included. */
  public int columns() {
    return columns;
  }

  /** Returns the number of entries that each row stores, besides the intercept. */
  public int width() {
    int width = 0;
    for (Block block : blocks) {
      width += block.width;
    }
    return width;
  }

  /** Writes the columns, in rising order, and the values of a row's {@link #width()} entries. */
  public void entries(int row, int[] columns, double[] values) {
    Objects.checkIndex(row, rows);
    int at = 0;
    for (Block block : blocks) {
      int first = block.firstColumn(row);
      for (int entry = 0; entry < block.width; entry++, at++) {
        columns[at] = first + entry;
        values[at] = block.value(row, entry);
      }
    }
  }

  /** Returns a row's product with the {@link #columns()} coefficients from {@code offset} on. */
  public double predictor(int row, double[] coefficients, int offset) {
    Objects.checkIndex(row, rows);
    double sum = coefficients[offset];
    for (Block block : blocks) {
      int first = offset + block.firstColumn(row);
      for (int entry = 0; entry < block.width; entry++) {
        sum += coefficients[first + entry] * block.value(row, entry);
      }
    }
    return sum;
  }

  /** Adds a multiple of a row to the {@link #columns()} sums from {@code offset} on. */
  public void addRow(int row, double weight, double[] sums, int offset) {
    Objects.checkIndex(row, rows);
    sums[offset] += weight;
    for (Block block : blocks) {
      int first = offset + block.firstColumn(row);
      for (int entry = 0; entry < block.width; entry++) {
        sums[first + entry] += weight * block.value(row, entry);
      }
    }
  }

  /** Returns the mean of each column over the rows. */
  public double[] columnMeans() {
    double[] sums = new double[columns];
    for (int row = 0; row < rows; row++) {
      addRow(row, 1, sums, 0);
    }
    return Arrays.stream(sums).map(sum -> sum / rows).toArray();
  }

  /** Returns the rows from {@code fromRow} up to but not including {@code toRow}; at least one. */
  public DesignMatrix slice(int fromRow, int toRow) {
    Checks.range("fromRow", fromRow, 0, rows - 1);
    Checks.range("toRow", toRow, fromRow + 1, rows);
    Block[] sliced = new Block[blocks.length];
    Arrays.setAll(sliced, block -> blocks[block].slice(fromRow, toRow));
    return new DesignMatrix(toRow - fromRow, columns, sliced);
  }

  private void checkAdded(int added, int least) {
    Checks.range("the number of columns to add", added, least, MAX_COLUMNS - columns);
  }

  private double[] checkedValues(int width, double[] rowMajor) {
    Checks.length("design", rowMajor.length, (long) rows * width);
    double[] values = rowMajor.clone();
    for (int at = 0; at < values.length; at++) {
      if (!(Math.abs(values[at]) <= LARGEST_VALUE)) {
        throw Checks.element("design", at, values[at], "at most 1e100 in size");
      }
    }
    return values;
  }

  private int[] checkedIndices(String name, int[] indices, int least, int most) {
    Checks.length(name, indices.length, rows);
    int[] copy = indices.clone();
    for (int row = 0; row < rows; row++) {
      if (copy[row] < least || copy[row] > most) {
        throw Checks.element(name, row, copy[row], "from " + least + " to " + most);
      }
    }
    return copy;
  }

  private DesignMatrix with(int added, Block block) {
    Block[] more = Arrays.copyOf(blocks, blocks.length + 1);
    more[blocks.length] = block;
    return new DesignMatrix(rows, columns + added, more);
  }
}
