package io.spoor.infer;

/**
 * A model's log-likelihood, split into one term for each row of its observations, from which {@link
 * FitScore} estimates how well the model predicts. In a time series, a row's term is its log
 * density given the rows before it.
 */
@FunctionalInterface
public interface PointwiseLikelihood {
  /**
   * Overwrites every element of {@code terms} with its row's term at one posterior draw, or with
   * NaN if the row has no observation. Chains and draws are indexed from 0. The method is called
   * from several threads at once, and may be asked for one draw again.
   */
  void logLikelihoods(int chain, int draw, double[] terms);
}
