package io.spoor.infer;

import io.spoor.infer.Run.Purpose;
import io.spoor.infer.internal.nuts.Chain;
import io.spoor.infer.internal.optimize.Differences;
import io.spoor.internal.Checks;
import io.spoor.internal.Differentiable;
import io.spoor.internal.Progress;
import io.spoor.internal.RandomStream;
import io.spoor.internal.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Starts the chains of {@link Nuts}, runs them in parallel and gathers their draws. */
final class NutsRun {
  private static final int MAX_AUTOMATIC_DENSE = 100;

  /** Chains start this many standard deviations from a mode, so that R-hat can see them meet. */
  private static final double DISPERSION = 2;

  private static final int JITTER_ATTEMPTS = 30;

  private static final double LATENT_STEP = 1e-4;

  private final Run run;
  private final Nuts options;
  private final Chain.Settings settings;

  private NutsRun(Run run, Nuts options) {
    this.run = run;
    this.options = options;
    boolean dense =
        options.metric() == Nuts.Metric.DENSE
            || (options.metric() == Nuts.Metric.AUTOMATIC && run.dimension <= MAX_AUTOMATIC_DENSE);
    if (dense) {
      Checks.fitsInMemory(
          "A dense metric", 8.0 * run.dimension * run.dimension, "Use a diagonal one");
    }
    run.checkRoomFor((long) options.chains() * options.draws());
    settings =
        new Chain.Settings(
            options.warmup(),
            options.draws(),
            options.targetAcceptance(),
            options.maxTreeDepth(),
            dense);
  }

  static Posterior sample(Target target, Nuts options) {
    try (Run run = new Run(target, options.seed(), options.threads(), options.progress())) {
      NutsRun sampler = new NutsRun(run, options);
      int starts = ModeSearch.starts(options.starts(), target);
      return sampler.gather(starts > 1 ? sampler.fromBestMode(starts) : sampler.fromOwnStarts());
    }
  }

  private List<Chain.Result> fromOwnStarts() {
    Progress progress = sampling();
    return run.inParallel(
        options.chains(),
        (chain, density) -> {
          double[] start = run.start(chain, options.chains(), density);
          double[] scales = new double[run.dimension];
          density.evaluate(start, scales);
          for (int i = 0; i < scales.length; i++) {
            // A unit away from the mode of a normal density, the gradient is 1 / variance.
            scales[i] = 1 / Math.sqrt(Math.max(1, Math.abs(scales[i])));
          }
          return new Chain(settings, density, start, scales, run.random(Purpose.CHAIN, chain))
              .run(progress);
        });
  }

  private List<Chain.Result> fromBestMode(int starts) {
    ModeSearch search = new ModeSearch(run, starts);
    search.warnOfOtherModes(run);
    Optimum mode = search.bestWithEffects(run);
    double[] scales = run.withDensity(density -> scalesAt(mode.point(), density));
    Progress progress = sampling();
    return run.inParallel(
        options.chains(),
        (chain, density) -> {
          double[] start = near(mode, scales, density, run.random(Purpose.JITTER, chain));
          return new Chain(settings, density, start, scales, run.random(Purpose.CHAIN, chain))
              .run(progress);
        });
  }

  /**
   * Guesses each coordinate's standard deviation given the others. The latent ones may be
   * thousands, so they share one difference, whose random signs keep their cross terms from adding
   * up.
   */
  private double[] scalesAt(double[] mode, Differentiable density) {
    double[] scales = new double[run.dimension];
    if (run.coordinates.hasLatent()) {
      RandomStream random = run.random(Purpose.QUADRATURE, 0);
      double[] moved = new double[run.dimension];
      Arrays.setAll(moved, i -> random.nextBoolean() ? LATENT_STEP : -LATENT_STEP);
      run.coordinates.clearOuter(moved);
      Vectors.addScaled(moved, 1, mode);
      double[] before = new double[run.dimension];
      double[] after = new double[run.dimension];
      density.evaluate(mode, before);
      density.evaluate(moved, after);
      Arrays.setAll(
          scales, i -> Differences.scale(Math.abs(after[i] - before[i]) / LATENT_STEP, 1));
    }
    for (int i : run.coordinates.outer()) {
      scales[i] = Differences.scale(Differences.informationRow(density, mode, i)[i], 1);
    }
    return scales;
  }

  /** Draws a point near the mode, and nearer while it lies far lower than a normal would put it. */
  private double[] near(
      Optimum mode, double[] scales, Differentiable density, RandomStream random) {
    double floor = mode.value() - DISPERSION * DISPERSION * (run.dimension + 5);
    double[] gradient = new double[run.dimension];
    double spread = DISPERSION;
    for (int attempt = 0; attempt < JITTER_ATTEMPTS; attempt++) {
      double[] point = mode.point();
      for (int i = 0; i < point.length; i++) {
        point[i] += spread * scales[i] * random.nextGaussian();
      }
      if (density.evaluateChecked(point, gradient) > floor) {
        return point;
      }
      spread *= 0.7;
    }
    return mode.point();
  }

  private Progress sampling() {
    long iterations = (long) options.chains() * (options.warmup() + options.draws());
    return new Progress(run.progress, "Sampling", iterations);
  }

  private Posterior gather(List<Chain.Result> results) {
    double[][][] points = new double[results.size()][][];
    List<NutsChain> chains = new ArrayList<>();
    for (int c = 0; c < points.length; c++) {
      points[c] = results.get(c).points().toArray(new double[0][]);
      chains.add(new NutsChain(results.get(c), options));
    }
    if (chains.stream().anyMatch(chain -> chain.divergences() + chain.treeDepthHits() > 0)) {
      run.checkGradient(points[0][0]);
    }
    for (String warning : Warnings.ofSampler(chains, options)) {
      run.warn(warning);
    }
    return run.posterior("nuts", points).nutsChains(chains).build();
  }
}
