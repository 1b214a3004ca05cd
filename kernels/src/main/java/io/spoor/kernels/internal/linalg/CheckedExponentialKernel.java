package io.spoor.kernels.internal.linalg;

import io.spoor.kernels.internal.support.CheckedKernel;
import io.spoor.kernels.internal.support.Checks;
import io.spoor.kernels.internal.support.Interrupts;
import io.spoor.kernels.linalg.ExponentialKernel;
import java.util.Arrays;

/** Checks each call of the matrix exponential. */
public final class CheckedExponentialKernel extends CheckedKernel<ExponentialEngine>
    implements ExponentialKernel {
  private final int size;
  private final int cells;

  public CheckedExponentialKernel(ExponentialEngine engine, int size) {
    super(engine);
    this.size = size;
    cells = size * size;
  }

  @Override
  public synchronized void exp(double[] matrices, double[] results) {
    int count = Checks.multiple("matrices", matrices.length, cells);
    Checks.length("results", results.length, matrices.length);
    Checks.distinct("results", results, matrices);
    if (Checks.firstBeyond(matrices, Accuracy.SAFE_NORM / size) >= 0) {
      Checks.finite("matrices", matrices);
      for (int index = 0; index < count; index++) {
        Interrupts.countTurn(index, 1024L * cells);
        requireAccuracy(matrices, index);
      }
    }
    engine().exp(count, matrices, results);
    int bad = Checks.firstBeyond(results, Double.MAX_VALUE);
    if (bad >= 0) {
      throw new IllegalArgumentException("the exponential of matrix " + bad / cells + " overflows");
    }
  }

  private void requireAccuracy(double[] matrices, int index) {
    double largest = Squares.largest(matrices, index * cells, cells);
    if (largest * size <= Accuracy.SAFE_NORM) {
      return;
    }
    double[] scaled = new double[cells];
    Accuracy.Exponential exponential =
        (halvings, divisor, result) -> {
          Arrays.setAll(scaled, i -> Math.scalb(matrices[index * cells + i], -halvings) / divisor);
          engine().exp(1, scaled, result);
        };
    if (!Accuracy.holds(
        size, Math.getExponent(largest) + Math.getExponent((double) size), exponential)) {
      throw Accuracy.lost("the exponential of matrix " + index);
    }
  }
}
