package io.spoor.cuda.dlm;

import io.spoor.cuda.core.DeviceArray;
import io.spoor.cuda.core.DeviceEngine;
import io.spoor.cuda.core.Kernel;
import io.spoor.cuda.core.Workspace;
import io.spoor.kernels.internal.dlm.DlmArrays;
import io.spoor.kernels.internal.dlm.DlmEngine;
import io.spoor.kernels.internal.dlm.DlmFactors;
import org.jspecify.annotations.Nullable;

/** Runs {@code dlm/*.cu}. The host factors the model once for each W, whatever the outcomes. */
public final class CudaDlm extends DeviceEngine implements DlmEngine {
  private static final String FILTER = "dlm/filter.cu";
  private static final String SIMULATE = "dlm/simulate.cu";

  private final Kernel reduce = gpu.kernel(FILTER, "dlm_reduce");
  private final Kernel forward = gpu.kernel(FILTER, "dlm_filter");
  private final Kernel filteredMeans = gpu.kernel(FILTER, "dlm_filtered_means");
  private final Kernel backward = gpu.kernel(FILTER, "dlm_backward");
  private final Kernel priorPaths = gpu.kernel(SIMULATE, "dlm_prior_paths");
  private final Kernel drawOutcomes = gpu.kernel(SIMULATE, "dlm_outcomes");

  private final DlmArrays arrays;
  private final long p;
  private final long steps;
  private final DeviceArray shape;
  private final DeviceArray offsets;
  private final DeviceArray design;
  private final DeviceArray noiseRoots;
  private final DeviceArray noiseStarts;
  private final DeviceArray priorMean;
  private final DeviceArray priorRoot;
  private final DeviceArray transitions;
  private final DeviceArray evolutionRoots;

  private final DeviceArray rowReflections = gpu.doubles(0);
  private final DeviceArray reducedRows = gpu.doubles(0);
  private final DeviceArray errorReflections = gpu.doubles(0);
  private final DeviceArray pivots = gpu.doubles(0);
  private final DeviceArray loadings = gpu.doubles(0);
  private final DeviceArray innovations = gpu.doubles(0);
  private final DeviceArray reduced = gpu.doubles(0);
  private final DeviceArray centres = gpu.doubles(0);
  private final DeviceArray byDraw = gpu.doubles(0);
  private final DeviceArray input = gpu.doubles(0);
  private final DeviceArray work = gpu.doubles(0);
  private final DeviceArray output = gpu.doubles(0);

  private @Nullable DlmFactors factors;
  private double factoredFor = Double.NaN;
  private double logDeterminant;
  private int series;

  public CudaDlm(Workspace gpu, DlmArrays arrays) {
    super(gpu);
    this.arrays = arrays;
    p = arrays.coefficients;
    steps = arrays.steps;
    long moves = arrays.count(arrays.transitions);
    long evolutions = arrays.count(arrays.evolutionRoots);
    shape = gpu.copyOf(new long[] {p, steps, arrays.rows, arrays.noiseCode(), moves, evolutions});
    long[] starts = new long[arrays.steps];
    for (int t = 1; t < starts.length; t++) {
      starts[t] = starts[t - 1] + (long) arrays.rows(t - 1) * arrays.rows(t - 1);
    }
    noiseStarts = gpu.copyOf(starts);
    offsets = gpu.copyOf(arrays.offsets);
    design = gpu.copyOf(arrays.design);
    noiseRoots = gpu.copyOf(arrays.noiseRoots);
    priorMean = gpu.copyOf(arrays.priorMean);
    priorRoot = gpu.copyOf(arrays.priorRoot);
    transitions = gpu.copyOf(arrays.transitions);
    evolutionRoots = gpu.copyOf(arrays.evolutionRoots);
  }

  @Override
  public void observe(int count, double[] outcomes) {
    factors();
    series = count;
    send(outcomes, input);
    work.reserve(outcomes.length);
    reduced.reserve((p + 1) * steps * series);
    reduce.with(shape).with(offsets).with(noiseRoots).with(noiseStarts).with(rowReflections);
    reduce.with(reducedRows).with(series).with(input).with(work).with(reduced);
    reduce.launchThreads(steps * series);
  }

  @Override
  public double filter(double evolutionFactor, double[] squares) {
    if (evolutionFactor != factoredFor) {
      DlmFactors host = factors();
      factoredFor = Double.NaN;
      logDeterminant = host.factor(evolutionFactor);
      send(host.errorReflections, errorReflections);
      send(host.pivots, pivots);
      send(host.loadings, loadings);
      send(host.innovations, innovations);
      factoredFor = evolutionFactor;
    }
    work.reserve(2 * p * series);
    centres.reserve(2 * p * steps * series);
    output.reserve(squares.length);
    forward.with(shape).with(offsets).with(priorMean).with(transitions).with(reducedRows);
    forward.with(errorReflections).with(pivots).with(loadings).with(series).with(reduced);
    forward.with(work).with(centres).with(output).launchThreads(series);
    output.download(squares);
    return logDeterminant;
  }

  @Override
  public void filtered(double[] means, double[] scales) {
    output.reserve(means.length);
    filteredMeans.with(shape).with(series).with(centres).with(output).launchThreads(means.length);
    factors().filteredScales(scales);
    output.download(means);
  }

  @Override
  public void lastRoot(double[] root) {
    factors().lastRoot(root);
  }

  @Override
  public void smooth(double[] means, double[] scales, double @Nullable [] lagOneScales) {
    startBackward(0, 0, 0, series, null);
    factors().smoothedScales(scales, lagOneScales);
    output.download(means);
  }

  @Override
  public void samplePaths(int which, long seed, long first, double[] variances, double[] paths) {
    startBackward(which, seed, first, variances.length, send(variances, byDraw));
    output.download(paths);
  }

  @Override
  public void simulatePaths(long seed, long first, double[] variances, double[] paths) {
    send(variances, byDraw);
    work.reserve(3 * p * variances.length);
    output.reserve(paths.length);
    priorPaths.with(shape).with(priorMean).with(priorRoot).with(transitions).with(evolutionRoots);
    priorPaths.with(seed).with(first).with(variances.length).with(byDraw).with(work).with(output);
    priorPaths.launchThreads(variances.length);
    output.download(paths);
  }

  @Override
  public void simulateOutcomes(
      long seed, long first, double[] variances, double[] paths, double[] outcomes) {
    send(variances, byDraw);
    send(paths, input);
    output.reserve(outcomes.length);
    drawOutcomes.with(shape).with(offsets).with(noiseRoots).with(noiseStarts).with(design);
    drawOutcomes
        .with(seed)
        .with(first)
        .with(variances.length)
        .with(byDraw)
        .with(input)
        .with(output);
    drawOutcomes.launchThreads(steps * variances.length);
    output.download(outcomes);
  }

  private void startBackward(
      int which, long seed, long first, int count, @Nullable DeviceArray variances) {
    work.reserve(3 * p * count);
    output.reserve(p * steps * count);
    backward.with(shape).with(loadings).with(innovations).with(series).with(centres).with(which);
    backward.with(seed).with(first).with(count).with(variances).with(work).with(output);
    backward.launchThreads(count);
  }

  /** Simulation needs no factors, so they are made on first use. */
  private DlmFactors factors() {
    if (factors == null) {
      DlmFactors made = new DlmFactors(arrays);
      send(made.rowReflections, rowReflections);
      send(made.reducedRows, reducedRows);
      factors = made;
    }
    return factors;
  }

  private static DeviceArray send(double[] values, DeviceArray array) {
    return array.reserve(values.length).upload(values);
  }
}
