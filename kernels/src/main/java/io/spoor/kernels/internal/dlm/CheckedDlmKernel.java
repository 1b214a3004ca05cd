package io.spoor.kernels.internal.dlm;

import io.spoor.kernels.dlm.DlmKernel;
import io.spoor.kernels.dlm.DlmSystem;
import io.spoor.kernels.internal.support.CheckedKernel;
import io.spoor.kernels.internal.support.Checks;
import io.spoor.kernels.internal.support.Interrupts;
import org.apache.commons.numbers.gamma.LogGamma;
import org.jspecify.annotations.Nullable;

/** Checks each call, and does the scalar work on the variance for every back end. */
public final class CheckedDlmKernel extends CheckedKernel<DlmEngine> implements DlmKernel {
  private final int steps;
  private final int rows;
  private final int coefficients;
  private final double priorShape;
  private final double priorRate;
  private final double shape;

  /** The terms of the log marginal likelihood that depend on neither outcomes nor W. */
  private final double constant;

  private int series;
  private boolean isFiltered;
  private double[] rates = new double[0];

  public CheckedDlmKernel(DlmEngine engine, DlmSystem system, DlmArrays arrays) {
    super(engine);
    steps = arrays.steps;
    rows = arrays.rows;
    coefficients = arrays.coefficients;
    priorShape = system.shape();
    priorRate = system.rate();
    shape = priorShape + rows / 2.0;
    constant =
        LogGamma.value(shape)
            - LogGamma.value(priorShape)
            + priorShape * Math.log(priorRate)
            - (rows * Math.log(2 * Math.PI) + arrays.noiseLogDeterminant) / 2;
  }

  @Override
  public synchronized void filter(double[] outcomes, double[] logMarginals) {
    DlmEngine engine = engine();
    int count = Checks.range("the number of series", logMarginals.length, 1, Integer.MAX_VALUE);
    Checks.length("outcomes", outcomes.length, (long) count * rows);
    Checks.size("the means", count, (long) steps * coefficients);
    Checks.finite("outcomes", outcomes);
    series = 0;
    isFiltered = false;
    engine.observe(count, outcomes);
    if (rates.length != count * steps) {
      rates = new double[count * steps];
    }
    series = count;
    refilter(1, logMarginals);
  }

  @Override
  public synchronized void refilter(double evolutionFactor, double[] logMarginals) {
    DlmEngine engine = engineIf(series > 0);
    if (!(evolutionFactor >= 0 && Double.isFinite(evolutionFactor))) {
      throw new IllegalArgumentException(
          "the factor of W is " + evolutionFactor + ", but must be finite and not negative");
    }
    Checks.length("logMarginals", logMarginals.length, series);
    isFiltered = false;
    double logDeterminant = engine.filter(evolutionFactor, rates);
    if (logDeterminant == Double.POSITIVE_INFINITY) {
      throw new IllegalArgumentException(
          "a forecast's spread is over 1e14 times its noise, which overflows the precision of"
              + " doubles: rescale the covariates, or use a tighter prior or a smaller G or W");
    }
    for (int s = 0; s < series; s++) {
      Interrupts.countTurn(s, steps + 16L);
      double rate = priorRate;
      for (int at = s * steps; at < (s + 1) * steps; at++) {
        rate += rates[at] / 2;
        rates[at] = rate;
      }
      logMarginals[s] = constant - logDeterminant / 2 - shape * Math.log(rate);
    }
    checkResult("the likelihood", logMarginals);
    isFiltered = true;
  }

  @Override
  public synchronized void filtered(double[] means, double[] scales, double[] ratesByStep) {
    DlmEngine engine = engineIf(isFiltered);
    checkMoments(means, scales);
    Checks.length("rates", ratesByStep.length, rates.length);
    Checks.distinct("rates", ratesByStep, means);
    Checks.distinct("rates", ratesByStep, scales);
    engine.filtered(means, scales);
    System.arraycopy(rates, 0, ratesByStep, 0, rates.length);
    checkResult("a mean", means);
    checkResult("a scale", scales);
  }

  @Override
  public synchronized void lastRoot(double[] root) {
    DlmEngine engine = engineIf(isFiltered);
    Checks.length("root", root.length, (long) coefficients * coefficients);
    engine.lastRoot(root);
    checkResult("a scale", root);
  }

  @Override
  public synchronized void smooth(
      double[] means, double[] scales, double @Nullable [] lagOneScales) {
    DlmEngine engine = engineIf(isFiltered);
    checkMoments(means, scales);
    if (lagOneScales != null) {
      long size = (steps - 1L) * coefficients * coefficients;
      Checks.length("lagOneScales", lagOneScales.length, size);
      Checks.distinct("lagOneScales", lagOneScales, means);
    }
    engine.smooth(means, scales, lagOneScales);
    checkResult("a mean", means);
    checkResult("a scale", scales);
  }

  @Override
  public synchronized void samplePaths(
      int which, long seed, long first, double[] variances, double[] paths) {
    DlmEngine engine = engineIf(isFiltered);
    Checks.range("series", which, 0, series - 1);
    checkDraws(first, variances, paths);
    drawVariances(Draws.POSTERIOR, shape, rates[(which + 1) * steps - 1], seed, first, variances);
    engine.samplePaths(which, seed, first, variances, paths);
    checkResult("a path", paths);
  }

  @Override
  public synchronized void simulatePaths(
      long seed, long first, double[] variances, double[] paths) {
    DlmEngine engine = engine();
    checkDraws(first, variances, paths);
    drawVariances(Draws.PRIOR, priorShape, priorRate, seed, first, variances);
    engine.simulatePaths(seed, first, variances, paths);
    checkResult("a path", paths);
  }

  @Override
  public synchronized void simulateOutcomes(
      long seed, long first, double[] variances, double[] paths, double[] outcomes) {
    DlmEngine engine = engine();
    checkDraws(first, variances, paths);
    Checks.length("outcomes", outcomes.length, (long) variances.length * rows);
    Checks.distinct("outcomes", outcomes, paths);
    Checks.distinct("outcomes", outcomes, variances);
    Checks.finite("paths", paths);
    for (int i = 0; i < variances.length; i++) {
      if (!(variances[i] >= 0 && Double.isFinite(variances[i]))) {
        throw Checks.element("variances", i, variances[i], "finite and not negative");
      }
    }
    engine.simulateOutcomes(seed, first, variances, paths, outcomes);
    checkResult("an outcome", outcomes);
  }

  private static void drawVariances(
      long purpose, double shape, double rate, long seed, long first, double[] variances) {
    for (int i = 0; i < variances.length; i++) {
      Interrupts.countTurn(i, 64);
      variances[i] = rate / Draws.gamma(shape, seed, purpose, first + i);
    }
    checkResult("a variance", variances);
  }

  private DlmEngine engineIf(boolean isReady) {
    DlmEngine engine = engine();
    if (!isReady) {
      throw new IllegalStateException("no outcomes have been filtered");
    }
    return engine;
  }

  private void checkMoments(double[] means, double[] scales) {
    Checks.length("means", means.length, (long) series * steps * coefficients);
    Checks.length("scales", scales.length, (long) steps * coefficients * coefficients);
    Checks.distinct("scales", scales, means);
  }

  private void checkDraws(long first, double[] variances, double[] paths) {
    if (first < 0) {
      throw new IllegalArgumentException("first is " + first + ", but must not be negative");
    }
    Checks.length("paths", paths.length, (long) variances.length * steps * coefficients);
    Checks.distinct("paths", paths, variances);
  }

  private static void checkResult(String what, double[] values) {
    if (Checks.firstBeyond(values, Double.MAX_VALUE) >= 0) {
      throw new IllegalArgumentException(
          what + " overflows: rescale the data, or use a tighter prior or a smaller G or W");
    }
  }
}
