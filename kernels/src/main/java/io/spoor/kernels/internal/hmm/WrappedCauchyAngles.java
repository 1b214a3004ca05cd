package io.spoor.kernels.internal.hmm;

import java.util.function.DoubleUnaryOperator;

/** The density 1 / (2 pi (s - x cos a - y sin a)), with s = sqrt(1 + x^2 + y^2). */
final class WrappedCauchyAngles implements AngleLaw {
  private static final double LOG_TWO_PI = Math.log(2 * Math.PI);

  private final double x;
  private final double y;
  private final double radius;
  private final double s;
  private final double leastDenominator;

  WrappedCauchyAngles(double x, double y) {
    this.x = x;
    this.y = y;
    radius = Math.sqrt(x * x + y * y);
    s = Math.sqrt(1 + x * x + y * y);
    leastDenominator = 1 / (s + radius);
  }

  @Override
  public double concentration() {
    return radius / (1 + s);
  }

  @Override
  public double logDensity(double cos, double sin) {
    return -LOG_TWO_PI - Math.log(denominator(cos, sin));
  }

  @Override
  public void addScore(double cos, double sin, double weight, double[] gradient, int byX, int byY) {
    double scaled = weight / denominator(cos, sin);
    gradient[byX] += scaled * (cos - x / s);
    gradient[byY] += scaled * (sin - y / s);
  }

  /** With d the angle from the mean: d / (2 pi) + atan(rho sin d / (1 - rho cos d)) / pi. */
  @Override
  public DoubleUnaryOperator integral() {
    double mean = Math.atan2(y, x);
    double rho = concentration();
    return angle -> {
      double d = angle - mean;
      return (d / 2 + Math.atan2(rho * Math.sin(d), 1 - rho * Math.cos(d))) / Math.PI;
    };
  }

  /** The bound is the exact minimum, which rounding could otherwise pass. */
  private double denominator(double cos, double sin) {
    return Math.max(s - x * cos - y * sin, leastDenominator);
  }
}
