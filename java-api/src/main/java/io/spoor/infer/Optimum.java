package io.spoor.infer;

/** Where {@link Lbfgs} stopped, and why. Immutable. */
public final class Optimum {
  /** Why an optimisation stopped. */
  public enum Stop {
    /** The gradient vanished, or further steps promised less than the tolerance. */
    CONVERGED,
    /** The iterations ran out. */
    ITERATION_LIMIT,
    /** No step uphill was found: the point is beside bad points, or the gradient is wrong. */
    NO_PROGRESS,
    /** The log density passed 1e14, so it has no maximum or its arithmetic has broken down. */
    UNBOUNDED
  }

  private final double[] point;
  private final double value;
  private final double gradientNorm;
  private final int iterations;
  private final Stop stop;

  Optimum(double[] point, double value, double gradientNorm, int iterations, Stop stop) {
    this.point = point;
    this.value = value;
    this.gradientNorm = gradientNorm;
    this.iterations = iterations;
    this.stop = stop;
  }

  /** Returns a copy of the last point. */
  public double[] point() {
    return point.clone();
  }

  /** Returns the log density there. */
  public double value() {
    return value;
  }

  /** Returns the largest absolute element of the gradient there. */
  public double gradientNorm() {
    return gradientNorm;
  }

  /** Returns the number of iterations taken. */
  public int iterations() {
    return iterations;
  }

  /** Returns why the optimisation stopped. */
  public Stop stop() {
    return stop;
  }

  /** Returns whether it stopped because it had converged. */
  public boolean converged() {
    return stop == Stop.CONVERGED;
  }
}
