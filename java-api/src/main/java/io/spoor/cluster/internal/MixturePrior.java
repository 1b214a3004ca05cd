package io.spoor.cluster.internal;

import io.spoor.InputException;
import org.apache.commons.numbers.gamma.LogGamma;

/**
 * The truncated stick-breaking prior of the weights, and the Dirichlet prior of the rates.
 *
 * @param groups the truncation, K
 * @param alpha each of the first K - 1 groups takes a Beta(1, alpha) share of what is left
 * @param epsilon each group's visitation rates are Dirichlet(epsilon, ..., epsilon)
 */
public record MixturePrior(int groups, double alpha, double epsilon) {
  /** Checks alpha or epsilon. Beyond these limits, differences of log gammas lose their digits. */
  public static double checkConcentration(String what, double value) {
    if (!(value >= 1e-6 && value <= 1e6)) {
      throw new InputException(what + " must be from 1e-6 to 1e6, but is " + value + ".");
    }
    return value;
  }

  /** Checks the correlation between two detections of one individual. */
  public static double checkOverdispersion(double value) {
    if (!(value == 0 || (value >= 1e-12 && value < 1))) {
      throw new InputException(
          "The overdispersion must be 0, or from 1e-12 to below 1, but is " + value + ".");
    }
    return value;
  }

  /**
   * Returns the log probability of assignments with the weights integrated out, up to a constant.
   * The beta integrals telescope, to Gamma(alpha + n_K) times the product over k below K of n_k! /
   * (alpha + n_k + ... + n_K).
   *
   * @param order the groups in the order in which they break the stick
   */
  double logProbability(int[] sizes, int[] order) {
    int rest = sizes[order[groups - 1]];
    double sum = LogGamma.value(alpha + rest);
    for (int place = groups - 2; place >= 0; place--) {
      int size = sizes[order[place]];
      rest += size;
      sum += (size > 1 ? LogGamma.value(1.0 + size) : 0) - Math.log(alpha + rest);
    }
    return sum;
  }
}
