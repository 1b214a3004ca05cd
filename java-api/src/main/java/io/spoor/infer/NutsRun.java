package io.spoor.infer;

import io.spoor.infer.Run.Purpose;
import io.spoor.infer.internal.nuts.Chain;
import io.spoor.infer.internal.nuts.Chain.MetricForm;
import io.spoor.infer.internal.optimize.Differences;
import io.spoor.internal.Checks;
import io.spoor.internal.Differentiable;
import io.spoor.internal.Progress;
import io.spoor.internal.RandomStream;
import io.spoor.internal.Vectors;
import java.util.Arrays;
import java.util.List;

/** Starts the chains of {@link Nuts}, runs them in parallel and gathers their draws. */
final class NutsRun {
  private static final int MAX_AUTOMATIC_DENSE = 100;
  private static final int MAX_AUTOMATIC_LOW_RANK = 2000;
  private static final int MAX_THINNING = 4;

  /** Chains start this many standard deviations from a mode, so that R-hat can see them meet. */
  private static final double DISPERSION = 2;

  private static final int JITTER_ATTEMPTS = 30;

  private static final double LATENT_STEP = 1e-4;

  private final Run run;
  private final Nuts options;
  private final Chain.Settings settings;
  private boolean gradientChecked;

  private NutsRun(Run run, Nuts options) {
    this.run = run;
    this.options = options;
    MetricForm metric = metricForm(options.metric(), run.dimension);
    if (metric == MetricForm.DENSE) {
      Checks.fitsInMemory(
          "A dense metric", 8.0 * run.dimension * run.dimension, "Use a diagonal one");
    } else if (metric == MetricForm.LOW_RANK) {
      Checks.fitsInMemory("A low-rank metric", 1000.0 * run.dimension, "Use a diagonal one");
    }
    run.checkRoomFor((long) options.chains() * options.draws());
    settings =
        new Chain.Settings(
            options.warmup(),
            options.draws(),
            options.targetAcceptance(),
            options.maxTreeDepth(),
            metric);
  }

  static Posterior sample(Target target, Nuts options) {
    try (Run run = new Run(target, options.seed(), options.threads(), options.progress())) {
      NutsRun sampler = new NutsRun(run, options);
      int starts = ModeSearch.starts(options.starts(), target);
      return sampler.finish(starts > 1 ? sampler.fromBestMode(starts) : sampler.fromOwnStarts());
    }
  }

  private List<Chain> fromOwnStarts() {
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
          return new Chain(settings, start, scales, run.random(Purpose.CHAIN, chain))
              .run(density, progress);
        });
  }

  private List<Chain> fromBestMode(int starts) {
    ModeSearch search = new ModeSearch(run, starts);
    search.warnOfOtherModes(run);
    Optimum mode = search.bestWithEffects(run);
    double[] scales = run.withDensity(density -> scalesAt(mode.point(), density));
    Progress progress = sampling();
    return run.inParallel(
        options.chains(),
        (chain, density) -> {
          double[] start = near(mode, scales, density, run.random(Purpose.JITTER, chain));
          return new Chain(settings, start, scales, run.random(Purpose.CHAIN, chain))
              .run(density, progress);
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

  private static MetricForm metricForm(Nuts.Metric chosen, int dimension) {
    if (chosen != Nuts.Metric.AUTOMATIC) {
      return MetricForm.valueOf(chosen.name());
    }
    if (dimension <= MAX_AUTOMATIC_DENSE) {
      return MetricForm.DENSE;
    }
    return dimension <= MAX_AUTOMATIC_LOW_RANK ? MetricForm.LOW_RANK : MetricForm.DIAGONAL;
  }

  /** Doubles the run while its diagnostics only just fail, unless its length was chosen. */
  private Posterior finish(List<Chain> chains) {
    Posterior posterior = gather(chains);
    while (!options.hasChosenDraws()
        && chains.get(0).thinning() < MAX_THINNING
        && Warnings.longerRunWouldHelp(posterior)) {
      long iterations = (long) chains.size() * options.draws() * chains.get(0).thinning();
      Progress progress = new Progress(run.progress, "Sampling further, to converge", iterations);
      run.inParallel(
          chains.size(), (c, density) -> chains.get(c).runTwiceAsLong(density, progress));
      posterior = gather(chains);
    }
    return posterior;
  }

  private Posterior gather(List<Chain> chains) {
    double[][][] points = chains.stream().map(Chain::points).toArray(double[][][]::new);
    List<NutsChain> statistics =
        chains.stream().map(chain -> new NutsChain(chain, options)).toList();
    if (!gradientChecked
        && statistics.stream().anyMatch(chain -> chain.divergences() + chain.treeDepthHits() > 0)) {
      gradientChecked = true;
      run.checkGradient(points[0][0]);
    }
    RunInfo info = run.info("nuts").withMoreWarnings(Warnings.ofSampler(statistics, options));
    return run.posterior(info, points).nutsChains(statistics).build();
  }
}
