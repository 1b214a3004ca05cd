package io.spoor.kernels.internal.linalg;

/**
 * Tests whether the exponential of a matrix with a large norm has survived rounding.
 *
 * <p>Each squaring doubles the error of any part that does not decay, so a rotation by 1e18 radians
 * comes out as noise, zero or infinity. The norm alone does not tell, as a fast decay beside a slow
 * one stays accurate at any norm. So exp(A) is compared with the cube of exp(A / 3), which rounds
 * differently. Both could be lost to zero, so the test starts at a small fraction of A and works
 * up, in steps over which an error cannot grow from unseen to total.
 */
final class Accuracy {
  /** Up to this norm, errors of the kind above stay under about 1e-10, and nothing is tested. */
  static final double SAFE_NORM = 0x1p20;

  private static final int HALVINGS_PER_STEP = 20;
  private static final double TOLERANCE = 1e-6;

  /** A smaller difference may come from underflow alone. */
  private static final double NEGLIGIBLE = 1e-100;

  /** A back end's exponential of one matrix A. */
  interface Exponential {
    /** Writes exp(A / (divisor 2^halvings)). */
    void write(int halvings, int divisor, double[] result);
  }

  private Accuracy() {}

  /**
   * Returns whether about six digits of exp(A) are right, relative to its largest elements, or it
   * truly overflows. The norm of A is at most about 2^normExponent.
   */
  static boolean holds(int size, int normExponent, Exponential exponential) {
    double[] whole = new double[size * size];
    double[] third = new double[size * size];
    int steps = Math.max(0, (normExponent - 1) / HALVINGS_PER_STEP - 1);
    for (int halvings = steps * HALVINGS_PER_STEP; halvings >= 0; halvings -= HALVINGS_PER_STEP) {
      exponential.write(halvings, 1, whole);
      double largest = Squares.largest(whole, 0, whole.length);
      if (largest == 0 || !Double.isFinite(largest)) {
        // The step before was accurate, so this decay or overflow is real.
        return true;
      }
      exponential.write(halvings, 3, third);
      if (gap(size, whole, third) > TOLERANCE * largest + NEGLIGIBLE) {
        return false;
      }
    }
    return true;
  }

  static IllegalArgumentException lost(String what) {
    return new IllegalArgumentException(
        what
            + " would be lost to rounding: its rates are so large, while some part does not decay,"
            + " that fewer than six digits would be right; use smaller rates or a shorter time");
  }

  /** Compares the two on one uneven vector, whose elements sum to at most 1. */
  private static double gap(int size, double[] whole, double[] third) {
    double[] vector = new double[size];
    for (int i = 0; i < size; i++) {
      vector[i] = (2 + Math.sin(i + 1.0)) / (3 * size);
    }
    double[] direct = times(whole, vector);
    double[] cubed = times(third, times(third, times(third, vector)));
    double gap = 0;
    for (int i = 0; i < size; i++) {
      gap = Math.max(gap, Math.abs(direct[i] - cubed[i]));
    }
    return gap;
  }

  private static double[] times(double[] matrix, double[] vector) {
    double[] product = new double[vector.length];
    for (int i = 0; i < product.length; i++) {
      for (int j = 0; j < vector.length; j++) {
        product[i] += matrix[i * vector.length + j] * vector[j];
      }
    }
    return product;
  }
}
