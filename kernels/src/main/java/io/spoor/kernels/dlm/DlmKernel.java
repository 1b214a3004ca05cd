package io.spoor.kernels.dlm;

import org.jspecify.annotations.Nullable;

/**
 * Exact inference and simulation for the normal-gamma dynamic linear model
 *
 * <pre>
 * y[t]    = X[t] beta[t]   + N(0, s V[t])      beta[0] ~ N(m0, s M0)
 * beta[t] = G[t] beta[t-1] + N(0, s W[t])      1 / s   ~ Gamma(a0, rate b0)
 * </pre>
 *
 * <p>There are T steps, p coefficients, R rows in all, and S independent outcome series, which
 * share the design and so the scale matrices. Arrays are row-major. Given s, a coefficient vector
 * is normal with covariance s times its scale matrix; with s integrated out it is Student t.
 *
 * <p>Only orthogonal transformations of square roots are used, so M0, G and W may be singular, M0
 * vague and covariates collinear. With identity or diagonal V a step of n rows costs O((n + p) p (p
 * + S)). Rounding errors grow with the ratio of a forecast's standard deviation to that of its
 * noise, and filtering is refused beyond 1e14.
 *
 * <p>Draws are numbered from {@code first}, and each depends only on the seed and its number. Back
 * ends give the same draws up to rounding, unless G M G' + W is singular: then they agree in
 * distribution.
 */
public interface DlmKernel extends AutoCloseable {
  /**
   * Filters S x R finite outcomes, and writes the S log marginal likelihoods. The other methods on
   * the posterior refer to the latest filtering, and throw {@link IllegalStateException} if there
   * is none or it failed.
   */
  void filter(double[] outcomes, double[] logMarginals);

  /**
   * Filters the latest outcomes again with every W multiplied by a factor, at a cost that does not
   * grow with the rows.
   */
  void refilter(double evolutionFactor, double[] logMarginals);

  /**
   * Writes the posterior at each step given the data up to it: S x T x p means, T x p x p scale
   * matrices, and S x T rates of 1 / s, whose shape is a0 plus half the rows so far.
   */
  void filtered(double[] means, double[] scales, double[] rates);

  /**
   * Writes a p x p matrix U for which U'U is the last step's scale matrix. With {@link
   * DlmSystem#withPriorRoot} it continues a filter at full accuracy.
   */
  void lastRoot(double[] root);

  /**
   * Writes the posterior given all data: S x T x p means, T x p x p scale matrices and, unless
   * null, the (T - 1) x p x p scales of Cov(beta[t], beta[t+1]).
   */
  void smooth(double[] means, double[] scales, double @Nullable [] lagOneScales);

  /** Draws N variances and N x T x p whole paths from the joint posterior of one series. */
  void samplePaths(int series, long seed, long first, double[] variances, double[] paths);

  /** Draws N variances and N x T x p paths from the prior. */
  void simulatePaths(long seed, long first, double[] variances, double[] paths);

  /** Draws N x R outcomes given N variances and N x T x p paths, which may share their seed. */
  void simulateOutcomes(
      long seed, long first, double[] variances, double[] paths, double[] outcomes);

  @Override
  void close();
}
