package io.spoor.lmdp;

import java.util.random.RandomGenerator;

/** How a simulated agent picks among its next states. */
public enum Choice {
  /** At random, with the policy's probabilities. */
  STOCHASTIC,

  /** The most probable, which has the least cost-to-go plus cost of control, -log passive. */
  LEAST_COST;

  /** Returns the index of the pick, or -1 if every probability is 0. */
  int pick(double[] probabilities, RandomGenerator random) {
    int picked = -1;
    double left = this == STOCHASTIC ? random.nextDouble() : Double.POSITIVE_INFINITY;
    for (int k = 0; k < probabilities.length && left >= 0; k++) {
      if (probabilities[k] > 0
          && (this == STOCHASTIC || picked < 0 || probabilities[k] > probabilities[picked])) {
        picked = k;
      }
      left -= probabilities[k];
    }
    return picked;
  }
}
