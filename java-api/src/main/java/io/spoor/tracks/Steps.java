package io.spoor.tracks;

import java.util.Arrays;

/**
 * The step length and turning angle of each row of a {@link Tracks}; NaN where missing.
 *
 * <p>Row t's step runs from fix t to fix t + 1, so a track's last row has none. Its angle is the
 * turn at fix t from the step before, in radians in (-pi, pi], anticlockwise positive. A track's
 * first and last rows have no angle, and neither has a row beside a missing or zero step. Longitude
 * and latitude give geodesics on WGS 84, in metres.
 */
public final class Steps {
  private final double[] lengths;
  private final double[] angles;

  Steps(Tracks tracks) {
    lengths = new double[tracks.rows()];
    angles = new double[tracks.rows()];
    Arrays.fill(lengths, Double.NaN);
    Arrays.fill(angles, Double.NaN);
    double[] x = tracks.columns().x();
    double[] y = tracks.columns().y();
    boolean planar = tracks.coordinates() == Coordinates.PLANAR;
    Leg leg = new Leg();
    for (int track = 0; track < tracks.trackCount(); track++) {
      double arrival = Double.NaN;
      for (int row = tracks.start(track); row + 1 < tracks.end(track); row++) {
        if (planar) {
          leg.setPlanar(x[row], y[row], x[row + 1], y[row + 1]);
        } else {
          leg.setGeodesic(x[row], y[row], x[row + 1], y[row + 1]);
        }
        lengths[row] = leg.length;
        if (leg.length > 0) {
          angles[row] = wrap(leg.departure - arrival);
          arrival = leg.arrival;
        } else {
          arrival = Double.NaN;
        }
      }
    }
  }

  private static double wrap(double angle) {
    return angle > Math.PI ? angle - 2 * Math.PI : angle <= -Math.PI ? angle + 2 * Math.PI : angle;
  }

  /** Returns the length of the step from a row to the next, or NaN. */
  public double length(int row) {
    return lengths[row];
  }

  /** Returns the turning angle at a row, or NaN. */
  public double turningAngle(int row) {
    return angles[row];
  }

  /** Returns a copy of every row's {@link #length}. */
  public double[] lengths() {
    return lengths.clone();
  }

  /** Returns a copy of every row's {@link #turningAngle}. */
  public double[] turningAngles() {
    return angles.clone();
  }
}
