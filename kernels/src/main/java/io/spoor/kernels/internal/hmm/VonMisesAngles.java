package io.spoor.kernels.internal.hmm;

import io.spoor.kernels.internal.support.Bessel;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.numbers.gamma.Erf;

/** The density exp(x cos a + y sin a) / (2 pi I0(kappa)), with kappa the length of (x, y). */
final class VonMisesAngles implements AngleLaw {
  /** From here on, the integral uses a normal limit whose error is under 0.03 / kappa. */
  private static final double NORMAL_FROM = 1e5;

  private final double x;
  private final double y;
  private final double kappa;
  private final double logNormaliser;
  private final double ratioOverKappa;

  VonMisesAngles(double x, double y) {
    this.x = x;
    this.y = y;
    kappa = Math.sqrt(x * x + y * y);
    Bessel bessel = Bessel.at(kappa);
    logNormaliser = -Math.log(2 * Math.PI) - bessel.logI0();
    ratioOverKappa = bessel.ratioOverX();
  }

  @Override
  public double concentration() {
    return kappa;
  }

  @Override
  public double logDensity(double cos, double sin) {
    return logNormaliser + x * cos + y * sin;
  }

  @Override
  public void addScore(double cos, double sin, double weight, double[] gradient, int byX, int byY) {
    gradient[byX] += weight * (cos - ratioOverKappa * x);
    gradient[byY] += weight * (sin - ratioOverKappa * y);
  }

  /** With d the angle from the mean: d / (2 pi) + sum over n of In / I0 sin(n d) / (n pi). */
  @Override
  public DoubleUnaryOperator integral() {
    double mean = Math.atan2(y, x);
    if (kappa >= NORMAL_FROM) {
      return angle -> {
        double turns = Math.rint((angle - mean) / (2 * Math.PI));
        double half = (angle - mean) / 2 - Math.PI * turns;
        return turns + Erf.value(Math.sqrt(2 * kappa) * Math.sin(half)) / 2;
      };
    }
    // Ratios In / In-1 by the backward recurrence, which is the stable direction.
    double[] terms = new double[20 + (int) (9 * Math.sqrt(kappa))];
    double ratio = 0;
    for (int n = terms.length - 1; n >= 1; n--) {
      ratio = kappa / (2 * n + kappa * ratio);
      terms[n] = ratio;
    }
    double product = 1;
    for (int n = 1; n < terms.length; n++) {
      product *= terms[n];
      terms[n] = product / (n * Math.PI);
    }
    return angle -> (angle - mean) / (2 * Math.PI) + sineSeries(terms, angle - mean);
  }

  /** Clenshaw's recurrence for the sum over n of terms[n] sin(n d). */
  private static double sineSeries(double[] terms, double d) {
    double twiceCos = 2 * Math.cos(d);
    double next = 0;
    double current = 0;
    for (int n = terms.length - 1; n >= 1; n--) {
      double value = terms[n] + twiceCos * current - next;
      next = current;
      current = value;
    }
    return current * Math.sin(d);
  }
}
