package io.spoor.io.internal.report.figure;

/** The range of the values along one axis, ignoring those that cannot be drawn. */
final class Extent {
  private double min = Double.POSITIVE_INFINITY;
  private double minPositive = Double.POSITIVE_INFINITY;
  private double max = Double.NEGATIVE_INFINITY;

  static Extent of(double... values) {
    Extent extent = new Extent();
    extent.include(values);
    return extent;
  }

  void include(double... values) {
    for (double value : values) {
      // Beyond this size, differences overflow.
      if (Math.abs(value) < 1e300) {
        min = Math.min(min, value);
        max = Math.max(max, value);
        minPositive = value > 0 ? Math.min(minPositive, value) : minPositive;
      }
    }
  }

  /** Returns the ends, as powers of ten on a log axis. They are always finite and distinct. */
  double[] ends(boolean log) {
    double low = log ? Math.log10(minPositive) : min;
    double high = log ? Math.log10(max) : max;
    if (!(low <= high)) {
      return new double[] {0, 1};
    }
    if (high - low > Math.max(1e-12 * Math.abs(low), 1e-290)) {
      return new double[] {low, high};
    }
    double half = log || Math.abs(low) < 1e-270 ? 0.5 : 0.05 * Math.abs(low);
    return new double[] {low - half, high + half};
  }
}
