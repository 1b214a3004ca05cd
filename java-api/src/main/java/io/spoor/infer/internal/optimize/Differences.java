package io.spoor.infer.internal.optimize;

import io.spoor.internal.Differentiable;
import io.spoor.internal.Parallel;
import io.spoor.internal.Vectors;

/** Second derivatives from central differences of the gradient. */
public final class Differences {
  private static final double FIRST_STEP = 1e-4;

  /** The longest step trusted, in conditional standard deviations. */
  private static final double MAX_STEP = 1e-2;

  private static final int MAX_TRIALS = 5;

  private Differences() {}

  /**
   * Returns each coordinate's standard deviation given the others, by the curvature at a point, or
   * {@code limit} where that is smaller or the density is not concave.
   */
  public static double[] scales(Differentiable density, double[] point, double limit) {
    double[] scales = new double[point.length];
    for (int i = 0; i < scales.length; i++) {
      double curvature = informationRow(density, point, i)[i];
      scales[i] = curvature > 0 ? Math.min(limit, 1 / Math.sqrt(curvature)) : limit;
    }
    return scales;
  }

  /** Returns one row of minus the Hessian; all zeros if bad points leave no room to measure it. */
  static double[] informationRow(Differentiable density, double[] point, int row) {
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
}
