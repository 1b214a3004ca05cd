package io.spoor.infer;

import io.spoor.ProgressListener;
import io.spoor.infer.Optimum.Stop;
import io.spoor.infer.internal.optimize.Curvature;
import io.spoor.internal.Checks;
import io.spoor.internal.Differentiable;
import io.spoor.internal.Parallel;
import io.spoor.internal.Vectors;
import java.util.Objects;
import java.util.OptionalInt;

/**
 * Maximum likelihood from several starts, and its options. Immutable. Given a target that includes
 * a prior, it finds the posterior mode. A seed fixes the result, whatever the number of threads.
 */
public final class MaximumLikelihood {
  private static final int NEWTON_STEPS = 5;

  /** The most log-likelihood that Newton's step may still promise at a maximum. */
  private static final double MAX_SHORTFALL = 1e-5;

  private final long seed;
  private final OptionalInt starts;
  private final int threads;
  private final ProgressListener progress;

  private MaximumLikelihood(long seed, OptionalInt starts, int threads, ProgressListener progress) {
    this.seed = seed;
    this.starts = starts;
    this.threads = threads;
    this.progress = progress;
  }

  /** Returns the default options with this seed. */
  public static MaximumLikelihood seed(long seed) {
    return new MaximumLikelihood(
        seed, OptionalInt.empty(), Parallel.defaultThreads(), ProgressListener.NONE);
  }

  /** Returns the seed. */
  public long seed() {
    return seed;
  }

  /** Sets the number of starts, up to 10,000; by default {@link Target#suggestedStarts()}. */
  public MaximumLikelihood withStarts(int starts) {
    return new MaximumLikelihood(seed, ModeSearch.checkStarts(starts), threads, progress);
  }

  /** Sets the most threads to use; by default, one for each processor. */
  public MaximumLikelihood withThreads(int threads) {
    return new MaximumLikelihood(seed, starts, Checks.threads(threads), progress);
  }

  /** Sets the listener that hears of progress; by default none. */
  public MaximumLikelihood withProgress(ProgressListener progress) {
    return new MaximumLikelihood(
        seed, starts, threads, Objects.requireNonNull(progress, "progress"));
  }

  /** Returns the number of starts, or empty if the target decides. */
  public OptionalInt starts() {
    return starts;
  }

  /** Returns the most threads to use. */
  public int threads() {
    return threads;
  }

  /** Returns the listener. */
  public ProgressListener progress() {
    return progress;
  }

  /**
   * Maximises the target's density.
   *
   * @throws io.spoor.InputException if no usable start is found
   * @throws java.util.concurrent.CancellationException if this thread is interrupted
   */
  public Estimates fit(Target target) {
    try (Run run = new Run(target, seed, threads, progress)) {
      Checks.fitsInMemory(
          "The Hessian", 5.0 * run.dimension * run.dimension, "Use fewer parameters");
      ModeSearch search = new ModeSearch(run, ModeSearch.starts(starts, target));
      Curvature curvature = run.withDensity(d -> new Curvature(d, search.best().point()));
      Optimum optimum = run.withDensity(density -> refine(density, search.best(), curvature));
      if (!optimum.converged()) {
        run.checkGradient(optimum.point());
        run.warn(
            "The optimiser stopped before it reached a maximum, so estimates and standard "
                + "errors are unreliable. The likelihood may have no maximum for these data: use a "
                + "simpler model, more starts, or a method with priors.");
      }
      search.warnIfFoundOnce(run);
      return new Estimates(run, search, optimum, curvature);
    }
  }

  /** Takes Newton steps while they rise, and judges convergence by what the next one promises. */
  private static Optimum refine(Differentiable density, Optimum found, Curvature curvature) {
    double[] point = found.point();
    double[] gradient = new double[point.length];
    double value = density.evaluateChecked(point, gradient);
    for (int step = 0; step < NEWTON_STEPS; step++) {
      double[] next = curvature.newtonStep(gradient);
      Vectors.addScaled(next, 1, point);
      double[] nextGradient = new double[point.length];
      double nextValue = density.evaluateChecked(next, nextGradient);
      if (nextValue <= value) {
        break;
      }
      point = next;
      gradient = nextGradient;
      value = nextValue;
    }
    boolean level = Vectors.dot(gradient, curvature.newtonStep(gradient)) / 2 < MAX_SHORTFALL;
    Stop stop =
        level && (found.converged() || curvature.isRegular()) ? Stop.CONVERGED : Stop.NO_PROGRESS;
    return new Optimum(point, value, Vectors.maxAbs(gradient), found.iterations(), stop);
  }
}
