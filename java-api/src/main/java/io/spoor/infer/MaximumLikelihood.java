package io.spoor.infer;

import io.spoor.ProgressListener;
import io.spoor.infer.Optimum.Stop;
import io.spoor.infer.internal.laplace.MarginalLikelihood;
import io.spoor.infer.internal.laplace.NormalApproximation;
import io.spoor.infer.internal.optimize.Curvature;
import io.spoor.internal.Checks;
import io.spoor.internal.Differentiable;
import io.spoor.internal.Parallel;
import io.spoor.internal.Progress;
import io.spoor.internal.Vectors;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;

/**
 * Maximum likelihood from several starts, and its options. Immutable. Given a target that includes
 * a prior, it finds the posterior mode. The random effects and splines of Spoor's own models are
 * integrated out by Laplace's method. A seed fixes the result, whatever the number of threads.
 */
public final class MaximumLikelihood {
  private static final int NEWTON_STEPS = 5;

  /** The most log-likelihood that Newton's step may still promise at a maximum. */
  private static final double MAX_SHORTFALL = 1e-5;

  private static final int MARGINAL_STARTS = 3;
  private static final double ROUGH_TOLERANCE = 0.05;
  private static final double FINE_TOLERANCE = 1e-6;

  /** A maximum in the outer coordinates, and the uncertainty of all coordinates there. */
  private record Maximum(Optimum optimum, NormalApproximation approximation) {}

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
      Checks.fitsInMemory("The Hessian", run.coordinates.hessianSize(), "Use fewer parameters");
      ModeSearch search = new ModeSearch(run, ModeSearch.starts(starts, target));
      Maximum maximum =
          run.inParallel(
                  1,
                  (task, density) ->
                      run.coordinates.hasLatent()
                          ? ofMarginal(run, search, density)
                          : ofDensity(run, search, density))
              .get(0);
      if (!maximum.optimum.converged()) {
        run.checkGradient(maximum.approximation.centre());
        run.warn(
            "The optimiser stopped before it reached a maximum, so estimates and standard "
                + "errors are unreliable. The likelihood may have no maximum for these data: use a "
                + "simpler model, more starts, or a method with priors.");
      }
      search.warnIfFoundOnce(run);
      return new Estimates(run, search, maximum.optimum, maximum.approximation);
    }
  }

  private static Maximum ofDensity(Run run, ModeSearch search, Differentiable density) {
    Optimum found = search.best();
    Curvature curvature = new Curvature(density, found.point());
    Optimum optimum = refine(density, found.point(), found.converged(), curvature);
    return new Maximum(
        optimum, new NormalApproximation(run.coordinates, optimum.point(), curvature));
  }

  /**
   * The search held the latent coordinates at zero. Freeing them may change which mode is best, so
   * each of the best few gets a rough climb, and the highest of them a fine one.
   */
  private static Maximum ofMarginal(Run run, ModeSearch search, Differentiable density) {
    List<Optimum> modes = search.distinctModes(MARGINAL_STARTS);
    Progress progress =
        new Progress(run.progress, "Integrating out the effects", modes.size() + 2L);
    List<MarginalLikelihood> climbs = new ArrayList<>();
    for (Optimum mode : modes) {
      MarginalLikelihood marginal = new MarginalLikelihood(density, run.coordinates, mode.point());
      marginal.climb(ROUGH_TOLERANCE);
      climbs.add(marginal);
      progress.advance(1);
    }
    MarginalLikelihood best =
        Collections.max(climbs, Comparator.comparingDouble(MarginalLikelihood::bestValue));
    if (!Double.isFinite(best.bestValue())) {
      throw NormalApproximation.noMode();
    }
    boolean level = best.climb(FINE_TOLERANCE);
    progress.advance(1);
    double[] found = best.bestOuter();
    Curvature curvature = new Curvature(best, found);
    Optimum optimum = refine(best, found, level, curvature);
    progress.finish();
    return new Maximum(
        optimum, new NormalApproximation(run.coordinates, optimum.point(), curvature, best));
  }

  /** Takes Newton steps while they rise, and judges convergence by what the next one promises. */
  private static Optimum refine(
      Differentiable density, double[] found, boolean converged, Curvature curvature) {
    double[] point = found;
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
    Stop stop = level && (converged || curvature.isRegular()) ? Stop.CONVERGED : Stop.NO_PROGRESS;
    return new Optimum(point, value, Vectors.maxAbs(gradient), 0, stop);
  }
}
