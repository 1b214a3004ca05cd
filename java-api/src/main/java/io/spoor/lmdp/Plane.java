package io.spoor.lmdp;

import io.spoor.InputException;
import io.spoor.tracks.Coordinates;
import io.spoor.tracks.Tracks;
import java.util.stream.IntStream;

/** Flat coordinates for tracks: their own, or metres east and north of their first fix. */
record Plane(boolean isProjected, double longitude, double latitude) {
  private static final double METRES_PER_DEGREE = 111_195;

  static Plane of(Tracks tracks) {
    int first = IntStream.range(0, tracks.rows()).filter(tracks::hasFix).findFirst().orElse(0);
    return new Plane(tracks.coordinates() != Coordinates.PLANAR, tracks.x(first), tracks.y(first));
  }

  double x(double x) {
    return isProjected
        ? Math.IEEEremainder(x - longitude, 360)
            * METRES_PER_DEGREE
            * Math.cos(Math.toRadians(latitude))
        : x;
  }

  double y(double y) {
    return isProjected ? (y - latitude) * METRES_PER_DEGREE : y;
  }

  /** Returns the rule with its target on this plane. */
  Misalignment flatten(Misalignment rule) {
    double[] target = rule.target();
    if (target.length > 0
        && isProjected
        && (Math.abs(target[0]) > 360 || Math.abs(target[1]) > 90)) {
      throw new InputException(
          "The tracks are in degrees, so give the target as longitude, latitude.");
    }
    return target.length == 0 ? rule : rule.withTarget(x(target[0]), y(target[1]));
  }
}
