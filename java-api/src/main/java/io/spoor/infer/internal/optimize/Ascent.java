package io.spoor.infer.internal.optimize;

import io.spoor.internal.Differentiable;
import io.spoor.internal.Vectors;

/** An L-BFGS climb, taken one iteration at a time so that its owner decides when to stop. */
public final class Ascent {
  private static final int MEMORY = 20;

  private final LineSearch line;
  private final InverseHessian inverseHessian;
  private final double[] point;
  private final double[] gradient;
  private final double[] direction;
  private double value;
  private double promisedRise = Double.POSITIVE_INFINITY;

  /** Evaluates the start; the value is -Infinity if that is a bad point. */
  public Ascent(Differentiable density, double[] start) {
    line = new LineSearch(density, start.length);
    inverseHessian = new InverseHessian(start.length, MEMORY);
    point = start.clone();
    gradient = new double[start.length];
    direction = new double[start.length];
    value = density.evaluateChecked(point, gradient);
  }

  /** Moves uphill; returns false if even the gradient's own direction leads nowhere. */
  public boolean step() {
    if (!search(true)) {
      if (inverseHessian.isEmpty()) {
        return false;
      }
      inverseHessian.forget();
      if (!search(false)) {
        return false;
      }
    }
    double[] move = line.point.clone();
    double[] drop = gradient.clone();
    Vectors.addScaled(move, -1, point);
    Vectors.addScaled(drop, -1, line.gradient);
    inverseHessian.learn(move, drop);
    promisedRise = Math.max(promisedRise, line.value - value);
    Vectors.copy(line.point, point);
    Vectors.copy(line.gradient, gradient);
    value = line.value;
    return true;
  }

  /** Returns whether the last step promised and gave a rise below the tolerance or rounding. */
  public boolean isLevel(double tolerance) {
    return promisedRise <= Math.max(tolerance, LineSearch.ROUNDING * Math.abs(value));
  }

  /** Returns a copy of the present point. */
  public double[] point() {
    return point.clone();
  }

  /** Returns the value at the present point. */
  public double value() {
    return value;
  }

  /** Returns the largest absolute element of the present gradient. */
  public double gradientNorm() {
    return Vectors.maxAbs(gradient);
  }

  private boolean search(boolean recordPromise) {
    inverseHessian.times(gradient, direction);
    if (inverseHessian.isEmpty()) {
      // With no curvature to go by, move no coordinate by more than 1.
      Vectors.scale(direction, 1 / Math.max(1, gradientNorm()));
    }
    double slope = Vectors.dot(gradient, direction);
    if (recordPromise) {
      promisedRise = Math.abs(slope) / 2;
    }
    return slope > 0 && Double.isFinite(slope) && line.search(point, value, slope, direction, 1);
  }
}
