package io.spoor.kernels.group;

/**
 * Makes a back end's leader-follower kernels. In each coordinate, the leader L and the followers F
 * obey dL = -beta (L - theta) dt + rho dV and dF = -alpha (F - L) dt + sigma dW.
 *
 * <p>Kernels throw {@link IllegalArgumentException} for bad arguments and {@link
 * IllegalStateException} once closed. Calls on one kernel take turns, so give each thread its own.
 * Only Spoor implements the interfaces of this package.
 */
public interface GroupKernels {
  /** The number of values that {@link #transitions} gives for each interval. */
  int TRANSITION_SIZE = 7;

  /** Binds the fixes of one group. */
  GroupKernel bind(GroupData data);

  /**
   * Returns the law of a move over each interval, accurate also where alpha equals beta, where a
   * rate is zero and where the interval is tiny. Measured from theta, L moves to c L and F to a F +
   * b L, plus normal noise. An interval's values are, in order: a, b, c, the leader's variance, the
   * covariance of leader and follower, that of two followers, and what a follower's variance adds
   * to the last. Every argument must lie between 0 and 1e50.
   */
  double[] transitions(double alpha, double beta, double rho, double sigma, double[] intervals);
}
