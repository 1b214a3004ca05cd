package io.spoor.kernels.linalg;

/**
 * Makes a back end's matrix exponential and Ornstein-Uhlenbeck kernels. Bind once, evaluate many
 * times, then close. Matrices are stored row after row.
 *
 * <p>Kernels throw {@link IllegalArgumentException} for bad arguments and {@link
 * IllegalStateException} once closed. Calls on one kernel take turns, so give each thread its own.
 * Only Spoor implements the interfaces of this package.
 */
public interface LinalgKernels {
  /** The most rows that a matrix may have. */
  int MAX_SIZE = 4096;

  /** Returns a kernel for matrices of {@code size} x {@code size}. */
  ExponentialKernel bindExponential(int size);

  /**
   * Binds the process dX = drift X dt + diffusion dB. The drift is {@code size} x {@code size}, and
   * the diffusion has {@code size} rows and a column for each Brownian motion. No element may
   * exceed 1e100 in size.
   */
  OuKernel bindOu(int size, double[] drift, double[] diffusion);
}
