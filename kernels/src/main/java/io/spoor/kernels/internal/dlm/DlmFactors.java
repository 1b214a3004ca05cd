package io.spoor.kernels.internal.dlm;

import io.spoor.kernels.internal.dlm.matrix.Rows;
import io.spoor.kernels.internal.support.Checks;
import org.jspecify.annotations.Nullable;

/**
 * The part of the {@link Filter} that no outcome affects, as flat arrays for a device that takes
 * many series or draws through it. Each p x p matrix is padded with rows of zeros.
 */
public final class DlmFactors {
  /** R x p: in a step with more than p rows, the columns that were reflected into its triangle. */
  public final double[] rowReflections;

  /** T x p x p: the rows that remain of each step. */
  public final double[] reducedRows;

  /** T x p x p: the columns that were reflected into U. */
  public final double[] errorReflections;

  /** T x p: the diagonal of U. */
  public final double[] pivots;

  /** T x p x 2p: [L' J']. */
  public final double[] loadings;

  /** T x p x p: C'. */
  public final double[] innovations;

  private final DlmArrays arrays;
  private final int p;
  private final Filter filter;
  private final Smoother smoother;
  private final double[] none = new double[0];

  /** Reduces the design. */
  public DlmFactors(DlmArrays arrays) {
    ReferenceDlm.checkMemory(arrays, 0);
    this.arrays = arrays;
    p = arrays.coefficients;
    int squares = arrays.steps * p * p;
    loadings = new double[Checks.size("the loadings", squares, 2)];
    rowReflections = new double[arrays.design.length];
    reducedRows = new double[squares];
    errorReflections = new double[squares];
    innovations = new double[squares];
    pivots = new double[arrays.steps * p];
    Reduction reduction = new Reduction(arrays, 0);
    reduce(reduction);
    filter = new Filter(arrays, 0, reduction);
    smoother = new Smoother(arrays, 0, filter);
  }

  private void reduce(Reduction reduction) {
    double[] work = new double[p];
    for (int t = 0, root = 0; t < arrays.steps; root += arrays.rows(t) * arrays.rows(t), t++) {
      int count = arrays.rows(t);
      double[][] block = count <= p ? reduction.rows[t] : new double[count][p];
      reduction.gather(none, arrays.offsets[t], count, root, block);
      if (count > p) {
        Rows.eliminate(reduction.rows[t], block, count, p, work);
        Rows.flatten(block, p, rowReflections, arrays.offsets[t] * p);
      }
      Rows.flatten(reduction.rows[t], p, reducedRows, t * p * p);
    }
  }

  /** Fills the arrays that depend on W, and returns what {@link DlmEngine#filter} does. */
  public double factor(double evolutionFactor) {
    double logDeterminant = 0;
    for (int t = 0; t < arrays.steps; t++) {
      logDeterminant += filter.step(t, Math.sqrt(evolutionFactor), none);
      for (int i = 0; i < p; i++) {
        pivots[t * p + i] = filter.precision[i][i];
        if (i < arrays.rows(t)) {
          System.arraycopy(filter.errors[i], 0, errorReflections, (t * p + i) * p, p);
        }
      }
      Rows.flatten(filter.loadings[t], 2 * p, loadings, 2 * t * p * p);
      Rows.flatten(filter.innovations[t], p, innovations, t * p * p);
    }
    return logDeterminant;
  }

  public void filteredScales(double[] scales) {
    filter.write(none, scales);
  }

  public void smoothedScales(double[] scales, double @Nullable [] lagOneScales) {
    smoother.scales(scales, lagOneScales);
  }

  public void lastRoot(double[] root) {
    Rows.flatten(filter.loadings[arrays.steps - 1], p, root, 0);
  }
}
