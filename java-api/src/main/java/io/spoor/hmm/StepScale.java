package io.spoor.hmm;

import io.spoor.InputException;
import io.spoor.kernels.hmm.StepDistribution;
import io.spoor.tracks.internal.Wording;
import java.io.Serializable;

/**
 * What the steps of some tracks are like. Priors, starts and coordinates are all relative to it, so
 * that the unit of length does not matter.
 *
 * @param meanLog the mean logarithm of the positive steps
 * @param sdLog their logarithms' standard deviation
 */
record StepScale(long positives, long zeros, double meanLog, double sdLog) implements Serializable {
  /** Steps whose logarithms spread less than this differ only by rounding. */
  private static final double LEAST_SPREAD = 1e-5;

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

  long observed() {
    return positives + zeros;
  }

  /** Returns the scale of both sets of steps together. */
  StepScale plus(StepScale other) {
    Moments logs =
        new Moments(positives, meanLog, sdLog)
            .plus(new Moments(other.positives, other.meanLog, other.sdLog));
    return new StepScale(logs.count(), zeros + other.zeros, logs.mean(), logs.sd());
  }

  /** Refuses steps that cannot support a model. */
  void check(MovementHmm model) {
    if (observed() == 0) {
      throw new InputException(
          "The tracks have no steps: no track has fixes in two rows running. Check the ids, the"
              + " times and the interval.");
    }
    if (positives == 0) {
      throw new InputException(
          "No animal ever moves: every step has length zero. Check the columns of x and y.");
    }
    if (positives < 2L * model.states) {
      throw new InputException(
          "The tracks have %s of positive length, too few for %s. Use fewer states or more fixes."
              .formatted(Wording.count(positives, "step"), Wording.count(model.states, "state")));
    }
    if (sdLog < LEAST_SPREAD && model.steps != StepDistribution.EXPONENTIAL) {
      throw new InputException(
          "Every step has the same length, so no distribution of lengths can be fitted. Check"
              + " that the positions were measured, and not interpolated.");
    }
  }
}
