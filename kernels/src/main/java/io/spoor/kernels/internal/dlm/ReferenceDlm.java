package io.spoor.kernels.internal.dlm;

import io.spoor.kernels.internal.dlm.matrix.Rows;
import org.jspecify.annotations.Nullable;

/** The dynamic linear model in plain Java. Its workspace is kept while the series are as many. */
public final class ReferenceDlm implements DlmEngine {
  private final DlmArrays arrays;
  private final Simulator simulator;
  private @Nullable Workspace workspace;

  private record Workspace(int series, Reduction reduction, Filter filter, Smoother smoother) {}

  public ReferenceDlm(DlmArrays arrays) {
    this.arrays = arrays;
    simulator = new Simulator(arrays);
  }

  @Override
  public void observe(int series, double[] outcomes) {
    if (workspace == null || workspace.series != series) {
      workspace = null;
      checkMemory(arrays, series);
      Reduction reduction = new Reduction(arrays, series);
      Filter filter = new Filter(arrays, series, reduction);
      workspace = new Workspace(series, reduction, filter, new Smoother(arrays, series, filter));
    }
    workspace.reduction.reduce(outcomes);
  }

  static void checkMemory(DlmArrays arrays, int series) {
    double p = arrays.coefficients;
    double megabytes = arrays.steps * (4 * p + 16) * (p + series) * Double.BYTES / (1 << 20);
    long limit = Runtime.getRuntime().maxMemory() >> 20;
    if (megabytes > limit) {
      throw new IllegalArgumentException(
          "the filter would need " + (long) megabytes + " MB, but Java may use only " + limit);
    }
  }

  private Workspace observed() {
    if (workspace == null) {
      throw new IllegalStateException("no outcomes have been filtered");
    }
    return workspace;
  }

  @Override
  public double filter(double evolutionFactor, double[] squares) {
    return observed().filter.run(Math.sqrt(evolutionFactor), squares);
  }

  @Override
  public void filtered(double[] means, double[] scales) {
    observed().filter.write(means, scales);
  }

  @Override
  public void lastRoot(double[] root) {
    Rows.flatten(observed().filter.loadings[arrays.steps - 1], arrays.coefficients, root, 0);
  }

  @Override
  public void smooth(double[] means, double[] scales, double @Nullable [] lagOneScales) {
    observed().smoother.means(means);
    observed().smoother.scales(scales, lagOneScales);
  }

  @Override
  public void samplePaths(int series, long seed, long first, double[] variances, double[] paths) {
    for (int i = 0; i < variances.length; i++) {
      observed().smoother.sample(series, seed, first + i, Math.sqrt(variances[i]), paths, i);
    }
  }

  @Override
  public void simulatePaths(long seed, long first, double[] variances, double[] paths) {
    for (int i = 0; i < variances.length; i++) {
      simulator.path(seed, first + i, Math.sqrt(variances[i]), paths, i);
    }
  }

  @Override
  public void simulateOutcomes(
      long seed, long first, double[] variances, double[] paths, double[] outcomes) {
    for (int i = 0; i < variances.length; i++) {
      simulator.outcomes(seed, first + i, Math.sqrt(variances[i]), paths, outcomes, i);
    }
  }
}
