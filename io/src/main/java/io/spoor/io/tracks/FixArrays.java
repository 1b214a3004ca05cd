package io.spoor.io.tracks;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntConsumer;

/** The rows read so far, in the file's order, in arrays that may be longer. */
final class FixArrays {
  final boolean hasTimes;
  final boolean hasGroups;
  String[] ids = new String[0];
  String[] groups = new String[0];
  double[] times = new double[0];
  double[] x = new double[0];
  double[] y = new double[0];
  int[] lines = new int[0];

  /** The rows stored for good. Those of a line in progress lie beyond, until all of it is read. */
  int size;

  FixArrays(boolean hasTimes, boolean hasGroups) {
    this.hasTimes = hasTimes;
    this.hasGroups = hasGroups;
  }

  void resize(int capacity) {
    ids = Arrays.copyOf(ids, capacity);
    groups = Arrays.copyOf(groups, capacity);
    times = Arrays.copyOf(times, capacity);
    x = Arrays.copyOf(x, capacity);
    y = Arrays.copyOf(y, capacity);
    lines = Arrays.copyOf(lines, capacity);
  }

  boolean hasFix(int row) {
    return !Double.isNaN(x[row] + y[row]);
  }

  void clearFix(int row) {
    x[row] = Double.NaN;
    y[row] = Double.NaN;
  }

  /** The distance between two rows in their own unit, or NaN. */
  double distance(int from, int to) {
    return Math.hypot(x[to] - x[from], y[to] - y[from]);
  }

  /**
   * Visits the fixes at exactly 0, 0 that are far from all the animal's others, as tags write a
   * failed fix: by over a degree or, on a plane, by ten times the size of the animal's range.
   */
  void forEachFailedFix(boolean degrees, IntConsumer action) {
    Map<String, Range> ranges = new HashMap<>();
    for (int row = 0; row < size; row++) {
      if (hasFix(row) && !isAtOrigin(row)) {
        double east = degrees && x[row] > 180 ? x[row] - 360 : x[row];
        ranges.computeIfAbsent(ids[row], id -> new Range()).add(east, y[row]);
      }
    }
    for (int row = 0; row < size; row++) {
      if (isAtOrigin(row)) {
        Range range = ranges.get(ids[row]);
        if (range == null ? degrees && !ranges.isEmpty() : range.isFarFromOrigin(degrees)) {
          action.accept(row);
        }
      }
    }
  }

  private static final class Range {
    private final DoubleSummaryStatistics xs = new DoubleSummaryStatistics();
    private final DoubleSummaryStatistics ys = new DoubleSummaryStatistics();
    private double nearest = Double.POSITIVE_INFINITY;

    void add(double x, double y) {
      xs.accept(x);
      ys.accept(y);
      nearest = Math.min(nearest, Math.sqrt(x * x + y * y));
    }

    boolean isFarFromOrigin(boolean degrees) {
      double extent = Math.hypot(xs.getMax() - xs.getMin(), ys.getMax() - ys.getMin());
      return degrees ? nearest > 1 : xs.getCount() >= 10 && extent > 0 && nearest > 10 * extent;
    }
  }

  boolean isAtOrigin(int row) {
    return x[row] == 0 && y[row] == 0;
  }
}
