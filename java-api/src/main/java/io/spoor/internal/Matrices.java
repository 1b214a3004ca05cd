package io.spoor.internal;

import java.util.Arrays;
import java.util.Objects;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;
import org.ejml.dense.row.decomposition.eig.SymmetricQRAlgorithmDecomposition_DDRM;
import org.ejml.dense.row.decomposition.hessenberg.TridiagonalDecompositionHouseholder_DDRM;
import org.ejml.dense.row.decomposition.qr.QRDecompositionHouseholderColumn_DDRM;
import org.jspecify.annotations.Nullable;

/**
 * Small dense matrices as arrays of rows, which EJML decomposes. A lower triangle has i + 1
 * elements in row i. The triangular solves allocate nothing.
 */
public final class Matrices {
  /** An eigenvalue, and its eigenvector of unit length. */
  @SuppressWarnings("ArrayRecordComponent")
  public record Eigenpair(double value, double[] vector) {}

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
    int size = matrix.length;
    DMatrixRMaj factor = symmetric(matrix);
    // EJML's factories would load every decomposition, which slows the start of a short command.
    if (size > 0 && !new CholeskyDecompositionInner_DDRM(true).decompose(factor)) {
      return null;
    }
    double[][] lower = new double[size][];
    Arrays.setAll(lower, i -> Arrays.copyOfRange(factor.data, i * size, i * size + i + 1));
    return Vectors.isFinite(factor.data) ? lower : null;
  }

  /** Returns the eigenvalues and eigenvectors of a finite symmetric matrix, in no set order. */
  public static Eigenpair[] eigenpairs(double[][] matrix) {
    Parallel.checkInterrupt();
    SymmetricQRAlgorithmDecomposition_DDRM solver =
        new SymmetricQRAlgorithmDecomposition_DDRM(
            new TridiagonalDecompositionHouseholder_DDRM(), true);
    if (matrix.length > 0 && !solver.decompose(symmetric(matrix))) {
      throw new ArithmeticException("The eigenvalue iteration did not converge.");
    }
    Eigenpair[] pairs = new Eigenpair[matrix.length];
    Arrays.setAll(
        pairs,
        k ->
            new Eigenpair(
                solver.getEigenvalue(k).real,
                Objects.requireNonNull(solver.getEigenVector(k)).data));
    return pairs;
  }

  /**
   * Returns orthonormal vectors whose span holds these rows: as many, or a whole basis if that is
   * fewer.
   */
  public static double[][] orthonormalBasis(double[][] rows) {
    int size = rows[0].length;
    int count = Math.min(size, rows.length);
    DMatrixRMaj columns = new DMatrixRMaj(size, count);
    for (int k = 0; k < count; k++) {
      for (int i = 0; i < size; i++) {
        columns.unsafe_set(i, k, rows[k][i]);
      }
    }
    // The result says only whether the rows are independent, which does not matter here.
    QRDecompositionHouseholderColumn_DDRM solver = new QRDecompositionHouseholderColumn_DDRM();
    solver.decompose(columns);
    DMatrixRMaj orthonormal = solver.getQ(null, true);
    double[][] basis = new double[count][size];
    for (int k = 0; k < count; k++) {
      for (int i = 0; i < size; i++) {
        basis[k][i] = orthonormal.unsafe_get(i, k);
      }
    }
    return basis;
  }

  /** Returns the symmetric matrix that has this lower triangle. */
  private static DMatrixRMaj symmetric(double[][] matrix) {
    DMatrixRMaj full = new DMatrixRMaj(matrix.length, matrix.length);
    for (int i = 0; i < matrix.length; i++) {
      for (int j = 0; j <= i; j++) {
        full.unsafe_set(i, j, matrix[i][j]);
        full.unsafe_set(j, i, matrix[i][j]);
      }
    }
    return full;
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
