package io.spoor.kernels.hmm;

/**
 * The likelihood of a movement HMM on bound tracks, with parameters as in {@link MovementLayout}.
 *
 * <p>Moves follow a multinomial logit of the design row, with staying as the reference. A missing
 * step or angle contributes a factor of 1, and a known state rules out the others.
 *
 * <p>A point outside the model's range (a mean or sd that is not positive, a zero mass outside [0,
 * 1], a value so extreme that a density overflows), or under which the data are impossible, has
 * log-likelihood negative infinity and gradient zero, so that a sampler can step back from it. NaN
 * is refused.
 */
public interface MovementKernel extends AutoCloseable {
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
   * Returns the most probable state (from 0) of each row.
   *
   * @throws IllegalArgumentException if the log-likelihood is negative infinity
   */
  int[] viterbi(double[] parameters);

  /**
   * Returns the normal quantile of each step under its forecast from the track's earlier rows; NaN
   * where the step is missing. A zero step is placed at the middle of the zero mass.
   *
   * @throws IllegalArgumentException if the log-likelihood is negative infinity
   */
  double[] stepResiduals(double[] parameters);

  /**
   * Returns the same for angles, measured from -pi, and limited to about 7.9 in size. NaN where the
   * angle is missing, not modelled, or exactly a reversal, which lies at both ends of the scale.
   *
   * @throws IllegalArgumentException if the log-likelihood is negative infinity
   */
  double[] angleResiduals(double[] parameters);

  @Override
  void close();
}
