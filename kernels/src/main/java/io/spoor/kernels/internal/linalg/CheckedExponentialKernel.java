package io.spoor.kernels.internal.linalg;

import io.spoor.kernels.internal.support.CheckedKernel;
import io.spoor.kernels.internal.support.Checks;
import io.spoor.kernels.linalg.ExponentialKernel;

/** Checks each call of the matrix exponential. */
public final class CheckedExponentialKernel extends CheckedKernel<ExponentialEngine>
    implements ExponentialKernel {
  private final int cells;

  public CheckedExponentialKernel(ExponentialEngine engine, int size) {
    super(engine);
    cells = size * size;
  }

  @Override
  public synchronized void exp(double[] matrices, double[] results) {
    int count = Checks.multiple("matrices", matrices.length, cells);
    Checks.length("results", results.length, matrices.length);
    Checks.distinct("results", results, matrices);
    Checks.finite("matrices", matrices);
    engine().exp(count, matrices, results);
    int bad = Squares.firstNotFinite(results);
    if (bad >= 0) {
      throw new IllegalArgumentException("the exponential of matrix " + bad / cells + " overflows");
    }
  }
}
