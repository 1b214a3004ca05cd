package io.spoor.kernels.lmdp;

import io.spoor.kernels.internal.support.Checks;
import java.util.Arrays;
import java.util.List;

/**
 * A matrix with a row for each state: passive dynamics (from, to), or a basis (state, function).
 * Its structure sets the cost of a product. Immutable, with finite elements; the factories copy
 * their arrays, and throw {@link IllegalArgumentException} for malformed ones.
 */
public final class StateMatrix {
  /** How a matrix is stored. */
  public enum Structure {
    /** Ones on the diagonal. */
    IDENTITY,
    /** Square, with every element 1 / rows. */
    UNIFORM,
    /** Every element, row after row. */
    DENSE,
    /** Compressed sparse rows. */
    SPARSE,
    /** The Kronecker product of two square, dense factors. */
    KRONECKER
  }

  private static final int MAX_SIZE = 1 << 28;
  private static final double ROW_SUM_TOLERANCE = 1e-6;
  private static final int[] NONE = {};

  private final Structure structure;
  private final int rows;
  private final int columns;
  private final int innerSize;
  private final double[] values;
  private final int[] rowStarts;
  private final int[] columnIndices;

  private StateMatrix(
      Structure structure,
      int rows,
      int columns,
      int innerSize,
      double[] values,
      int[] rowStarts,
      int[] columnIndices) {
    this.structure = structure;
    this.rows = Checks.range("the number of rows", rows, 1, MAX_SIZE);
    this.columns = Checks.range("the number of columns", columns, 1, MAX_SIZE);
    this.innerSize = innerSize;
    this.values = values;
    this.rowStarts = rowStarts;
    this.columnIndices = columnIndices;
    Checks.finite("values", values);
  }

  /** Returns the identity, the basis that gives each state a weight of its own. */
  public static StateMatrix identity(int states) {
    return new StateMatrix(Structure.IDENTITY, states, states, 0, new double[0], NONE, NONE);
  }

  /** Returns the dynamics under which every state is equally likely to come next. */
  public static StateMatrix uniform(int states) {
    return new StateMatrix(Structure.UNIFORM, states, states, 0, new double[0], NONE, NONE);
  }

  /** Returns a matrix from its elements, row after row. */
  public static StateMatrix dense(int rows, int columns, double[] values) {
    Checks.length("values", values.length, (long) rows * columns);
    return new StateMatrix(Structure.DENSE, rows, columns, 0, values.clone(), NONE, NONE);
  }

  /**
   * Returns a matrix from compressed sparse rows. Row i has the entries from {@code rowStarts[i]}
   * up to {@code rowStarts[i + 1]}, whose column indices must increase.
   */
  public static StateMatrix sparse(
      int columns, int[] rowStarts, int[] columnIndices, double[] values) {
    StateMatrix matrix =
        new StateMatrix(
            Structure.SPARSE,
            rowStarts.length - 1,
            columns,
            0,
            values.clone(),
            rowStarts.clone(),
            columnIndices.clone());
    matrix.checkEntries();
    return matrix;
  }

  /**
   * Returns the dynamics of two coordinates that move independently. State {@code i * inner.rows()
   * + j} has outer coordinate i and inner coordinate j. Both factors are stored densely.
   */
  public static StateMatrix kronecker(StateMatrix outer, StateMatrix inner) {
    Checks.length("a row of the outer factor", outer.columns, outer.rows);
    Checks.length("a row of the inner factor", inner.columns, inner.rows);
    int states = Checks.size("the Kronecker product's diagonal", outer.rows, inner.rows);
    Checks.range("the number of rows", states, 1, MAX_SIZE);
    long elements = (long) outer.rows * outer.rows + (long) inner.rows * inner.rows;
    double[] values =
        new double
            [Checks.range(
                "the factors' size", Checks.size("the factors", elements, 1), 1, MAX_SIZE)];
    int at = 0;
    for (StateMatrix factor : List.of(outer, inner)) {
      for (int i = 0; i < factor.rows; i++) {
        for (int j = 0; j < factor.rows; j++) {
          values[at++] = factor.get(i, j);
        }
      }
    }
    return new StateMatrix(Structure.KRONECKER, states, states, inner.rows, values, NONE, NONE);
  }

  /** Returns how the matrix is stored. */
  public Structure structure() {
    return structure;
  }

  /** Returns the number of rows, which is the number of states. */
  public int rows() {
    return rows;
  }

  /** Returns the number of columns. */
  public int columns() {
    return columns;
  }

  /** Returns the rows of a Kronecker product's inner factor; 0 for any other structure. */
  public int innerSize() {
    return innerSize;
  }

  /** Returns a copy of the stored elements; for a Kronecker product, the outer factor's first. */
  public double[] values() {
    return values.clone();
  }

  /** Returns a copy of a sparse matrix's row starts; empty for any other structure. */
  public int[] rowStarts() {
    return rowStarts.clone();
  }

  /** Returns a copy of a sparse matrix's column indices; empty for any other structure. */
  public int[] columnIndices() {
    return columnIndices.clone();
  }

  /** Returns one element. */
  public double get(int row, int column) {
    Checks.range("the row", row, 0, rows - 1);
    Checks.range("the column", column, 0, columns - 1);
    return switch (structure) {
      case IDENTITY -> row == column ? 1 : 0;
      case UNIFORM -> 1.0 / rows;
      case DENSE -> values[row * columns + column];
      case SPARSE -> {
        int at = Arrays.binarySearch(columnIndices, rowStarts[row], rowStarts[row + 1], column);
        yield at < 0 ? 0 : values[at];
      }
      case KRONECKER -> {
        int outer = rows / innerSize;
        yield values[row / innerSize * outer + column / innerSize]
            * values[outer * outer + row % innerSize * innerSize + column % innerSize];
      }
    };
  }

  /** Returns the columns, in order, at which a row is not zero. */
  public int[] support(int row) {
    Checks.range("the row", row, 0, rows - 1);
    if (structure == Structure.IDENTITY) {
      return new int[] {row};
    }
    boolean isSparse = structure == Structure.SPARSE;
    int[] found = new int[isSparse ? rowStarts[row + 1] - rowStarts[row] : columns];
    int count = 0;
    for (int k = 0; k < found.length; k++) {
      if ((isSparse ? values[rowStarts[row] + k] : get(row, k)) != 0) {
        found[count++] = isSparse ? columnIndices[rowStarts[row] + k] : k;
      }
    }
    return count == found.length ? found : Arrays.copyOf(found, count);
  }

  /**
   * Checks that the matrix can serve as passive dynamics.
   *
   * @throws IllegalArgumentException unless it is square, and each row (of each factor) has no
   *     negative element and sums to within 1e-6 of 1
   */
  public void requireStochastic() {
    Checks.length("a row of the passive dynamics", columns, rows);
    switch (structure) {
      case IDENTITY, UNIFORM -> {}
      case KRONECKER -> {
        int outer = rows / innerSize;
        for (int row = 0; row < outer; row++) {
          checkRow(row, row * outer, outer);
        }
        for (int row = 0; row < innerSize; row++) {
          checkRow(row, outer * outer + row * innerSize, innerSize);
        }
      }
      case DENSE -> {
        for (int row = 0; row < rows; row++) {
          checkRow(row, row * rows, rows);
        }
      }
      case SPARSE -> {
        for (int row = 0; row < rows; row++) {
          checkRow(row, rowStarts[row], rowStarts[row + 1] - rowStarts[row]);
        }
      }
    }
  }

  private void checkRow(int row, int start, int length) {
    double sum = 0;
    for (int at = start; at < start + length; at++) {
      if (values[at] < 0) {
        throw new IllegalArgumentException(
            "row " + row + " of the passive dynamics has the negative probability " + values[at]);
      }
      sum += values[at];
    }
    if (Math.abs(sum - 1) > ROW_SUM_TOLERANCE) {
      throw new IllegalArgumentException(
          "row " + row + " of the passive dynamics sums to " + sum + ", but must sum to 1");
    }
  }

  private void checkEntries() {
    Checks.length("columnIndices", columnIndices.length, values.length);
    Checks.range("the first of rowStarts", rowStarts[0], 0, 0);
    Checks.length("values", values.length, rowStarts[rows]);
    for (int row = 0; row < rows; row++) {
      if (rowStarts[row + 1] < rowStarts[row] || rowStarts[row + 1] > values.length) {
        throw Checks.element("rowStarts", row + 1, rowStarts[row + 1], "in order");
      }
      int previous = -1;
      for (int at = rowStarts[row]; at < rowStarts[row + 1]; at++) {
        if (columnIndices[at] <= previous || columnIndices[at] >= columns) {
          throw Checks.element(
              "columnIndices",
              at,
              columnIndices[at],
              "above " + previous + " and below " + columns);
        }
        previous = columnIndices[at];
      }
    }
  }
}
