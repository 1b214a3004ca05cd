package io.spoor.kernels.hmm;

/**
 * Recursions of a hidden Markov model on any emission densities. With N states and R rows (all
 * sequences end to end), every method takes, row-major:
 *
 * <ul>
 *   <li>{@code logInitial}: N values, which apply to each sequence's first row;
 *   <li>{@code logTransition}: N x N (from, to), or R x N x N with a matrix for the move into each
 *       row, of which a sequence's first is unused;
 *   <li>{@code logEmission}: R x N.
 * </ul>
 *
 * <p>Values are negative infinity or of magnitude up to 1e250, and need not be normalised. Answers
 * are those of log-sum-exp arithmetic, however small the probabilities. A sequence that is
 * impossible has log-likelihood negative infinity, probabilities and gradients 0, and states -1.
 */
public interface HmmKernel extends AutoCloseable {
  /** Returns the log-likelihood of all sequences. */
  double logLikelihood(double[] logInitial, double[] logTransition, double[] logEmission);

  /** Writes each sequence's log-likelihood, and returns their sum. */
  double logLikelihoods(
      double[] logInitial, double[] logTransition, double[] logEmission, double[] bySequence);

  /** Writes the R x N probabilities of states given all data, and returns the log-likelihood. */
  double stateProbabilities(
      double[] logInitial, double[] logTransition, double[] logEmission, double[] probabilities);

  /**
   * Writes the gradient by each input, in its shape, and returns the log-likelihood. These are the
   * expected counts of starts, of moves and of visits.
   */
  double gradient(
      double[] logInitial,
      double[] logTransition,
      double[] logEmission,
      double[] byInitial,
      double[] byTransition,
      double[] byEmission);

  /**
   * Writes the R states of the most probable path, and returns the log of its joint probability
   * with the data. Ties go to the lower state.
   */
  double viterbi(double[] logInitial, double[] logTransition, double[] logEmission, int[] path);

  /**
   * Fills {@code paths}, whose length is a multiple of R, with one posterior path after another,
   * and returns the log-likelihood. A path depends only on the seed and its position.
   */
  double samplePaths(
      double[] logInitial, double[] logTransition, double[] logEmission, long seed, int[] paths);

  @Override
  void close();
}
