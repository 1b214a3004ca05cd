package io.spoor.kernels.group;

import java.util.random.RandomGenerator;

/**
 * The exact likelihood of a group's fixes, with the unseen positions integrated out. The constants
 * give the layout of a parameter vector; rates are per unit of the data's times.
 *
 * <p>A negative or infinite parameter, or one so extreme that a variance overflows or vanishes,
 * gives log-likelihood negative infinity and gradient zero, so that a sampler can step back. NaN is
 * refused. Positions are rounded relative to their distance from theta.
 *
 * <p>Followers with the same previous and next fix (with location error, the same fixes throughout)
 * share one state of the Kalman filter. With k such sets at a time, an observed set costs O(k^2).
 */
public interface GroupKernel extends AutoCloseable {
  /** The followers' attraction to the leader. */
  int ALPHA = 0;

  /** The leader's attraction to theta. */
  int BETA = 1;

  /** The leader's noise. */
  int RHO = 2;

  /** A follower's own noise. */
  int SIGMA = 3;

  /** The sd of location error. It has no effect unless the data have such error. */
  int ERROR_SD = 4;

  /** The first coordinate of theta, which may be negative. */
  int THETA_X = 5;

  /** The second, which has no effect on data with one coordinate. */
  int THETA_Y = 6;

  /** The length of a parameter vector. */
  int PARAMETERS = 7;

  /** Returns the log-likelihood. */
  double logLikelihood(double[] parameters);

  /** Writes the gradient by the parameters as given, and returns the log-likelihood. */
  double gradient(double[] parameters, double[] gradient);

  /** Evaluates a batch: {@code parameters} holds one vector after another, one for each result. */
  void logLikelihoods(double[] parameters, double[] logLikelihoods);

  /** Evaluates a batch with its gradients, which are laid out as the parameters are. */
  void gradients(double[] parameters, double[] logLikelihoods, double[] gradients);

  /**
   * Returns the leader's position at each time, given all the data. For other times, bind rows
   * without fixes.
   *
   * @throws IllegalArgumentException if the log-likelihood is negative infinity
   */
  SmoothedPositions smoothLeader(double[] parameters);

  /**
   * Returns the same for the animals' true positions, as times x animals.
   *
   * @throws IllegalArgumentException if the log-likelihood is negative infinity
   */
  SmoothedPositions smoothAnimals(double[] parameters);

  /**
   * Draws the leader's whole path given all the data, as an array of times for each coordinate.
   *
   * @throws IllegalArgumentException if the log-likelihood is negative infinity
   */
  double[][] sampleLeader(double[] parameters, RandomGenerator random);

  @Override
  void close();
}
