package io.spoor.internal;

/** A function with a gradient, as the algorithms behind the public API see a log density. */
@FunctionalInterface
public interface Differentiable {
  /** Returns the value at a point and writes the gradient. */
  double evaluate(double[] point, double[] gradient);

  /** As {@link #evaluate}, but returns -Infinity if value or gradient is not finite. */
  default double evaluateChecked(double[] point, double[] gradient) {
    if (!Vectors.isFinite(point)) {
      return Double.NEGATIVE_INFINITY;
    }
    double value = evaluate(point, gradient);
    return Double.isFinite(value) && Vectors.isFinite(gradient) ? value : Double.NEGATIVE_INFINITY;
  }
}
