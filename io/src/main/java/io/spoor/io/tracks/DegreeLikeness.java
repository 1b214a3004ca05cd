package io.spoor.io.tracks;

import io.spoor.tracks.Tracks;
import java.util.Arrays;

/**
 * How much positions with no stated unit look like longitude and latitude.
 *
 * <p>A degree is 100 km, so tracks in degrees lie in their range and take steps that are tiny, both
 * outright and beside their distance from the origin. Tracks in a small arena seldom do both.
 */
enum DegreeLikeness {
  NONE,
  /** As a migrating bird's would, but also a fish's in a tank measured in centimetres. */
  WEAK,
  STRONG;

  static DegreeLikeness of(Tracks tracks) {
    double distances = 0;
    int fixes = 0;
    for (int row = 0; row < tracks.rows(); row++) {
      double x = tracks.x(row);
      double y = tracks.y(row);
      if (x < -180 || x > 360 || Math.abs(y) > 90) {
        return NONE;
      }
      if (tracks.hasFix(row)) {
        distances += Math.sqrt(x * x + y * y);
        fixes++;
      }
    }
    double[] steps = Arrays.stream(tracks.steps().lengths()).filter(step -> step > 0).toArray();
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
