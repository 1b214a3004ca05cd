package io.spoor.infer.internal;

/**
 * Implemented by a {@code Target} of which some coordinates are latent: random effects or spline
 * coefficients. Maximum likelihood integrates them out by Laplace's method, and the search for a
 * mode holds them at zero.
 *
 * <p>For maximum likelihood they must be non-centred: each is standard normal a priori, and the log
 * density includes that normal density with its constant. Their standard deviations are among the
 * outer coordinates, on the log scale. For sampling they may be centred, if their scales are marked
 * as such.
 */
public interface LatentTarget {
  /** Marks a coordinate that is not latent. */
  int OUTER = -2;

  /** Marks an outer coordinate that scales latent ones, and that the search holds at its start. */
  int SCALE = -3;

  /** Marks a latent coordinate that may share observations with any other. */
  int SHARED = -1;

  /**
   * Returns for each coordinate {@link #OUTER}, {@link #SCALE}, {@link #SHARED}, or its group's
   * number from 0 up. Given the outer and shared coordinates, the log density must be a sum over
   * the groups. If all coordinates are outer, the target is treated as any other.
   */
  int[] groups();
}
