package io.spoor.kernels.internal.lmdp;

import io.spoor.kernels.lmdp.StateMatrix;
import java.util.Arrays;

/** Transposes and factors of a {@link StateMatrix}. */
public final class Transposes {
  private Transposes() {}

  /** Returns the transpose, with the same structure. */
  public static StateMatrix of(StateMatrix matrix) {
    return switch (matrix.structure()) {
      case IDENTITY, UNIFORM -> matrix;
      case DENSE -> dense(matrix);
      case SPARSE -> sparse(matrix);
      case KRONECKER ->
          StateMatrix.kronecker(dense(factor(matrix, true)), dense(factor(matrix, false)));
    };
  }

  /** Returns the outer or the inner factor of a Kronecker product. */
  public static StateMatrix factor(StateMatrix product, boolean isOuter) {
    int outer = product.rows() / product.innerSize();
    int size = isOuter ? outer : product.innerSize();
    int start = isOuter ? 0 : outer * outer;
    return StateMatrix.dense(
        size, size, Arrays.copyOfRange(product.values(), start, start + size * size));
  }

  private static StateMatrix dense(StateMatrix matrix) {
    int rows = matrix.rows();
    int columns = matrix.columns();
    double[] values = matrix.values();
    double[] flipped = new double[values.length];
    for (int i = 0; i < rows; i++) {
      for (int j = 0; j < columns; j++) {
        flipped[j * rows + i] = values[i * columns + j];
      }
    }
    return StateMatrix.dense(/* rows= */ columns, /* columns= */ rows, flipped);
  }

  private static StateMatrix sparse(StateMatrix matrix) {
    int[] starts = matrix.rowStarts();
    int[] indices = matrix.columnIndices();
    double[] values = matrix.values();
    int[] newStarts = new int[matrix.columns() + 1];
    for (int column : indices) {
      newStarts[column + 1]++;
    }
    Arrays.parallelPrefix(newStarts, Integer::sum);
    int[] next = newStarts.clone();
    int[] newIndices = new int[indices.length];
    double[] newValues = new double[values.length];
    for (int row = 0; row < matrix.rows(); row++) {
      for (int at = starts[row]; at < starts[row + 1]; at++) {
        int place = next[indices[at]]++;
        newIndices[place] = row;
        newValues[place] = values[at];
      }
    }
    return StateMatrix.sparse(matrix.rows(), newStarts, newIndices, newValues);
  }
}
