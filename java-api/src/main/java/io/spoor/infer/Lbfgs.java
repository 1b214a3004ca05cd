package io.spoor.infer;

import io.spoor.InputException;
import io.spoor.ProgressListener;
import io.spoor.infer.Optimum.Stop;
import io.spoor.infer.internal.optimize.Ascent;
import io.spoor.internal.Checks;
import io.spoor.internal.Progress;
import java.util.Objects;

/** The limited-memory BFGS optimiser, with a strong Wolfe line search. Immutable. */
public final class Lbfgs {
  /** One level step may be a bend in a valley; this many in a row are a summit. */
  private static final int LEVEL_STEPS = 4;

  /** A failed line search is blamed on rounding if it was promised no more than this. */
  private static final double LOST_IN_ROUNDING = 1e-8;

  /** Beyond this value, rounding hides rises large enough to matter, and any slope looks level. */
  private static final double MAX_VALUE = 1e14;

  private final int maxIterations;
  private final double tolerance;
  private final ProgressListener progress;

  private Lbfgs(int maxIterations, double tolerance, ProgressListener progress) {
    this.maxIterations = maxIterations;
    this.tolerance = tolerance;
    this.progress = progress;
  }

  /** Returns the default options. */
  public static Lbfgs defaults() {
    return new Lbfgs(2000, 1e-12, ProgressListener.NONE);
  }

  /** Sets the most iterations; by default 2,000. */
  public Lbfgs withMaxIterations(int maxIterations) {
    return new Lbfgs(
        Checks.atLeast("The number of iterations", maxIterations, 1), tolerance, progress);
  }

  /**
   * Sets the rise in log density below which steps count as level; by default 1e-12. Unlike a bound
   * on the gradient, it does not depend on the parameters' units.
   */
  public Lbfgs withTolerance(double tolerance) {
    return new Lbfgs(maxIterations, Checks.fraction("The tolerance", tolerance), progress);
  }

  /** Sets the listener that hears of iterations; by default none. */
  public Lbfgs withProgress(ProgressListener progress) {
    return new Lbfgs(maxIterations, tolerance, Objects.requireNonNull(progress, "progress"));
  }

  /**
   * Climbs from a start to a local maximum. The density is not closed.
   *
   * @throws InputException if the start is a bad point
   * @throws java.util.concurrent.CancellationException if this thread is interrupted
   */
  public Optimum maximize(LogDensity density, double[] start) {
    Checks.atLeast("The dimension", start.length, 1);
    Ascent ascent = new Ascent(new CheckedDensity(density), start);
    if (!Double.isFinite(ascent.value())) {
      throw new InputException(
          "The log density or its gradient is not finite at the start. Start somewhere else.");
    }
    Progress counter = new Progress(progress, "Optimising", maxIterations);
    Stop stop = Stop.ITERATION_LIMIT;
    int iterations = 0;
    int level = 0;
    while (stop == Stop.ITERATION_LIMIT && iterations < maxIterations) {
      if (ascent.step()) {
        iterations++;
        counter.advance(1);
        level = ascent.isLevel(tolerance) ? level + 1 : 0;
        stop = level == LEVEL_STEPS ? Stop.CONVERGED : stop;
      } else {
        boolean summit = ascent.isLevel(Math.max(tolerance, LOST_IN_ROUNDING));
        stop = summit ? Stop.CONVERGED : Stop.NO_PROGRESS;
      }
      stop = ascent.value() > MAX_VALUE ? Stop.UNBOUNDED : stop;
    }
    counter.finish();
    return new Optimum(ascent.point(), ascent.value(), ascent.gradientNorm(), iterations, stop);
  }
}
