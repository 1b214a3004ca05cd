package io.spoor.kernels.internal.dlm.matrix;

import io.spoor.kernels.internal.support.Interrupts;
import java.util.Arrays;

/** Operations on matrices held as arrays of rows. */
public final class Rows {
  /** A column with a smaller sum of squares counts as zero: its squares may be subnormal. */
  private static final double NEGLIGIBLE = 1e-290;

  private Rows() {}

  /**
   * Reflects the first rows of {@code block} into {@code top}, an upper triangle with no negative
   * diagonal and perhaps further columns, so that top'top + block'block stays as it was. The
   * block's columns below the triangle are then zero in effect, but are not cleared.
   */
  public static void eliminate(
      double[][] top, double[][] block, int rows, int width, double[] work) {
    for (int k = 0; k < top.length; k++) {
      Interrupts.countTurn(k, 2L * rows * width);
      Arrays.fill(work, k, width, 0);
      for (int i = 0; i < rows; i++) {
        addScaled(work, block[i][k], block[i], k, width);
      }
      if (work[k] < NEGLIGIBLE) {
        continue;
      }
      double[] pivotRow = top[k];
      double pivot = pivotRow[k];
      double norm = Math.sqrt(pivot * pivot + work[k]);
      double overNorm = 1 / norm;
      double overSum = 1 / (pivot + norm);
      for (int j = k; j < width; j++) {
        double reflected = (pivot * pivotRow[j] + work[j]) * overNorm;
        work[j] = (pivotRow[j] + reflected) * overSum;
        pivotRow[j] = reflected;
      }
      for (int i = 0; i < rows; i++) {
        addScaled(block[i], -block[i][k], work, k + 1, width);
      }
    }
  }

  public static void addScaled(double[] target, double factor, double[] source, int from, int to) {
    for (int j = from; j < to; j++) {
      target[j] += factor * source[j];
    }
  }

  /** Adds the first columns of the product of a row vector and a matrix. */
  public static void addProduct(double[] target, double[] vector, double[][] matrix, int width) {
    for (int i = 0; i < matrix.length; i++) {
      addScaled(target, vector[i], matrix[i], 0, width);
    }
  }

  /** Writes a'b for the leading square of each. */
  public static void crossProduct(double[][] a, double[][] b, double[] out, int from) {
    int size = a.length;
    for (int i = 0; i < size; i++) {
      Interrupts.countTurn(i, (long) size * size);
      for (int j = 0; j < (a == b ? i + 1 : size); j++) {
        double sum = 0;
        for (int k = 0; k < size; k++) {
          sum += a[k][i] * b[k][j];
        }
        out[from + i * size + j] = sum;
        if (a == b) {
          out[from + j * size + i] = sum;
        }
      }
    }
  }

  public static double dot(double[] flat, int from, double[] vector, int count) {
    double sum = 0;
    for (int j = 0; j < count; j++) {
      sum += flat[from + j] * vector[j];
    }
    return sum;
  }

  public static void clear(double[][] rows) {
    for (double[] row : rows) {
      Arrays.fill(row, 0);
    }
  }

  /** Copies the first columns of each row to a flat array. */
  public static void flatten(double[][] rows, int width, double[] out, int from) {
    for (int i = 0; i < rows.length; i++) {
      System.arraycopy(rows[i], 0, out, from + i * width, width);
    }
  }
}
