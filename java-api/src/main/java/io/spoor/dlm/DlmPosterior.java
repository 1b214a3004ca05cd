package io.spoor.dlm;

import io.spoor.InputException;
import io.spoor.ProgressListener;
import io.spoor.dlm.internal.CoefficientMoments;
import io.spoor.dlm.internal.Systems;
import io.spoor.internal.Checks;
import io.spoor.internal.Parallel;
import io.spoor.internal.Progress;
import io.spoor.kernels.Backend;
import io.spoor.kernels.dlm.DlmDesign;
import io.spoor.kernels.dlm.DlmKernel;
import io.spoor.kernels.dlm.DlmSystem;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.apache.commons.statistics.distribution.GammaDistribution;

/**
 * The exact posterior of the model that {@link DlmKernel} defines, for any G, W and V. Steps, rows
 * and coefficients are indexed from 0. Immutable, and owns no native memory.
 *
 * <p>Methods throw {@link InputException} for matrices that do not fit and results that overflow.
 */
public final class DlmPosterior {
  /** Draws are made in batches of about this many values. */
  private static final int BATCH_VALUES = 1 << 18;

  private final DlmSystem system;
  private final DlmDesign design;
  private final double[] outcomes;
  private final Backend backend;
  private final ProgressListener listener;
  private final double evolutionFactor;
  private final double logMarginalLikelihood;
  private final double[] filteredMeans;
  private final double[] filteredScales;
  private final double[] shapes;
  private final double[] rates;
  private final CoefficientMoments smoothed;
  private final DlmSystem continuation;

  private DlmPosterior(
      DlmKernel kernel,
      DlmSystem given,
      DlmDesign design,
      double[] outcomes,
      Backend backend,
      boolean choosesEvolution,
      ProgressListener listener) {
    this.design = design;
    this.outcomes = outcomes;
    this.backend = backend;
    this.listener = listener;
    int p = design.columns();
    int steps = design.steps();
    double[] logMarginal = new double[1];
    kernel.filter(observed(outcomes), logMarginal);
    Parallel.checkInterrupt();
    evolutionFactor = choosesEvolution ? EvolutionSearch.bestFactor(kernel, listener) : 1;
    if (choosesEvolution) {
      kernel.refilter(evolutionFactor, logMarginal);
    }
    system = choosesEvolution ? Systems.scaled(given, evolutionFactor) : given;
    logMarginalLikelihood = logMarginal[0];

    smoothed = new CoefficientMoments(p, new double[steps * p], new double[steps * p * p]);
    filteredMeans = new double[steps * p];
    filteredScales = new double[steps * p];
    rates = new double[steps];
    double[] scales = smoothed.scales();
    kernel.filtered(filteredMeans, scales, rates);
    Arrays.setAll(filteredScales, i -> scales[i * p + i % p]);
    kernel.smooth(smoothed.means(), scales, null);
    shapes = new double[steps];
    for (int t = 0, row = 0, seen = 0; t < steps; t++) {
      for (int end = row + design.rows(t); row < end; row++) {
        seen += Double.isNaN(outcomes[row]) ? 0 : 1;
      }
      shapes[t] = given.shape() + seen / 2.0;
    }
    double[] root = new double[p * p];
    kernel.lastRoot(root);
    continuation =
        Systems.withLastMatrices(system)
            .withVariancePrior(shape(), rate())
            .withPriorMean(smoothed.mean(steps - 1))
            .withPriorRoot(root);
  }

  /** Filters and smooths an outcome for each row of the design, NaN where it is missing. */
  public static DlmPosterior of(
      DlmSystem system, DlmDesign design, double[] outcomes, Backend backend) {
    return of(system, design, outcomes, backend, false, ProgressListener.NONE);
  }

  /**
   * As {@link #of}, with every W multiplied by the factor from 1e-12 to 1e8 that has the highest
   * marginal likelihood. Intervals then treat that factor as known.
   */
  public static DlmPosterior ofBestEvolution(
      DlmSystem system, DlmDesign design, double[] outcomes, Backend backend) {
    return of(system, design, outcomes, backend, true, ProgressListener.NONE);
  }

  static DlmPosterior of(
      DlmSystem system,
      DlmDesign design,
      double[] outcomes,
      Backend backend,
      boolean choosesEvolution,
      ProgressListener listener) {
    if (outcomes.length != design.rows()) {
      throw new InputException(
          "There are " + outcomes.length + " outcomes for " + design.rows() + " rows.");
    }
    double p = design.columns();
    Checks.fitsInMemory("The posterior", design.steps() * (p + 3) * p, "Use fewer steps");
    double[] copy = outcomes.clone();
    return withKernel(
        backend,
        system,
        design.select(row -> !Double.isNaN(copy[row])),
        kernel ->
            new DlmPosterior(kernel, system, design, copy, backend, choosesEvolution, listener));
  }

  /** Binds a kernel to the rows that have an outcome. The caller closes it. */
  DlmKernel bindObserved() {
    return backend.dlm().bind(system, design.select(row -> !Double.isNaN(outcomes[row])));
  }

  /** Binds a kernel for some work, and turns its refusals into {@link InputException}. */
  static <T> T withKernel(
      Backend backend, DlmSystem system, DlmDesign design, Function<DlmKernel, T> work) {
    try (DlmKernel kernel = backend.dlm().bind(system, design)) {
      return work.apply(kernel);
    } catch (InputException e) {
      throw e;
    } catch (IllegalArgumentException e) {
      throw new InputException("The model cannot be computed, as " + e.getMessage() + ".", e);
    }
  }

  private static double[] observed(double[] outcomes) {
    return Arrays.stream(outcomes).filter(y -> !Double.isNaN(y)).toArray();
  }

  /** Returns the system, with the W that was used. */
  public DlmSystem system() {
    return system;
  }

  /** Returns the factor that {@link #ofBestEvolution} chose, or else 1. */
  public double evolutionFactor() {
    return evolutionFactor;
  }

  /** Returns the number of steps. */
  public int steps() {
    return design.steps();
  }

  /** Returns the log density of the observed outcomes, with everything else integrated out. */
  public double logMarginalLikelihood() {
    return logMarginalLikelihood;
  }

  /** Returns the shape of the gamma posterior of one over the variance. */
  public double shape() {
    return shapes[steps() - 1];
  }

  /** Returns the rate of the gamma posterior of one over the variance. */
  public double rate() {
    return rates[steps() - 1];
  }

  /** Returns the variance's posterior mean; infinite unless the shape is over 1. */
  public double varianceMean() {
    return shape() > 1 ? rate() / (shape() - 1) : Double.POSITIVE_INFINITY;
  }

  /** Returns the variance's posterior standard deviation; infinite unless the shape is over 2. */
  public double varianceSd() {
    return shape() > 2 ? varianceMean() / Math.sqrt(shape() - 2) : Double.POSITIVE_INFINITY;
  }

  /** Returns the value that the variance lies below with this probability. */
  public double varianceQuantile(double probability) {
    Checks.fraction("The probability", probability);
    return rate() / GammaDistribution.of(shape(), 1).inverseSurvivalProbability(probability);
  }

  /** Returns a step's coefficients given the data up to it. */
  public Marginals filtered(int step) {
    int from = Objects.checkIndex(step, steps()) * design.columns();
    return Marginals.normalGamma(
        Arrays.copyOfRange(filteredMeans, from, from + design.columns()),
        Arrays.copyOfRange(filteredScales, from, from + design.columns()),
        shapes[step],
        rates[step]);
  }

  /** Returns a step's coefficients given all data. */
  public Marginals smoothed(int step) {
    Objects.checkIndex(step, steps());
    return Marginals.normalGamma(smoothed.mean(step), smoothed.diagonal(step), shape(), rate());
  }

  /** Returns the p x p matrix that, times the variance, is a step's covariance given all data. */
  public double[] smoothedScale(int step) {
    return smoothed.scale(Objects.checkIndex(step, steps()));
  }

  /**
   * Returns the system for further steps: its prior is the last step's posterior, and its G and W
   * are the last step's. Fitting new steps with it gives them the posterior that fitting all steps
   * together would. Fitting them with no outcomes gives forecasts.
   */
  public DlmSystem continuation() {
    return continuation;
  }

  /**
   * Returns the outcomes of new rows, whose noise is independent of the fitted rows'. Steps past
   * the last are forecasts by the {@link #continuation}.
   */
  public Marginals predict(DlmDesign rows) {
    return new Predictor(smoothed, continuation).predict(rows, 0);
  }

  /** Returns the missing outcomes, in order, given all others. Dense V lets their step inform. */
  public Marginals impute() {
    return new MissingRows(design, outcomes).marginals(smoothed, shape(), rate());
  }

  /** Draws from the joint posterior. A draw depends only on the seed and its index. */
  public PathDraws samplePaths(int count, long seed) {
    int each = steps() * design.columns();
    Checks.atLeast("The number of draws", count, 0);
    Checks.fitsInMemory("The draws", count * (each + 4.0), "Ask for fewer draws");
    double[] variances = new double[count];
    double[][] paths = new double[count][];
    forEachBatch(
        count,
        seed,
        (first, someVariances, somePaths) -> {
          for (int i = 0; i < someVariances.length; i++) {
            variances[first + i] = someVariances[i];
            paths[first + i] = Arrays.copyOfRange(somePaths, i * each, (i + 1) * each);
          }
        });
    return new PathDraws(steps(), design.columns(), variances, paths);
  }

  /** Draws all missing outcomes together, for multiple imputation: an array for each draw. */
  public double[][] sampleMissing(int count, long seed) {
    MissingRows missing = new MissingRows(design, outcomes);
    return sampleOutcomes(design, missing.size(), missing::condition, count, seed);
  }

  /**
   * Draws the outcomes of new rows together, as in {@link #predict}: an array for each draw. The
   * design must have the posterior's steps.
   */
  public double[][] sampleOutcomes(DlmDesign rows, int count, long seed) {
    Checks.inRange("The new rows' number of steps", rows.steps(), steps(), steps());
    return sampleOutcomes(rows, rows.rows(), double[]::clone, count, seed);
  }

  private double[][] sampleOutcomes(
      DlmDesign rows, int kept, UnaryOperator<double[]> keep, int count, long seed) {
    Checks.atLeast("The number of draws", count, 0);
    Checks.fitsInMemory("The draws", count * (kept + 4.0), "Ask for fewer draws");
    double[][] draws = new double[count][];
    int each = steps() * design.columns();
    double[] simulated = new double[rows.rows()];
    return withKernel(
        backend,
        system,
        rows,
        kernel -> {
          forEachBatch(
              count,
              seed,
              (first, variances, paths) -> {
                for (int i = 0; i < variances.length; i++) {
                  Parallel.checkInterrupt();
                  double[] path = Arrays.copyOfRange(paths, i * each, (i + 1) * each);
                  double[] variance = {variances[i]};
                  kernel.simulateOutcomes(seed, first + i, variance, path, simulated);
                  draws[first + i] = keep.apply(simulated);
                }
              });
          return draws;
        });
  }

  /**
   * Returns one filtered coefficient; the index counts the coefficients of one step after another.
   */
  Marginals.StudentT filteredCoefficient(int index) {
    int step = index / design.columns();
    return Marginals.StudentT.normalGamma(
        filteredMeans[index], filteredScales[index], shapes[step], rates[step]);
  }

  CoefficientMoments moments() {
    return smoothed;
  }

  private interface PathConsumer {
    void accept(int first, double[] variances, double[] paths);
  }

  private void forEachBatch(int count, long seed, PathConsumer consumer) {
    if (count == 0) {
      return;
    }
    int each = steps() * design.columns();
    int batch = Integer.highestOneBit(Math.max(1, BATCH_VALUES / each));
    Progress progress = new Progress(listener, "Drawing paths", count);
    withKernel(
        backend,
        system,
        design.select(row -> !Double.isNaN(outcomes[row])),
        kernel -> {
          kernel.filter(observed(outcomes), new double[1]);
          for (int first = 0; first < count; first += batch) {
            double[] variances = new double[Math.min(batch, count - first)];
            double[] paths = new double[variances.length * each];
            kernel.samplePaths(0, seed, first, variances, paths);
            consumer.accept(first, variances, paths);
            progress.advance(variances.length);
          }
          return count;
        });
  }
}
