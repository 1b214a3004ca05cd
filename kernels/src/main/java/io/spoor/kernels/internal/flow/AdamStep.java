package io.spoor.kernels.internal.flow;

import io.spoor.kernels.flow.Adam;

/**
 * The factors of one step: with g = shrink x gradient in the moments m and v, a weight moves by
 * -size m / (sqrt(v) + floor). They include the corrections for the moments' start at zero.
 */
public final class AdamStep {
  private static final double FIRST_DECAY = 0.9;
  private static final double SECOND_DECAY = 0.999;
  private static final double EPSILON = 1e-8;

  /** Moments are kept clear of the subnormal numbers, which some processors handle slowly. */
  private static final float TINY = 1e-30f;

  private AdamStep() {}

  public static float shrink(Adam adam, double squaredNorm) {
    return (float) Math.min(1, adam.clip() / Math.sqrt(squaredNorm));
  }

  public static float size(Adam adam, int step) {
    double rate = adam.rate() * (1 + Math.cos(Math.PI * step / adam.steps())) / 2;
    return (float) (rate * secondCorrection(step) / (1 - Math.pow(FIRST_DECAY, step + 1.0)));
  }

  public static float floor(int step) {
    return (float) (EPSILON * secondCorrection(step));
  }

  /** Returns whether a step may follow a gradient. */
  public static boolean isUsable(double loss, double squaredNorm) {
    return Float.isFinite((float) loss) && Float.isFinite((float) squaredNorm);
  }

  static void apply(
      float[] weights,
      float[] gradient,
      float[] m,
      float[] v,
      float shrink,
      float size,
      float floor) {
    for (int i = 0; i < weights.length; i++) {
      float g = shrink * gradient[i];
      m[i] = (0.9f * m[i] + 0.1f * g) + TINY - TINY;
      v[i] = (0.999f * v[i] + 0.001f * g * g) + TINY;
      weights[i] -= size * m[i] / ((float) Math.sqrt(v[i]) + floor);
    }
  }

  private static double secondCorrection(int step) {
    return Math.sqrt(1 - Math.pow(SECOND_DECAY, step + 1.0));
  }
}
