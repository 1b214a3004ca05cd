package io.spoor.infer;

import io.spoor.InputException;
import io.spoor.infer.Run.Purpose;
import io.spoor.infer.internal.diagnostics.ParetoTail;
import io.spoor.infer.internal.optimize.Curvature;
import io.spoor.infer.internal.optimize.Differences;
import io.spoor.infer.internal.variational.FixedNoise;
import io.spoor.infer.internal.variational.NormalFamily;
import io.spoor.internal.Checks;
import io.spoor.internal.CovarianceFactor;
import io.spoor.internal.Differentiable;
import io.spoor.internal.Matrices;
import io.spoor.internal.Parallel;
import io.spoor.internal.RandomStream;
import io.spoor.internal.Vectors;
import java.util.Arrays;
import java.util.List;

/** Fits the approximation of {@link Advi}, draws from it and checks it by importance sampling. */
final class AdviRun {
  private static final double TOLERANCE = 1e-4;
  private static final double MAX_PARETO_K = 0.7;
  private static final int MIN_CHECK_DRAWS = 4000;
  private static final int MAX_ATTEMPTS = 40;
  private static final double MAX_FIRST_SCALE = 1e6;

  private final Run run;
  private final Advi options;
  private final boolean fullRank;
  private final double[][][] noise;

  private AdviRun(Run run, Advi options) {
    this.run = run;
    this.options = options;
    fullRank = options.family() == Advi.Family.FULL_RANK;
    if (fullRank) {
      Checks.fitsInMemory(
          "A full-rank fit", 36.0 * run.dimension * run.dimension, "Use the mean-field family");
    }
    run.checkRoomFor(options.draws());
    noise = FixedNoise.draw(run.dimension, fullRank, run.random(Purpose.QUADRATURE, 0));
  }

  static Posterior fit(Target target, Advi options) {
    try (Run run = new Run(target, options.seed(), options.threads(), options.progress())) {
      return new AdviRun(run, options).fit();
    }
  }

  private Posterior fit() {
    ModeSearch search = new ModeSearch(run, ModeSearch.starts(options.starts(), run.target));
    search.warnOfOtherModes(run);
    Optimum mode = search.bestWithEffects(run);
    Initial initial = run.withDensity(density -> atMode(density, mode.point())).narrowed();
    // A hierarchical model's mode can lie deep in a funnel, far from the posterior's mass.
    if (!mode.converged() || !Double.isFinite(initial.bound)) {
      Initial plain = run.withDensity(this::atStart).narrowed();
      initial = plain.bound > initial.bound ? plain : initial;
    }
    if (!Double.isFinite(initial.bound)) {
      throw badPoints();
    }
    Optimum optimum =
        Lbfgs.defaults()
            .withTolerance(TOLERANCE)
            .withMaxIterations(options.maxIterations())
            .withProgress(run.progress)
            .maximize(initial::lowerBound, initial.member);
    if (!optimum.converged()) {
      run.checkGradient(mode.point());
      run.warn(
          "The variational fit stopped after "
              + optimum.iterations()
              + " iterations without "
              + "converging, so its results are unreliable. Allow more iterations, or use NUTS.");
    }
    return drawAndCheck(initial.family, optimum.point());
  }

  private Initial atMode(Differentiable density, double[] mode) {
    double[][] lower =
        fullRank ? Matrices.cholesky(new Curvature(density, mode).completedCovariance()) : null;
    return new Initial(
        mode,
        lower != null
            ? new CovarianceFactor.Triangular(lower)
            : new CovarianceFactor.Diagonal(Differences.scales(density, mode, MAX_FIRST_SCALE)));
  }

  private Initial atStart(Differentiable density) {
    double[] start = run.start(0, 1, density);
    return new Initial(start, new CovarianceFactor.Diagonal(Differences.scales(density, start, 1)));
  }

  private Posterior drawAndCheck(NormalFamily family, double[] member) {
    double[][] points = new double[options.draws()][];
    double[] logRatios = new double[Math.max(points.length, MIN_CHECK_DRAWS)];
    List<Integer> redrawn =
        run.inParallel(
            FixedNoise.BLOCKS,
            (block, density) -> {
              RandomStream random = run.random(Purpose.DRAWS, block);
              double[] normal = new double[run.dimension];
              double[] gradient = new double[run.dimension];
              int bad = 0;
              int n = block;
              while (n < logRatios.length) {
                Parallel.checkInterrupt();
                random.fillGaussian(normal);
                double[] point = family.point(member, normal);
                logRatios[n] =
                    density.evaluateChecked(point, gradient) + Vectors.dot(normal, normal) / 2;
                if (Double.isFinite(logRatios[n])) {
                  if (n < points.length) {
                    points[n] = point;
                  }
                  n += FixedNoise.BLOCKS;
                } else if (++bad > logRatios.length) {
                  throw badPoints();
                }
              }
              return bad;
            });
    double paretoK = ParetoTail.shape(logRatios);
    warn(paretoK, redrawn.stream().mapToInt(Integer::intValue).sum());
    return run.posterior(run.info("advi"), new double[][][] {points})
        .independent()
        .paretoK(paretoK)
        .build();
  }

  private void warn(double paretoK, int redrawn) {
    if (redrawn > 0) {
      run.warn(
          redrawn
              + " draws from the approximation fell where the density is zero or "
              + "undefined, and were drawn again. Check the result with NUTS.");
    }
    if (paretoK > MAX_PARETO_K) {
      run.warn(
          "The variational approximation is poor: Pareto k is "
              + (Double.isFinite(paretoK) ? Warnings.rounded(paretoK, 2) : "infinite")
              + ", above "
              + MAX_PARETO_K
              + ", so its intervals are probably too narrow. Use "
              + (fullRank ? "NUTS." : "the full-rank family, or NUTS."));
    }
  }

  private static InputException badPoints() {
    return new InputException(
        "No normal approximation fits: the log density is not finite at too "
            + "many points near its mode. Use NUTS, or a model whose parameters are unconstrained.");
  }

  /** A normal family, and the member of it from which the optimiser starts. */
  private final class Initial {
    private final NormalFamily family;
    private double[] member;
    private double bound = Double.NEGATIVE_INFINITY;

    Initial(double[] centre, CovarianceFactor frame) {
      family = new NormalFamily(centre, frame, fullRank);
      member = family.member(0);
    }

    /** Narrows the member while that raises the bound, as it does near bad points or a flat top. */
    Initial narrowed() {
      double[] gradient = new double[member.length];
      for (int attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
        double[] narrower = family.member(-attempt);
        double value = lowerBound(narrower, gradient) + family.logVolume();
        if (Double.isFinite(bound) && !(value > bound)) {
          break;
        }
        member = narrower;
        bound = value;
      }
      return this;
    }

    double lowerBound(double[] candidate, double[] gradient) {
      double[][] parts = new double[noise.length][candidate.length];
      List<Double> sums =
          run.inParallel(
              noise.length,
              (block, density) ->
                  family.sumOfBounds(density, candidate, noise[block], parts[block]));
      double weight = 1.0 / noise.length / noise[0].length;
      double value = 0;
      Arrays.fill(gradient, 0);
      for (int block = 0; block < noise.length; block++) {
        value += weight * sums.get(block);
        Vectors.addScaled(gradient, weight, parts[block]);
      }
      return Vectors.isFinite(gradient) ? value : Double.NEGATIVE_INFINITY;
    }
  }
}
