package io.spoor.infer.internal.optimize;

import io.spoor.internal.Differentiable;
import io.spoor.internal.Parallel;

/** Compares a gradient with central differences of the density's values. */
public final class GradientCheck {
  /** A right gradient may miss at some steps, by curvature or rounding, but not at all of them. */
  private static final double[] STEPS = {1e-5, 1e-3, 1e-7, 1e-9, 1e-11};

  private static final double TOLERANCE = 0.01;
  private static final double ROUNDING = 1e-13;

  private GradientCheck() {}

  /** Returns the first coordinate whose derivative is plainly wrong at a good point, or -1. */
  public static int firstMismatch(Differentiable density, double[] point) {
    double[] gradient = new double[point.length];
    double noise = ROUNDING * (1 + Math.abs(density.evaluateChecked(point, gradient)));
    for (int i = 0; i < point.length; i++) {
      Parallel.checkInterrupt();
      if (mismatches(density, point, i, gradient[i], noise)) {
        return i;
      }
    }
    return -1;
  }

  private static boolean mismatches(
      Differentiable density, double[] point, int coordinate, double slope, double noise) {
    double[] moved = point.clone();
    double[] unused = new double[point.length];
    boolean missed = false;
    for (double relative : STEPS) {
      double step = relative * Math.max(1, Math.abs(point[coordinate]));
      moved[coordinate] = point[coordinate] + step;
      double rise = density.evaluateChecked(moved, unused);
      moved[coordinate] = point[coordinate] - step;
      rise -= density.evaluateChecked(moved, unused);
      double expected = 2 * step * slope;
      double allowed = TOLERANCE * Math.max(Math.abs(rise), Math.abs(expected));
      if (Double.isFinite(rise) && allowed > noise) {
        if (Math.abs(rise - expected) <= allowed) {
          return false;
        }
        missed = true;
      } else if (Double.isFinite(rise) && !missed && relative == STEPS[0]) {
        // The density is level here, so a longer step would see only its third derivative.
        return false;
      }
    }
    return missed;
  }
}
