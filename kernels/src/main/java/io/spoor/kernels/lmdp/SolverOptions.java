package io.spoor.kernels.lmdp;

import io.spoor.kernels.internal.support.Checks;
import java.util.Objects;
import java.util.function.LongConsumer;

/** When and how {@link ForwardKernel#solve} iterates. Immutable. */
public final class SolverOptions {
  private static final SolverOptions DEFAULTS =
      new SolverOptions(1e-10, 200_000, true, sweeps -> {});

  private final double tolerance;
  private final int maxSweeps;
  private final boolean accelerated;
  private final LongConsumer listener;

  private SolverOptions(
      double tolerance, int maxSweeps, boolean accelerated, LongConsumer listener) {
    this.tolerance = tolerance;
    this.maxSweeps = maxSweeps;
    this.accelerated = accelerated;
    this.listener = listener;
  }

  /** Returns the default options. */
  public static SolverOptions defaults() {
    return DEFAULTS;
  }

  /** Sets the residual that each state must reach, beyond rounding error; by default 1e-10. */
  public SolverOptions withTolerance(double tolerance) {
    if (!(tolerance > 0 && tolerance < 1)) {
      throw new IllegalArgumentException(
          "the tolerance is " + tolerance + ", but must lie between 0 and 1");
    }
    return new SolverOptions(tolerance, maxSweeps, accelerated, listener);
  }

  /** Sets the most sweeps for each vector of costs; by default 200,000. */
  public SolverOptions withMaxSweeps(int maxSweeps) {
    Checks.range("the most sweeps", maxSweeps, 1, Integer.MAX_VALUE);
    return new SolverOptions(tolerance, maxSweeps, accelerated, listener);
  }

  /** Sets whether to extrapolate between rounds of sweeps; by default true. */
  public SolverOptions withAcceleration(boolean accelerated) {
    return new SolverOptions(tolerance, maxSweeps, accelerated, listener);
  }

  /** Sets what hears, after each round, the sweeps made so far for all vectors together. */
  public SolverOptions withListener(LongConsumer listener) {
    return new SolverOptions(tolerance, maxSweeps, accelerated, Objects.requireNonNull(listener));
  }

  /** Returns the residual that each state must reach. */
  public double tolerance() {
    return tolerance;
  }

  /** Returns the most sweeps for each vector of costs. */
  public int maxSweeps() {
    return maxSweeps;
  }

  /** Returns whether the solver extrapolates. */
  public boolean isAccelerated() {
    return accelerated;
  }

  /** Returns the listener. */
  public LongConsumer listener() {
    return listener;
  }
}
