package io.spoor.lmdp.internal;

/** Arithmetic on angles in radians. */
public final class Angles {
  private Angles() {}

  /** Returns the same direction, from -pi to pi. */
  public static double wrap(double angle) {
    return angle - 2 * Math.PI * Math.rint(angle / (2 * Math.PI));
  }

  /** Returns how far apart two places are on a ring of this length. */
  public static double apart(double a, double b, double length) {
    double gap = Math.abs(a - b) % length;
    return Math.min(gap, length - gap);
  }
}
