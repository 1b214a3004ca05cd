package io.spoor.kernels.internal.dlm;

import io.spoor.kernels.internal.support.Engine;
import org.jspecify.annotations.Nullable;

/**
 * The part of a {@link io.spoor.kernels.dlm.DlmKernel} that is conditional on the variance, as in
 * {@code spoor/dlm.h}. Variances are inputs here.
 */
public interface DlmEngine extends Engine {
  /** Reduces each step's rows and outcomes to at most p rows. */
  void observe(int series, double[] outcomes);

  /**
   * Writes the S x T squared lengths of the standardised forecast errors, and returns the log
   * determinant of the forecast scales less that of V; infinity if all precision is lost.
   */
  double filter(double evolutionFactor, double[] squares);

  void filtered(double[] means, double[] scales);

  void lastRoot(double[] root);

  void smooth(double[] means, double[] scales, double @Nullable [] lagOneScales);

  void samplePaths(int series, long seed, long first, double[] variances, double[] paths);

  void simulatePaths(long seed, long first, double[] variances, double[] paths);

  void simulateOutcomes(
      long seed, long first, double[] variances, double[] paths, double[] outcomes);
}
