package io.spoor.kernels.internal.dlm.matrix;

import io.spoor.kernels.internal.support.Interrupts;

/** Square roots of scale matrices, which also test them. Matrices are flat and row-major. */
public final class Roots {
  /** How far a correlation matrix may be from symmetric and semi-definite, through rounding. */
  private static final double SLACK = 1e-9;

  private Roots() {}

  public static double[] identity(int size) {
    double[] identity = new double[size * size];
    for (int i = 0; i < size; i++) {
      identity[i * size + i] = 1;
    }
    return identity;
  }

  /** Returns the upper triangles U with U'U = A, for positive semi-definite matrices A. */
  public static double[] upper(String name, double[] matrices, int size) {
    double[] roots = new double[matrices.length];
    for (int from = 0; from < matrices.length; from += size * size) {
      Interrupts.countTurn(from / (size * size), 8L * size * size * size);
      String which = matrices.length == size * size ? name : name + "[" + from / size / size + "]";
      checkSymmetric(which, matrices, from, size);
      double[][] triangle = new double[size][size];
      double[][] rows = pivotedRoot(which, matrices, from, size);
      Rows.eliminate(triangle, rows, size, size, new double[size]);
      Rows.flatten(triangle, size, roots, from);
    }
    return roots;
  }

  /** Cholesky's method with pivoting, on the correlations so that units do not matter. */
  private static double[][] pivotedRoot(String name, double[] matrix, int from, int size) {
    double[] sd = new double[size];
    for (int i = 0; i < size; i++) {
      sd[i] = Math.sqrt(matrix[from + i * size + i]);
    }
    double[][] rest = new double[size][size];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        double value = matrix[from + i * size + j];
        rest[i][j] = value == 0 ? 0 : value / sd[i] / sd[j];
      }
    }
    double[][] root = new double[size][size];
    for (int turn = 0; turn < size; turn++) {
      Interrupts.countTurn(turn, (long) size * size);
      double[] row = root[turn];
      int pivot = 0;
      for (int i = 1; i < size; i++) {
        pivot = rest[i][i] > rest[pivot][pivot] ? i : pivot;
      }
      if (!(rest[pivot][pivot] > size * 1e-15)) {
        break;
      }
      Rows.addScaled(row, 1 / Math.sqrt(rest[pivot][pivot]), rest[pivot], 0, size);
      for (int i = 0; i < size; i++) {
        Rows.addScaled(rest[i], -row[i], row, 0, size);
      }
    }
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        if (!(Math.abs(rest[i][j]) <= SLACK)) {
          throw new IllegalArgumentException(name + " is not positive semi-definite");
        }
        root[i][j] *= sd[j];
      }
    }
    return root;
  }

  /** Replaces a positive definite matrix A by the lower triangle L with L L' = A. */
  public static void lowerInPlace(String name, double[] matrix, int from, int size) {
    checkSymmetric(name, matrix, from, size);
    for (int i = 0; i < size; i++) {
      int row = from + i * size;
      Interrupts.countTurn(i, (long) size * size);
      for (int j = 0; j <= i; j++) {
        int other = from + j * size;
        double sum = matrix[row + j];
        for (int k = 0; k < j; k++) {
          sum -= matrix[row + k] * matrix[other + k];
        }
        if (j < i) {
          matrix[row + j] = sum / matrix[other + j];
          matrix[other + i] = 0;
        } else if (sum > 1e-15 * size * matrix[row + i] && sum > 0) {
          matrix[row + i] = Math.sqrt(sum);
        } else {
          throw new IllegalArgumentException(name + " is not positive definite");
        }
      }
    }
  }

  private static void checkSymmetric(String name, double[] matrix, int from, int size) {
    for (int i = 0; i < size; i++) {
      double sd = Math.sqrt(Math.abs(matrix[from + i * size + i]));
      for (int j = 0; j < i; j++) {
        double gap = Math.abs(matrix[from + i * size + j] - matrix[from + j * size + i]);
        if (gap > SLACK * sd * Math.sqrt(Math.abs(matrix[from + j * size + j]))) {
          throw new IllegalArgumentException(name + " is not symmetric");
        }
      }
    }
  }
}
