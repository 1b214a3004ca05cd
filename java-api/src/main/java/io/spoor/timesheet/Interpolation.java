package io.spoor.timesheet;

/** Straight lines between known values. */
final class Interpolation {
  private Interpolation() {}

  /** Returns the value a share of the way from one to another. */
  static double linear(double from, double to, double share) {
    return from + share * (to - from);
  }

  /**
   * Returns the longitude a share of the short way from one to another. It is from -180 to 180
   * unless either end is above 180, and then from 0 to 360.
   */
  static double longitude(double from, double to, double share) {
    double middle = Math.max(from, to) > 180 ? 180 : 0;
    double value = from + share * Math.IEEEremainder(to - from, 360);
    return Math.abs(value - middle) <= 180
        ? value
        : middle + Math.IEEEremainder(value - middle, 360);
  }

  /** Replaces each NaN that lies between known values, which are equally spaced. */
  static void fillBetween(double[] values, boolean longitudes) {
    for (int known = -1, next = 0; next < values.length; next++) {
      if (!Double.isNaN(values[next])) {
        for (int i = known + 1; known >= 0 && i < next; i++) {
          double share = (double) (i - known) / (next - known);
          values[i] =
              longitudes
                  ? longitude(values[known], values[next], share)
                  : linear(values[known], values[next], share);
        }
        known = next;
      }
    }
  }

  /** Replaces each NaN by the last known value before it, or failing that by the first. */
  static void hold(double[] values) {
    for (int i = 1; i < values.length; i++) {
      values[i] = Double.isNaN(values[i]) ? values[i - 1] : values[i];
    }
    for (int i = values.length - 2; i >= 0; i--) {
      values[i] = Double.isNaN(values[i]) ? values[i + 1] : values[i];
    }
  }
}
