package io.spoor.kernels.linalg;

/**
 * The law of the Ornstein-Uhlenbeck process dX = A X dt + S dB. After an interval t, X is normal
 * with mean exp(A t) X(0), and covariance the integral from 0 to t of exp(A u) S S' exp(A' u) du. A
 * may be singular, defective or unstable.
 */
public interface OuKernel extends AutoCloseable {
  /**
   * Writes exp(A t) and the covariance for each interval, one matrix after another. Intervals are
   * finite and not negative.
   *
   * @throws IllegalArgumentException if a result overflows, or is lost to rounding as {@link
   *     ExponentialKernel#exp} describes
   */
  void transitions(double[] intervals, double[] transitions, double[] covariances);

  /**
   * Returns the covariance D of the stationary law, which solves A D + D A' + S S' = 0.
   *
   * @throws IllegalArgumentException unless the real part of every eigenvalue of A is below about
   *     -1e-12 times its norm
   */
  double[] stationaryCovariance();

  @Override
  void close();
}
