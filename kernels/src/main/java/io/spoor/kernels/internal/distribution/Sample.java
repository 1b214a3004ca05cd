package io.spoor.kernels.internal.distribution;

import java.util.Arrays;

/** The mean and sd of some values, after drawing the outer 1% at each end in to the rest. */
record Sample(double mean, double sd) {
  /** Keeps squares finite. */
  private static final double LARGEST = 1e90;

  /** Takes any number of values; without any, the mean is {@code fallback}. */
  static Sample of(double[] values, double fallback) {
    if (values.length == 0) {
      return new Sample(fallback, 0);
    }
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    double least = sorted[sorted.length / 100];
    double most = sorted[sorted.length - 1 - sorted.length / 100];
    if (least == most) {
      // The few values that differ are then all that there is to know about the spread.
      least = sorted[0];
      most = sorted[sorted.length - 1];
    }
    double mean = 0;
    double squares = 0;
    for (int index = 0; index < sorted.length; index++) {
      double drawnIn = Math.max(least, Math.min(sorted[index], most));
      double value = Math.max(-LARGEST, Math.min(drawnIn, LARGEST));
      double step = value - mean;
      mean += step / (index + 1);
      squares += step * (value - mean);
    }
    return new Sample(mean, Math.sqrt(squares / sorted.length));
  }

  /** Returns the sd, or a guess if the values are all the same. */
  double positiveSd() {
    return sd > 0 ? sd : mean == 0 ? 1 : Math.abs(mean) / 2;
  }
}
