package io.spoor.internal;

import java.util.Arrays;

/**
 * Eigenvalues and eigenvectors of a finite symmetric matrix, in no particular order: Householder
 * reduction to tridiagonal form, then implicit QR steps with Wilkinson's shift.
 */
public final class SymmetricEigen {
  private static final double EPSILON = Math.ulp(1.0);
  private static final int MAX_STEPS_PER_VALUE = 60;

  private final double[] diagonal;
  private final double[] offDiagonal;
  private final double[][] vectors;

  /** Decomposes the matrix, which is left unchanged. */
  public SymmetricEigen(double[][] matrix) {
    int size = matrix.length;
    diagonal = new double[size];
    offDiagonal = new double[size];
    vectors = new double[size][size];
    double[][] work = Matrices.copy(matrix);
    for (int i = 0; i < size; i++) {
      vectors[i][i] = 1;
    }
    for (int row = size - 1; row >= 0; row--) {
      diagonal[row] = work[row][row];
      if (row > 0) {
        offDiagonal[row - 1] = reflect(work, row);
      }
    }
    diagonalize();
  }

  /** Returns an eigenvalue. */
  public double value(int index) {
    return diagonal[index];
  }

  /** Returns a copy of the matching eigenvector, of unit length. */
  public double[] vector(int index) {
    return vectors[index].clone();
  }

  /** Reflects the leading block so that one entry, returned, remains left of the row's diagonal. */
  private double reflect(double[][] work, int row) {
    double[] normal = Arrays.copyOf(work[row], row);
    double largest = Vectors.maxAbs(normal);
    if (largest < Double.MIN_NORMAL) {
      return 0;
    }
    Vectors.scale(normal, 1 / largest);
    double remaining = -Math.copySign(Math.sqrt(Vectors.dot(normal, normal)), normal[row - 1]);
    normal[row - 1] -= remaining;
    Vectors.scale(normal, Math.sqrt(2 / Vectors.dot(normal, normal)));
    // With H = I - v v' and w = A v - (v' A v / 2) v, H A H = A - v w' - w v'.
    double[] image = new double[row];
    double[] combined = new double[vectors.length];
    for (int i = 0; i < row; i++) {
      image[i] = Vectors.dot(normal, work[i]);
      Vectors.addScaled(combined, normal[i], vectors[i]);
    }
    Vectors.addScaled(image, -Vectors.dot(normal, image) / 2, normal);
    for (int i = 0; i < row; i++) {
      Vectors.addScaled(work[i], -normal[i], image);
      Vectors.addScaled(work[i], -image[i], normal);
      Vectors.addScaled(vectors[i], -normal[i], combined);
    }
    return remaining * largest;
  }

  private void diagonalize() {
    double negligible = EPSILON * Math.max(Vectors.maxAbs(diagonal), Vectors.maxAbs(offDiagonal));
    for (int last = diagonal.length - 1; last > 0; last--) {
      Parallel.checkInterrupt();
      for (int step = 0; Math.abs(offDiagonal[last - 1]) > negligible; step++) {
        if (step == MAX_STEPS_PER_VALUE) {
          throw new ArithmeticException("The eigenvalue iteration did not converge.");
        }
        int first = last - 1;
        while (first > 0 && Math.abs(offDiagonal[first - 1]) > negligible) {
          first--;
        }
        chaseBulge(first, last);
      }
    }
  }

  private void chaseBulge(int first, int last) {
    double corner = offDiagonal[last - 1];
    double gap = (diagonal[last - 1] - diagonal[last]) / (2 * corner);
    double shift = diagonal[last] - corner / (gap + Math.copySign(Math.hypot(gap, 1), gap));
    double kept = diagonal[first] - shift;
    double bulge = offDiagonal[first];
    for (int k = first; k < last; k++) {
      double length = Math.hypot(kept, bulge);
      double cos = length == 0 ? 1 : kept / length;
      double sin = length == 0 ? 0 : bulge / length;
      if (k > first) {
        offDiagonal[k - 1] = length;
      }
      double mixed = sin * (diagonal[k + 1] - diagonal[k]) + 2 * cos * offDiagonal[k];
      diagonal[k] += sin * mixed;
      diagonal[k + 1] -= sin * mixed;
      offDiagonal[k] = cos * mixed - offDiagonal[k];
      kept = offDiagonal[k];
      if (k + 1 < last) {
        bulge = sin * offDiagonal[k + 1];
        offDiagonal[k + 1] *= cos;
      }
      rotate(vectors[k], vectors[k + 1], cos, sin);
    }
  }

  private static void rotate(double[] a, double[] b, double cos, double sin) {
    for (int i = 0; i < a.length; i++) {
      double first = a[i];
      a[i] = cos * first + sin * b[i];
      b[i] = cos * b[i] - sin * first;
    }
  }
}
