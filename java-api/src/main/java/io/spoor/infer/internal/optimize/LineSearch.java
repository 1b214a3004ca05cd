package io.spoor.infer.internal.optimize;

import io.spoor.internal.Differentiable;
import io.spoor.internal.Parallel;
import io.spoor.internal.Vectors;

/**
 * Looks along a rising direction for a step that meets the strong Wolfe conditions. A bad point
 * counts as too long a step. Where changes in value drown in rounding, the slope alone decides, as
 * in Hager and Zhang's approximate conditions.
 */
final class LineSearch {
  private static final double SUFFICIENT_RISE = 1e-4;
  private static final double FLATTENING = 0.9;
  private static final double GROWTH = 4;
  private static final double MARGIN = 0.1;
  private static final int MAX_TRIALS = 50;

  /** The relative error assumed of a value, which is usually a long sum. */
  static final double ROUNDING = 1e-14;

  private record Trial(double step, double value, double slope) {}

  final double[] point;
  final double[] gradient;
  double value;
  private final Differentiable density;

  LineSearch(Differentiable density, int dimension) {
    this.density = density;
    point = new double[dimension];
    gradient = new double[dimension];
  }

  /** Returns whether it found an acceptable point, which the fields then describe. */
  boolean search(double[] origin, double height, double slope, double[] direction, double first) {
    double noise = ROUNDING * Math.abs(height);
    Trial best = new Trial(0, height, slope);
    Trial limit = new Trial(Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, 0);
    double step = first;
    for (int count = 0; count < MAX_TRIALS && step != best.step(); count++) {
      Trial trial = evaluate(origin, direction, step);
      if (trial.value() < Math.max(best.value(), height + SUFFICIENT_RISE * step * slope) - noise) {
        limit = trial;
      } else if (Math.abs(trial.slope()) <= FLATTENING * slope) {
        return true;
      } else {
        if (trial.slope() * (limit.step() - step) < 0) {
          limit = best;
        }
        best = trial;
      }
      step = Double.isInfinite(limit.step()) ? GROWTH * step : between(best, limit);
    }
    // Against a wall or a kink the slope never flattens, but a real rise is still progress.
    return best.value() > height + noise
        && evaluate(origin, direction, best.step()).value() > height;
  }

  private Trial evaluate(double[] origin, double[] direction, double step) {
    Parallel.checkInterrupt();
    Vectors.copy(origin, point);
    Vectors.addScaled(point, step, direction);
    value = density.evaluateChecked(point, gradient);
    return new Trial(step, value, Vectors.dot(gradient, direction));
  }

  /** Returns the maximum of the cubic through both trials, kept clear of either. */
  private static double between(Trial best, Trial limit) {
    double width = limit.step() - best.step();
    double fraction = best.step() == 0 ? MARGIN : 0.5;
    if (Double.isFinite(limit.value())) {
      // On t in [0, 1] the cubic is value + a t + b t^2 + c t^3.
      double rise = limit.value() - best.value();
      double a = best.slope() * width;
      double c = a + limit.slope() * width - 2 * rise;
      double b = rise - a - c;
      double peak = a / (Math.sqrt(b * b - 3 * a * c) - b);
      fraction = Double.isNaN(peak) ? fraction : Math.max(MARGIN, Math.min(1 - MARGIN, peak));
    }
    return best.step() + fraction * width;
  }
}
