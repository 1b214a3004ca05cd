package io.spoor.tracks.internal;

import java.util.Arrays;
import java.util.function.Supplier;

/**
 * How much positions with no stated unit look like longitude and latitude.
 *
 * <p>A degree is 100 km, so tracks in degrees lie in their range and take steps that are tiny, both
 * outright and beside their distance from the origin. Tracks in a small arena seldom do both.
 */
public enum DegreeLikeness {
  /** Not at all. */
  NONE,
  /** As a migrating bird's would, but also a fish's in a tank measured in centimetres. */
  WEAK,

  /** So much that a reader asks. */
  STRONG;

  /** Judges positions by the lengths of their steps on a plane; NaN is missing. */
  public static DegreeLikeness of(double[] xs, double[] ys, Supplier<double[]> stepLengths) {
    double distances = 0;
    int fixes = 0;
    for (int row = 0; row < xs.length; row++) {
      double x = xs[row];
      double y = ys[row];
      if (x < -180 || x > 360 || Math.abs(y) > 90) {
        return NONE;
      }
      if (!Double.isNaN(x)) {
        distances += Math.sqrt(x * x + y * y);
        fixes++;
      }
    }
    double[] steps = Arrays.stream(stepLengths.get()).filter(step -> step > 0).toArray();
    if (steps.length == 0) {
      return NONE;
    }
    Arrays.sort(steps);
    double step = steps[steps.length / 2];
    double distance = distances / fixes;
    if (distance > 2 && step < Math.min(0.2, 0.003 * distance)) {
      return STRONG;
    }
    return distance > 10 && step < Math.min(3, 0.05 * distance) ? WEAK : NONE;
  }
}
