package io.spoor.hmm;

import io.spoor.internal.Vectors;
import io.spoor.tracks.Tracks;
import java.util.stream.IntStream;

/** The autocorrelation of a series with gaps, from pairs of rows that lie in the same track. */
final class Autocorrelation {
  private static final int LAGS = 24;

  private Autocorrelation() {}

  static double[] lags() {
    return IntStream.rangeClosed(1, LAGS).asDoubleStream().toArray();
  }

  /**
   * Returns the sum of products at each of {@link #lags()}, over the sum of squares. A missing
   * value adds to neither. All are NaN if the series does not vary.
   */
  static double[] of(double[] values, Tracks tracks) {
    double sum = 0;
    int count = 0;
    for (double value : values) {
      if (Double.isFinite(value)) {
        sum += value;
        count++;
      }
    }
    double[] centred = new double[values.length];
    for (int row = 0; row < values.length; row++) {
      centred[row] = Double.isFinite(values[row]) ? values[row] - sum / count : 0;
    }
    double[] products = new double[LAGS];
    for (int track = 0; track < tracks.trackCount(); track++) {
      for (int lag = 1; lag <= LAGS; lag++) {
        products[lag - 1] += product(centred, tracks.start(track), tracks.end(track), lag);
      }
    }
    Vectors.scale(products, 1 / Vectors.dot(centred, centred));
    return products;
  }

  private static double product(double[] values, int start, int end, int lag) {
    double sum = 0;
    for (int row = start + lag; row < end; row++) {
      sum += values[row] * values[row - lag];
    }
    return sum;
  }
}
