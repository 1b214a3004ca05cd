package io.spoor.hmm;

/**
 * What the steps of some tracks are like. Priors, starts and coordinates are all relative to it, so
 * that the unit of length does not matter.
 *
 * @param meanLog the mean logarithm of the positive steps
 * @param sdLog their logarithms' standard deviation
 */
record StepScale(int positives, int zeros, double meanLog, double sdLog) {
  static StepScale of(double[] steps) {
    int positives = 0;
    int zeros = 0;
    double mean = 0;
    double squares = 0;
    for (double step : steps) {
      if (step == 0) {
        zeros++;
      } else if (step > 0) {
        double log = Math.log(step);
        double change = log - mean;
        mean += change / ++positives;
        squares += change * (log - mean);
      }
    }
    return new StepScale(positives, zeros, mean, Math.sqrt(squares / Math.max(1, positives - 1)));
  }

  /** Returns the geometric mean of the positive steps. */
  double typical() {
    return Math.exp(meanLog);
  }

  int observed() {
    return positives + zeros;
  }
}
