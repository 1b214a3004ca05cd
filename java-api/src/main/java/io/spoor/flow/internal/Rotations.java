package io.spoor.flow.internal;

import io.spoor.internal.Parallel;
import io.spoor.internal.Vectors;

/**
 * Factorizations by plane rotations. A block's directions may differ in length by many powers of
 * ten, and rotations keep the short ones accurate, which EJML's singular values do not promise.
 */
final class Rotations {
  private static final int MOST_SWEEPS = 60;

  private Rotations() {}

  /** Changes an upper triangle U so that U'U grows by r r'. The row r is used up. */
  static void absorb(double[][] triangle, double[] row) {
    for (int j = 0; j < row.length; j++) {
      if (row[j] != 0) {
        double length = Math.hypot(triangle[j][j], row[j]);
        rotate(triangle[j], row, triangle[j][j] / length, row[j] / length);
        row[j] = 0;
      }
    }
  }

  /**
   * Mixes vectors by an orthogonal matrix until their first {@code length} elements are orthogonal
   * (the one-sided Jacobi method). Later elements are carried along.
   */
  static void orthogonalize(double[][] vectors, int length) {
    double total = 0;
    for (double[] vector : vectors) {
      total += Vectors.dot(vector, vector, 0, length);
    }
    double negligible = 1e-32 * total;
    boolean changed = true;
    for (int sweep = 0; changed && sweep < MOST_SWEEPS; sweep++) {
      changed = false;
      for (int i = 0; i < vectors.length; i++) {
        Parallel.checkInterrupt();
        for (int j = 0; j < i; j++) {
          changed |= separate(vectors[i], vectors[j], length, negligible);
        }
      }
    }
  }

  private static boolean separate(double[] x, double[] y, int length, double negligible) {
    double xx = Vectors.dot(x, x, 0, length);
    double yy = Vectors.dot(y, y, 0, length);
    double xy = Vectors.dot(x, y, 0, length);
    if (Math.min(xx, yy) <= negligible || Math.abs(xy) <= 1e-14 * Math.sqrt(xx) * Math.sqrt(yy)) {
      return false;
    }
    double cotangent = (xx - yy) / (2 * xy);
    double tangent = Math.copySign(1, cotangent) / (Math.abs(cotangent) + Math.hypot(1, cotangent));
    double cosine = 1 / Math.hypot(1, tangent);
    rotate(x, y, cosine, cosine * tangent);
    return true;
  }

  private static void rotate(double[] x, double[] y, double cosine, double sine) {
    for (int i = 0; i < x.length; i++) {
      double first = x[i];
      x[i] = cosine * first + sine * y[i];
      y[i] = cosine * y[i] - sine * first;
    }
  }
}
