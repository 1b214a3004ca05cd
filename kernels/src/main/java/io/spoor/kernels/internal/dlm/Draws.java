package io.spoor.kernels.internal.dlm;

import io.spoor.kernels.internal.support.Philox;

/**
 * Variates by position, as in {@code math/dlm/normals.hpp}. Philox's stream is the number of the
 * draw, and its index is a purpose plus a place within the draw.
 */
final class Draws {
  static final long POSTERIOR = 1L << 56;
  static final long PRIOR = 2L << 56;
  static final long OUTCOMES = 3L << 56;
  private static final long VARIANCE = 1L << 55;

  private Draws() {}

  /** Writes normal variates in Box-Muller pairs: 40 bits for the radius and 24 for the angle. */
  static void normals(long seed, long index, long draw, double sd, double[] out, int count) {
    for (int i = 0; i < count; i += 2) {
      long bits = Philox.bits(seed, index + i, draw);
      double radius = sd * radius(bits);
      double angle = angle(bits);
      out[i] = radius * Math.cos(angle);
      if (i + 1 < count) {
        out[i + 1] = radius * Math.sin(angle);
      }
    }
  }

  /** Returns a gamma variate of rate 1, by Marsaglia and Tsang's method. */
  static double gamma(double shape, long seed, long purpose, long draw) {
    long index = purpose + VARIANCE;
    double boost = shape < 1 ? Math.pow(Philox.uniform(seed, index, draw), 1 / shape) : 1;
    double d = (shape < 1 ? shape + 1 : shape) - 1.0 / 3;
    double c = 1 / (3 * Math.sqrt(d));
    while (true) {
      long bits = Philox.bits(seed, ++index, draw);
      double x = radius(bits) * Math.cos(angle(bits));
      double root = 1 + c * x;
      double v = root * root * root;
      double u = Philox.uniform(seed, ++index, draw);
      if (v > 0
          && (u < 1 - 0.0331 * x * x * x * x
              || Math.log(u) < x * x / 2 + d * (1 - v + Math.log(v)))) {
        return d * v * boost;
      }
    }
  }

  private static double radius(long bits) {
    return Math.sqrt(-2 * Math.log(((bits >>> 24) + 0.5) * 0x1p-40));
  }

  private static double angle(long bits) {
    return (((bits & 0xFFFFFF) + 0.5) * 0x1p-23 - 1) * Math.PI;
  }
}
