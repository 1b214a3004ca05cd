package io.spoor.kernels.lmdp;

/**
 * The likelihood of bound moves, when the costs-to-go are v = basis x weights. A move from i to j
 * has probability P[i, j] exp(-discount v[j]) / (P exp(-discount v))[i].
 *
 * <p>An evaluation costs two products with the basis and two with P, whatever the number of moves.
 * Weights that give a cost-to-go beyond 1e100 in size have log-likelihood negative infinity and
 * gradient zero, so that a sampler can step back. NaN is refused.
 */
public interface InverseKernel extends AutoCloseable {
  /** Writes the gradient by the weights, and returns the log-likelihood. */
  double gradient(double[] weights, double[] gradient);

  /** Evaluates a batch: {@code weights} holds one vector after another, one for each result. */
  void gradients(double[] weights, double[] logLikelihoods, double[] gradients);

  @Override
  void close();
}
