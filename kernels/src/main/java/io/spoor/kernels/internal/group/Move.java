package io.spoor.kernels.internal.group;

import io.spoor.kernels.group.GroupKernel;
import java.util.Arrays;

/**
 * The law of a move over one interval t, and its derivatives. With x = alpha t, y = beta t, and
 * e[...] a divided difference of exp, the paper's closed forms become
 *
 * <pre>
 * b = x e[-x, -y]                      var L = rho^2 t e[0, -2y]
 * cov(L, F) = rho^2 t x e[0, -2y, -x - y]
 * cov(F, F') = 2 rho^2 t x^2 e[0, -2y, -x - y, -2x]      own variance = sigma^2 t e[0, -2x]
 * </pre>
 */
final class Move {
  static final int FOLLOWER_DECAY = 0;
  static final int PULL = 1;
  static final int LEADER_DECAY = 2;
  static final int LEADER_VARIANCE = 3;
  static final int CROSS_VARIANCE = 4;
  static final int SHARED_VARIANCE = 5;
  static final int OWN_VARIANCE = 6;
  static final int SIZE = 7;

  private static final double SERIES_BELOW = 0.25;
  private static final int SERIES_TERMS = 15;

  final double[] law = new double[SIZE];

  /** The derivatives of the law by each parameter up to the error's sd. */
  final double[][] slopes = new double[GroupKernel.ERROR_SD + 1][SIZE];

  /** Divided differences of orders 1, 2 and 3: the value, then the derivatives by x and y. */
  private final double[] first = new double[3];

  private final double[] second = new double[3];
  private final double[] third = new double[3];

  void set(double[] parameters, double t) {
    double x = parameters[GroupKernel.ALPHA] * t;
    double y = parameters[GroupKernel.BETA] * t;
    double rho = parameters[GroupKernel.RHO];
    double sigma = parameters[GroupKernel.SIGMA];
    double a = Math.exp(-x);
    double c = Math.exp(-y);
    differences(x, y, a, c);

    put(FOLLOWER_DECAY, t, 1, a, -a, 0);
    put(PULL, t, 1, x * first[0], first[0] + x * first[1], x * first[2]);
    put(LEADER_DECAY, t, 1, c, 0, -c);
    double noise = rho * rho * t;
    double leader = phi(2 * y);
    double cross = x * second[0];
    double shared = 2 * x * (x * third[0]);
    double own = phi(2 * x);
    put(LEADER_VARIANCE, t, noise, leader, 0, 2 * phiSlope(2 * y, leader));
    put(CROSS_VARIANCE, t, noise, cross, second[0] + x * second[1], x * second[2]);
    put(
        SHARED_VARIANCE,
        t,
        noise,
        shared,
        2 * x * (2 * third[0] + x * third[1]),
        2 * x * (x * third[2]));
    put(OWN_VARIANCE, t, sigma * sigma * t, own, 2 * phiSlope(2 * x, own), 0);
    slopes[GroupKernel.RHO][LEADER_VARIANCE] = 2 * rho * t * leader;
    slopes[GroupKernel.RHO][CROSS_VARIANCE] = 2 * rho * t * cross;
    slopes[GroupKernel.RHO][SHARED_VARIANCE] = 2 * rho * t * shared;
    slopes[GroupKernel.SIGMA][OWN_VARIANCE] = 2 * sigma * t * own;
  }

  private void put(int index, double t, double factor, double value, double byX, double byY) {
    law[index] = factor * value;
    slopes[GroupKernel.ALPHA][index] = factor * t * byX;
    slopes[GroupKernel.BETA][index] = factor * t * byY;
  }

  /** Every quotient divides by the span of its nodes, so that none is small outside the series. */
  private void differences(double x, double y, double a, double c) {
    int low = x <= y ? 1 : 2;
    int high = 3 - low;
    double slower = Math.max(a, c);
    double gap = Math.abs(x - y);
    double ratio = phi(gap);
    first[0] = slower * ratio;
    first[high] = slower * phiSlope(gap, ratio);
    first[low] = -first[0] - first[high];
    if (x + y < SERIES_BELOW) {
      series(x, y);
      return;
    }
    secondDifference(y, c, 2, x + y, second);
    secondDifference(Math.min(x, y), slower, low, x + y, third);
    double span = 2 * Math.max(x, y);
    third[0] = (third[0] - first[0] * first[0] / 2) / span;
    third[low] = (third[low] - first[0] * first[low]) / span;
    third[high] = (third[high] - first[0] * first[high] - 2 * third[0]) / span;
  }

  /** Finds e[0, -2u, -x - y], where u is x (own = 1) or y (own = 2) and decay is exp(-u). */
  private void secondDifference(double u, double decay, int own, double sum, double[] out) {
    double ratio = phi(2 * u);
    out[0] = (ratio - decay * first[0]) / sum;
    out[own] = (2 * phiSlope(2 * u, ratio) + decay * (first[0] - first[own]) - out[0]) / sum;
    out[3 - own] = (-decay * first[3 - own] - out[0]) / sum;
  }

  /** A difference of order k sums the nodes' complete symmetric polynomials over (j + k)!. */
  private void series(double x, double y) {
    Arrays.fill(second, 0);
    Arrays.fill(third, 0);
    double p = 1;
    double pY = 0;
    double q = 1;
    double qX = 0;
    double qY = 0;
    double r = 1;
    double rX = 0;
    double rY = 0;
    double weight = 0.5;
    for (int j = 0; j < SERIES_TERMS; j++) {
      second[0] += weight * q;
      second[1] += weight * qX;
      second[2] += weight * qY;
      weight /= j + 3;
      third[0] += weight * r;
      third[1] += weight * rX;
      third[2] += weight * rY;
      pY = -2 * (p + y * pY);
      p *= -2 * y;
      qX = -q - (x + y) * qX;
      qY = pY - q - (x + y) * qY;
      q = p - (x + y) * q;
      rX = qX - 2 * (r + x * rX);
      rY = qY - 2 * x * rY;
      r = q - 2 * x * r;
    }
  }

  /** Returns e[0, -z] = (1 - exp(-z)) / z. */
  private static double phi(double z) {
    return z < 1e-20 ? 1 : -Math.expm1(-z) / z;
  }

  private static double phiSlope(double z, double phi) {
    if (z > 0.05) {
      // Past 36, exp(-z) is below the rounding of 1 - z phi, which a long interval would magnify.
      return ((z > 36 ? 0 : 1 - z * phi) - phi) / z;
    }
    double tail = 1.0 / 144 - z * (1.0 / 840 - z * (1.0 / 5760 - z / 45360));
    return -0.5 + z * (1.0 / 3 - z * (1.0 / 8 - z * (1.0 / 30 - z * tail)));
  }
}
