package io.spoor.kernels.internal.dlm;

import io.spoor.kernels.dlm.DlmDesign.Noise;
import io.spoor.kernels.internal.dlm.matrix.Rows;
import io.spoor.kernels.internal.support.Interrupts;
import java.util.Arrays;

/**
 * Whitens each step's rows [X Y] and reflects them into at most p, which give the same posterior.
 */
final class Reduction {
  /** Rows are taken this many at a time, to stay in the cache. */
  private static final int CHUNK = 128;

  /** By step, the rows that remain. */
  final double[][][] rows;

  /** By step and series, the sum of squares that no coefficients could explain. */
  final double[][] residuals;

  private final DlmArrays arrays;
  private final int p;
  private final int series;
  private final double[][] block;
  private final double[] work;

  Reduction(DlmArrays arrays, int series) {
    this.arrays = arrays;
    this.series = series;
    p = arrays.coefficients;
    rows = new double[arrays.steps][][];
    Arrays.setAll(rows, t -> new double[Math.min(p, arrays.rows(t))][p + series]);
    residuals = new double[arrays.steps][series];
    int most = arrays.mostRows();
    block = new double[arrays.noise == Noise.DENSE ? most : Math.min(most, CHUNK)][p + series];
    work = new double[p + series];
  }

  void reduce(double[] outcomes) {
    for (int t = 0, root = 0; t < arrays.steps; root += arrays.rows(t) * arrays.rows(t), t++) {
      if (arrays.rows(t) <= p) {
        gather(outcomes, arrays.offsets[t], arrays.rows(t), root, rows[t]);
        continue;
      }
      Rows.clear(rows[t]);
      Arrays.fill(residuals[t], 0);
      for (int first = arrays.offsets[t]; first < arrays.offsets[t + 1]; first += block.length) {
        int count = Math.min(block.length, arrays.offsets[t + 1] - first);
        gather(outcomes, first, count, root, block);
        Rows.eliminate(rows[t], block, count, p + series, work);
        for (int i = 0; i < count; i++) {
          for (int s = 0; s < series; s++) {
            residuals[t][s] += block[i][p + s] * block[i][p + s];
          }
        }
      }
    }
  }

  /** {@code root} is where the step's factor starts, if V is dense. */
  void gather(double[] outcomes, int first, int count, int root, double[][] into) {
    long rowWork = 4L * (p + series) * (arrays.noise == Noise.DENSE ? p + count : p);
    for (int i = 0; i < count; i++) {
      Interrupts.countTurn(first + i, rowWork);
      double[] row = into[i];
      System.arraycopy(arrays.design, (first + i) * p, row, 0, p);
      for (int s = 0; s < series; s++) {
        row[p + s] = outcomes[s * arrays.rows + first + i];
      }
      switch (arrays.noise) {
        case IDENTITY -> {}
        case DIAGONAL -> divide(row, arrays.noiseRoots[first + i]);
        case DENSE -> {
          for (int k = 0; k < i; k++) {
            Rows.addScaled(row, -arrays.noiseRoots[root + i * count + k], into[k], 0, row.length);
          }
          divide(row, arrays.noiseRoots[root + i * count + i]);
        }
      }
    }
  }

  private static void divide(double[] row, double sd) {
    double weight = 1 / sd;
    for (int j = 0; j < row.length; j++) {
      row[j] *= weight;
    }
  }
}
