package io.spoor.infer.internal.optimize;

import io.spoor.internal.Differentiable;
import io.spoor.internal.Parallel;
import io.spoor.internal.Vectors;

/** Central differences: second derivatives from gradients, and a check of the gradient itself. */
public final class Differences {
  private static final double FIRST_STEP = 1e-4;

  /** The longest step trusted, in conditional standard deviations. */
  private static final double MAX_STEP = 1e-2;

  private static final int MAX_TRIALS = 5;

  /** A right gradient may miss at some steps, by curvature or rounding, but not at all of them. */
  private static final double[] CHECK_STEPS = {1e-5, 1e-3, 1e-7, 1e-9, 1e-11};

  private static final double CHECK_TOLERANCE = 0.01;
  private static final double ROUNDING = 1e-13;

  private Differences() {}

  /**
   * Returns each coordinate's standard deviation given the others, by the curvature at a point, or
   * {@code limit} where that is smaller or the density is not concave.
   */
  public static double[] scales(Differentiable density, double[] point, double limit) {
    double[] scales = new double[point.length];
    for (int i = 0; i < scales.length; i++) {
      scales[i] = scale(informationRow(density, point, i)[i], limit);
    }
    return scales;
  }

  /**
   * Returns the standard deviation for a curvature, or {@code limit} if that is less or there is
   * none.
   */
  public static double scale(double curvature, double limit) {
    return curvature > 0 && Double.isFinite(curvature)
        ? Math.min(limit, 1 / Math.sqrt(curvature))
        : limit;
  }

  /** Returns one row of minus the Hessian; all zeros if bad points leave no room to measure it. */
  public static double[] informationRow(Differentiable density, double[] point, int row) {
    Parallel.checkInterrupt();
    double[] moved = point.clone();
    double[] below = new double[point.length];
    double[] above = new double[point.length];
    double step = FIRST_STEP * Math.max(1, Math.abs(point[row]));
    for (int trial = 0; trial < MAX_TRIALS; trial++) {
      double low = point[row] - step;
      double high = point[row] + step;
      moved[row] = low;
      double values = density.evaluateChecked(moved, below);
      moved[row] = high;
      values += density.evaluateChecked(moved, above);
      Vectors.addScaled(below, -1, above);
      Vectors.scale(below, 1 / (high - low));
      if (!Double.isFinite(values) || !Vectors.isFinite(below)) {
        step /= 100;
        continue;
      }
      double inDeviations = step * Math.sqrt(Math.abs(below[row]));
      if (inDeviations <= MAX_STEP) {
        return below;
      }
      step *= Math.max(1e-4, MAX_STEP / 10 / inDeviations);
    }
    return new double[point.length];
  }

  /** Returns the first coordinate whose derivative is plainly wrong at a good point, or -1. */
  public static int firstWrongDerivative(Differentiable density, double[] point) {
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
    for (double relative : CHECK_STEPS) {
      double step = relative * Math.max(1, Math.abs(point[coordinate]));
      moved[coordinate] = point[coordinate] + step;
      double rise = density.evaluateChecked(moved, unused);
      moved[coordinate] = point[coordinate] - step;
      rise -= density.evaluateChecked(moved, unused);
      double expected = 2 * step * slope;
      double allowed = CHECK_TOLERANCE * Math.max(Math.abs(rise), Math.abs(expected));
      if (Double.isFinite(rise) && allowed > noise) {
        if (Math.abs(rise - expected) <= allowed) {
          return false;
        }
        missed = true;
      } else if (Double.isFinite(rise) && !missed && relative == CHECK_STEPS[0]) {
        // The density is level here, so a longer step would see only its third derivative.
        return false;
      }
    }
    return missed;
  }
}
