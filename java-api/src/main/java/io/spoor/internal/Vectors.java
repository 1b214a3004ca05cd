package io.spoor.internal;

/** Arithmetic on plain arrays. Nothing here allocates. */
public final class Vectors {
  private Vectors() {}

  /** Returns the inner product over the length of {@code a}. */
  public static double dot(double[] a, double[] b) {
    return dot(a, b, 0, a.length);
  }

  /** Returns the sum of a[i] b[i + shift] over the first {@code count} elements of {@code a}. */
  public static double dot(double[] a, double[] b, int shift, int count) {
    // The JIT may not reorder additions, and one running sum would make each wait for the last.
    double first = 0;
    double second = 0;
    double third = 0;
    double fourth = 0;
    int i = 0;
    for (; i < count - 3; i += 4) {
      first += a[i] * b[i + shift];
      second += a[i + 1] * b[i + shift + 1];
      third += a[i + 2] * b[i + shift + 2];
      fourth += a[i + 3] * b[i + shift + 3];
    }
    for (; i < count; i++) {
      first += a[i] * b[i + shift];
    }
    return (first + second) + (third + fourth);
  }

  /** Adds {@code factor} times {@code source} to the start of {@code target}. */
  public static void addScaled(double[] target, double factor, double[] source) {
    for (int i = 0; i < source.length; i++) {
      target[i] += factor * source[i];
    }
  }

  /** Multiplies every element by {@code factor}. */
  public static void scale(double[] values, double factor) {
    for (int i = 0; i < values.length; i++) {
      values[i] *= factor;
    }
  }

  /** Copies all of {@code source} to {@code target}. */
  public static void copy(double[] source, double[] target) {
    System.arraycopy(source, 0, target, 0, source.length);
  }

  /** Returns the largest absolute value. */
  public static double maxAbs(double[] values) {
    double max = 0;
    for (double value : values) {
      max = Math.max(max, Math.abs(value));
    }
    return max;
  }

  /** Returns whether no element is infinite or NaN. */
  public static boolean isFinite(double[] values) {
    for (double value : values) {
      if (!Double.isFinite(value)) {
        return false;
      }
    }
    return true;
  }

  /** Returns the mean. */
  public static double mean(double[] values) {
    // Summing differences from one element keeps a constant exact, and a large offset harmless.
    double origin = values[0];
    double sum = 0;
    for (double value : values) {
      sum += value - origin;
    }
    return origin + sum / values.length;
  }

  /**
   * Returns a quantile of values in increasing order, or NaN if there are none. It interpolates
   * linearly, as R and NumPy do by default: Hyndman and Fan's type 7.
   */
  public static double quantile(double[] sorted, double probability) {
    if (sorted.length == 0) {
      return Double.NaN;
    }
    double rank = 1 + (sorted.length - 1) * probability;
    double weight = rank - Math.floor(rank);
    double below = sorted[(int) rank - 1];
    double above = sorted[(int) Math.ceil(rank) - 1];
    return below == above ? below : (1 - weight) * below + weight * above;
  }

  /** Returns the sample variance, with divisor n - 1. */
  public static double variance(double[] values) {
    double mean = mean(values);
    double sum = 0;
    for (double value : values) {
      sum += (value - mean) * (value - mean);
    }
    return sum / (values.length - 1);
  }
}
