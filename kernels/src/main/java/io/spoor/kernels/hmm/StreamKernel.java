package io.spoor.kernels.hmm;

/**
 * The likelihood of an HMM of any data streams, with parameters as in {@link StreamData}.
 *
 * <p>Streams are independent given the state. Moves follow a multinomial logit, with staying as the
 * reference. A missing value contributes a factor of 1, and a known state rules out the others.
 *
 * <p>A point outside the model's range (a coefficient beyond 1e100 in size, or in any row a value
 * that {@link StreamFamily} does not allow), or under which the data are impossible, has
 * log-likelihood negative infinity and gradient zero, so that a sampler can step back from it. An
 * initial log probability may be negative infinity. NaN is refused.
 */
public interface StreamKernel extends AutoCloseable {
  /** Returns the log-likelihood. */
  double logLikelihood(double[] parameters);

  /** Writes the gradient by the parameters as given, and returns the log-likelihood. */
  double gradient(double[] parameters, double[] gradient);

  /** Evaluates a batch: {@code parameters} holds one vector after another, one for each result. */
  void logLikelihoods(double[] parameters, double[] logLikelihoods);

  /** Evaluates a batch with its gradients, which are laid out as the parameters are. */
  void gradients(double[] parameters, double[] logLikelihoods, double[] gradients);

  /**
   * Writes the rows x states probabilities given all data, and returns the log-likelihood. They are
   * all zero if that is negative infinity.
   */
  double stateProbabilities(double[] parameters, double[] probabilities);

  /**
   * Writes the log density of each row given its track's earlier rows, and returns their sum, the
   * log-likelihood. They are all negative infinity if that is.
   */
  double rowLogLikelihoods(double[] parameters, double[] logLikelihoods);

  /**
   * Returns the most probable state (from 0) of each row.
   *
   * @throws IllegalArgumentException if the log-likelihood is negative infinity
   */
  int[] viterbi(double[] parameters);

  /**
   * Returns a joint draw of every row's state, given all data.
   *
   * @throws IllegalArgumentException if the log-likelihood is negative infinity
   */
  int[] samplePath(double[] parameters, long seed);

  /**
   * Returns, by stream and row, the normal quantile of each value under its forecast from the
   * track's earlier rows; NaN where the value is missing.
   *
   * <p>A discrete value is placed at random within its probability, by a draw that depends only on
   * the seed, the stream and the row. A value of a continuous stream on a point mass is placed at
   * its middle. Angles are measured from -pi; their residuals are limited to about 7.9 in size, and
   * are NaN for an exact reversal, which lies at both ends of the scale.
   *
   * @throws IllegalArgumentException if the log-likelihood is negative infinity
   */
  double[][] residuals(double[] parameters, long seed);

  @Override
  void close();
}
