package io.spoor.tracks;

import java.util.Arrays;

/** Finds the schedule on which fixes were meant to be taken. */
final class Spacing {
  private static final double[] ROUND_SECONDS = {
    86_400, 3600, 1800, 900, 600, 300, 60, 30, 10, 5, 1
  };

  private Spacing() {}

  /**
   * Returns the most common time between consecutive fixes, or NaN if no track has two. The plain
   * median would be a multiple of it once half the fixes are lost, so this is the median of the
   * most crowded range [d, 1.7 d], rounded as far as its scatter allows.
   */
  static double usual(Tracks tracks, boolean[] observed) {
    double[] gaps = sortedGaps(tracks, observed);
    if (gaps.length == 0) {
      return Double.NaN;
    }
    int from = 0;
    int count = 0;
    for (int low = 0, high = 0; low < gaps.length; low++) {
      while (high < gaps.length && gaps[high] <= 1.7 * gaps[low]) {
        high++;
      }
      if (high - low > count) {
        from = low;
        count = high - low;
      }
    }
    // Centring the range on its median recovers the tails of a wide jitter.
    double median = gaps[from + (count - 1) / 2];
    for (int pass = 0; pass < 4; pass++) {
      from = countBelow(gaps, 0.55 * median);
      count = Math.max(1, countBelow(gaps, 1.45 * median) - from);
      median = gaps[from + (count - 1) / 2];
    }
    double scatter = gaps[from + 3 * (count - 1) / 4] - gaps[from + (count - 1) / 4];
    boolean clock = tracks.timeKind() == TimeKind.CLOCK;
    // Three standard errors of the median, plus the rounding error of a difference of times.
    double slack = 3 * scatter / Math.sqrt(count) + (clock ? 5e-7 : 1e-7 * median);
    return roundest(median, Math.min(slack, 0.1 * median), clock);
  }

  private static double[] sortedGaps(Tracks tracks, boolean[] observed) {
    double[] gaps = new double[tracks.rows()];
    int count = 0;
    for (int track = 0; track < tracks.trackCount(); track++) {
      double previous = Double.NaN;
      for (int row = tracks.start(track); row < tracks.end(track); row++) {
        if (observed[row]) {
          if (!Double.isNaN(previous)) {
            gaps[count++] = tracks.time(row) - previous;
          }
          previous = tracks.time(row);
        }
      }
    }
    Arrays.sort(gaps, 0, count);
    return Arrays.copyOf(gaps, count);
  }

  private static int countBelow(double[] sorted, double limit) {
    int count = 0;
    while (count < sorted.length && sorted[count] < limit) {
      count++;
    }
    return count;
  }

  private static double roundest(double value, double slack, boolean clock) {
    if (clock) {
      for (double unit : ROUND_SECONDS) {
        double rounded = Math.rint(value / unit) * unit;
        if (Math.abs(rounded - value) <= slack) {
          return rounded;
        }
      }
    }
    int first = (int) -Math.floor(Math.log10(value));
    for (int digits = first; digits < first + 9; digits++) {
      double scale = Math.pow(10, Math.abs(digits));
      double rounded =
          digits < 0 ? Math.rint(value / scale) * scale : Math.rint(value * scale) / scale;
      if (Math.abs(rounded - value) <= slack) {
        return rounded;
      }
    }
    return value;
  }
}
