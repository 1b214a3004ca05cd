package io.spoor.kernels.internal.linalg;

import io.spoor.kernels.internal.support.Interrupts;
import java.util.Arrays;

/** Square matrices as arrays of rows. */
final class Squares {
  private Squares() {}

  /** Sets c = a b. */
  static void multiply(double[][] a, double[][] b, double[][] c) {
    for (int i = 0; i < a.length; i++) {
      Interrupts.countTurn(i, (long) a.length * a.length);
      double[] row = c[i];
      Arrays.fill(row, 0);
      for (int k = 0; k < a.length; k++) {
        addScaled(row, a[i][k], b[k]);
      }
    }
  }

  static void addScaled(double[] sum, double factor, double[] row) {
    for (int j = 0; j < sum.length; j++) {
      sum[j] += factor * row[j];
    }
  }

  static void transpose(double[][] a) {
    for (int i = 0; i < a.length; i++) {
      for (int j = 0; j < i; j++) {
        double below = a[i][j];
        a[i][j] = a[j][i];
        a[j][i] = below;
      }
    }
  }

  /** Returns the largest sum of a row's absolute values. */
  static double norm(double[][] a) {
    double largest = 0;
    for (double[] row : a) {
      double sum = 0;
      for (double value : row) {
        sum += Math.abs(value);
      }
      largest = Math.max(largest, sum);
    }
    return largest;
  }

  static void read(double[] flat, int offset, double factor, double[][] a) {
    for (int i = 0; i < a.length; i++) {
      for (int j = 0; j < a.length; j++) {
        a[i][j] = factor * flat[offset + i * a.length + j];
      }
    }
  }

  static void write(double[][] a, double[] flat, int offset) {
    for (int i = 0; i < a.length; i++) {
      System.arraycopy(a[i], 0, flat, offset + i * a.length, a.length);
    }
  }

  /** Returns the largest absolute value among some elements, or NaN if one is. */
  static double largest(double[] flat, int offset, int count) {
    double largest = 0;
    for (int i = offset; i < offset + count; i++) {
      largest = Math.max(largest, Math.abs(flat[i]));
    }
    return largest;
  }
}
