package io.spoor.hmm;

import io.spoor.internal.Vectors;
import io.spoor.kernels.hmm.DataStream;
import io.spoor.kernels.internal.distribution.Distribution;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Even bins over the bulk of a stream's values. Those of a discrete stream hold whole numbers of
 * values. Values on a point mass of a continuous stream fall in none. Those of skewed positive
 * values are even in the logarithm, and their densities are for each factor of ten.
 */
record Bins(
    Distribution distribution, double from, double width, int count, boolean isLogarithmic) {
  private static final int USUAL_COUNT = 36;
  private static final int MOST_VALUES = 50_000;

  /** Leaves out this share of the values at each open end of the stream's range. */
  private static final double TAIL = 0.005;

  /** Positive values that reach this far beyond their lower quartile would crowd the first bin. */
  private static final double SKEWED = 40;

  static Bins of(DataStream stream) {
    Distribution distribution = Distribution.of(stream);
    int stride = 1 + stream.rows() / MOST_VALUES;
    double[] sorted =
        IntStream.range(0, stream.rows() / stride)
            .mapToDouble(i -> stream.value(i * stride))
            .filter(y -> isBinned(distribution, y))
            .toArray();
    Arrays.sort(sorted);
    double low =
        distribution.supports(-1) && sorted.length > 0 ? Vectors.quantile(sorted, TAIL) : 0;
    double high = sorted.length > 0 ? Vectors.quantile(sorted, 1 - TAIL) : 1;
    if (distribution.isCircular()) {
      return even(distribution, -Math.PI, Math.PI);
    }
    if (distribution.isDiscrete()) {
      double values =
          distribution.allowsZeroMass() ? Math.ceil(high) + 1 : Math.max(2, stream.categories());
      double width = distribution.allowsZeroMass() ? Math.ceil(values / USUAL_COUNT) : 1;
      return new Bins(distribution, -0.5, width, (int) Math.ceil(values / width), false);
    }
    if (low == 0
        && sorted.length > 0
        && sorted[0] > 0
        && high > SKEWED * Vectors.quantile(sorted, 0.25)) {
      double first = Math.log10(Vectors.quantile(sorted, TAIL));
      return new Bins(
          distribution, first, (Math.log10(high) - first) / USUAL_COUNT, USUAL_COUNT, true);
    }
    return even(distribution, low, high > low ? high : low + 1);
  }

  private static Bins even(Distribution distribution, double from, double to) {
    return new Bins(distribution, from, (to - from) / USUAL_COUNT, USUAL_COUNT, false);
  }

  static boolean isBinned(Distribution distribution, double value) {
    return !Double.isNaN(value) && (distribution.isDiscrete() || !distribution.isAtom(value));
  }

  /** Returns the place that is so many bins from the start. */
  double edge(double bins) {
    return isLogarithmic ? Math.pow(10, from + bins * width) : from + bins * width;
  }

  /** Returns each bin's share of the values that are not missing, over its width. */
  double[] densities(double[] values) {
    double[] heights = new double[count];
    int observed = 0;
    for (double value : values) {
      observed += Double.isNaN(value) ? 0 : 1;
      double y =
          distribution.isCircular()
              ? value - 2 * Math.PI * Math.rint(value / (2 * Math.PI))
              : value;
      y = isLogarithmic ? Math.log10(y) : y;
      if (isBinned(distribution, value) && y >= from && y <= from + (count + 1e-9) * width) {
        heights[Math.min(count - 1, (int) ((y - from) / width))]++;
      }
    }
    Vectors.scale(heights, 1 / (Math.max(1, observed) * width));
    return heights;
  }
}
