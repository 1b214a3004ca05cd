package io.spoor.kernels.internal.support;

/** Sums of numbers held as logarithms. */
public final class LogSums {
  private LogSums() {}

  public static double max(double[] values) {
    double largest = Double.NEGATIVE_INFINITY;
    for (double value : values) {
      if (value > largest) {
        largest = value;
      }
    }
    return largest;
  }

  /** Returns log(e^a + e^b), where either may be negative infinity. */
  public static double logAdd(double a, double b) {
    double larger = Math.max(a, b);
    double smaller = Math.min(a, b);
    return smaller == Double.NEGATIVE_INFINITY
        ? larger
        : larger + Math.log1p(Math.exp(smaller - larger));
  }

  /** Returns log sum exp(values); negative infinity if every value is. */
  public static double logSumExp(double[] values) {
    double largest = max(values);
    if (largest == Double.NEGATIVE_INFINITY) {
      return largest;
    }
    double sum = 0;
    for (double value : values) {
      sum += Math.exp(value - largest);
    }
    return largest + Math.log(sum);
  }
}
