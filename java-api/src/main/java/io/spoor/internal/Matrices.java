package io.spoor.internal;

import org.jspecify.annotations.Nullable;

/** Small dense matrices as arrays of rows. A lower triangle has i + 1 elements in row i. */
public final class Matrices {
  private Matrices() {}

  /** Returns a deep copy. */
  public static double[][] copy(double[][] matrix) {
    double[][] copy = new double[matrix.length][];
    for (int i = 0; i < copy.length; i++) {
      copy[i] = matrix[i].clone();
    }
    return copy;
  }

  /** Returns each column's sum of squares. */
  public static double[] columnSquares(double[][] rows) {
    double[] sums = new double[rows[0].length];
    for (double[] row : rows) {
      for (int i = 0; i < sums.length; i++) {
        sums[i] += row[i] * row[i];
      }
    }
    return sums;
  }

  /** Returns the sum of r r' over the rows r, which may be shorter than {@code size}. */
  public static double[][] sumOfOuterProducts(double[][] rows, int size) {
    double[][] sum = new double[size][size];
    for (double[] row : rows) {
      for (int i = 0; i < row.length; i++) {
        Vectors.addScaled(sum[i], row[i], row);
      }
    }
    return sum;
  }

  /** Returns the lower triangle L with L L' = A, or null unless A is positive definite. */
  public static double @Nullable [][] cholesky(double[][] matrix) {
    double[][] lower = new double[matrix.length][];
    for (int i = 0; i < lower.length; i++) {
      double[] row = new double[i + 1];
      for (int j = 0; j < i; j++) {
        // Element j of the row is still zero, so the product covers only the columns before it.
        row[j] = (matrix[i][j] - Vectors.dot(lower[j], row)) / lower[j][j];
      }
      double pivot = matrix[i][i] - Vectors.dot(row, row);
      if (!(pivot > 0 && Double.isFinite(pivot))) {
        return null;
      }
      row[i] = Math.sqrt(pivot);
      lower[i] = row;
    }
    return lower;
  }

  /** Replaces b by the solution of L x = b. */
  public static void solveLower(double[][] lower, double[] b) {
    for (int i = 0; i < lower.length; i++) {
      double value = b[i];
      b[i] = 0;
      b[i] = (value - Vectors.dot(lower[i], b)) / lower[i][i];
    }
  }

  /** Replaces b by the solution of L' x = b. */
  public static void solveLowerTransposed(double[][] lower, double[] b) {
    for (int i = lower.length - 1; i >= 0; i--) {
      double solution = b[i] / lower[i][i];
      Vectors.addScaled(b, -solution, lower[i]);
      b[i] = solution;
    }
  }
}
