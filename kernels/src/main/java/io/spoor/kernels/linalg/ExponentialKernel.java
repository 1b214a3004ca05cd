package io.spoor.kernels.linalg;

/**
 * The exponential of real square matrices of one size, by scaling and squaring a Taylor polynomial
 * of degree 18. The scaling follows the norms of the matrix's powers, so that a large off-diagonal
 * element costs no accuracy.
 */
public interface ExponentialKernel extends AutoCloseable {
  /**
   * Writes the exponentials of one or more finite matrices, stored one after another.
   *
   * @throws IllegalArgumentException if a result overflows, or if rounding would leave fewer than
   *     about six digits of it, as for a rotation by more than 1e10 radians
   */
  void exp(double[] matrices, double[] results);

  @Override
  void close();
}
