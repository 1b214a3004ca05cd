package io.spoor.kernels.internal.dlm;

import io.spoor.kernels.internal.dlm.matrix.Rows;
import io.spoor.kernels.internal.support.Interrupts;
import java.util.Arrays;

/**
 * The forward pass. For unit variance it leaves the posterior in the form
 *
 * <pre>
 * beta[t] = m[t] + L[t] z[t]        z[t-1] = h[t] + J[t] z[t] + C[t] e[t]
 * </pre>
 *
 * <p>where the last z and every e are standard normal. The only matrix ever inverted is U, with U'U
 * = I + A'X'X A and A A' the predicted scale; so nothing needs to be of full rank.
 */
final class Filter {
  /** Beside a larger element of U, the identity is lost in rounding. */
  private static final double MAX_PIVOT = 1e14;

  /** By step, the p rows of [L' J']. */
  final double[][][] loadings;

  /** By step, the p rows of C'. */
  final double[][][] innovations;

  /** By step and series, [m' h']. */
  final double[][][] centres;

  /** The latest step's [U c]. */
  final double[][] precision;

  /** The latest step's reflected columns, and then its residuals. */
  final double[][] errors;

  private final DlmArrays arrays;
  private final Reduction reduction;
  private final int p;
  private final int series;
  private final double[][] priorRoot;
  private final double[][] moved;
  private final double[] work;

  Filter(DlmArrays arrays, int series, Reduction reduction) {
    this.arrays = arrays;
    this.series = series;
    this.reduction = reduction;
    p = arrays.coefficients;
    loadings = new double[arrays.steps][p][2 * p];
    innovations = new double[arrays.steps][p][p];
    centres = new double[arrays.steps][series][2 * p];
    priorRoot = new double[p][];
    Arrays.setAll(priorRoot, i -> Arrays.copyOfRange(arrays.priorRoot, i * p, (i + 1) * p));
    moved = new double[p][2 * p];
    precision = new double[p][p + series];
    errors = new double[p][p + series];
    work = new double[2 * p + series];
  }

  double run(double evolutionSd, double[] squares) {
    double logDeterminant = 0;
    for (int t = 0; t < arrays.steps; t++) {
      logDeterminant += step(t, evolutionSd, squares);
    }
    return logDeterminant;
  }

  double step(int t, double evolutionSd, double[] squares) {
    Interrupts.countTurn(t, 32L * p * p * (p + series));
    predict(t, evolutionSd);
    weigh(t, squares);
    return update(t);
  }

  /** Reflects [(G L)' I] into [root(W) 0], which leaves [A' B'] above [0 C']. */
  private void predict(int t, double evolutionSd) {
    double[][] top = loadings[t];
    int root = arrays.start(arrays.evolutionRoots, t);
    for (int i = 0; i < p; i++) {
      Interrupts.countTurn(i, (long) p * p);
      Arrays.fill(top[i], 0);
      for (int j = i; j < p; j++) {
        top[i][j] = evolutionSd * arrays.evolutionRoots[root + i * p + j];
      }
      move(t, t == 0 ? priorRoot[i] : loadings[t - 1][i], moved[i]);
      moved[i][p + i] = 1;
    }
    Rows.eliminate(top, moved, p, 2 * p, work);
    for (int i = 0; i < p; i++) {
      System.arraycopy(moved[i], p, innovations[t][i], 0, p);
    }
    for (int s = 0; s < series; s++) {
      Interrupts.countTurn(s, (long) p * p);
      move(t, t == 0 ? arrays.priorMean : centres[t - 1][s], centres[t][s]);
    }
  }

  /** Writes [G x, 0]. */
  private void move(int t, double[] x, double[] out) {
    if (arrays.transitions.length == 0) {
      System.arraycopy(x, 0, out, 0, p);
    } else {
      int from = arrays.start(arrays.transitions, t);
      for (int j = 0; j < p; j++) {
        out[j] = Rows.dot(arrays.transitions, from + j * p, x, p);
      }
    }
    Arrays.fill(out, p, 2 * p, 0);
  }

  /** Reflects [X A, y - X a] into [I 0], which leaves [U c] above the residuals. */
  private void weigh(int t, double[] squares) {
    double[][] rows = reduction.rows[t];
    for (int i = 0; i < rows.length; i++) {
      Interrupts.countTurn(i, (long) p * (p + series));
      for (int j = 0; j < p; j++) {
        double sum = 0;
        for (int k = j; k < p; k++) {
          sum += rows[i][k] * loadings[t][j][k];
        }
        errors[i][j] = sum;
      }
      for (int s = 0; s < series; s++) {
        errors[i][p + s] = rows[i][p + s] - Rows.dot(rows[i], 0, centres[t][s], p);
      }
    }
    Rows.clear(precision);
    for (int i = 0; i < p; i++) {
      precision[i][i] = 1;
    }
    Rows.eliminate(precision, errors, rows.length, p + series, work);
    for (int s = 0; s < series; s++) {
      double sum = reduction.residuals[t][s];
      for (int i = 0; i < rows.length; i++) {
        sum += errors[i][p + s] * errors[i][p + s];
      }
      squares[s * arrays.steps + t] = sum;
    }
  }

  /** Solves U' [L' J'] = [A' B'], adds c' [L' J'] to the centres, and returns log det U'U. */
  private double update(int t) {
    double logDeterminant = 0;
    for (int i = 0; i < p; i++) {
      Interrupts.countTurn(i, (long) p * (p + series));
      double[] row = loadings[t][i];
      for (int k = 0; k < i; k++) {
        Rows.addScaled(row, -precision[k][i], loadings[t][k], 0, 2 * p);
      }
      double inverse = 1 / precision[i][i];
      for (int j = 0; j < 2 * p; j++) {
        row[j] *= inverse;
      }
      for (int s = 0; s < series; s++) {
        Rows.addScaled(centres[t][s], precision[i][p + s], row, 0, 2 * p);
      }
      boolean isLost = precision[i][i] > MAX_PIVOT;
      logDeterminant += isLost ? Double.POSITIVE_INFINITY : 2 * Math.log(precision[i][i]);
    }
    return logDeterminant;
  }

  void write(double[] means, double[] scales) {
    for (int t = 0; t < arrays.steps; t++) {
      Interrupts.countTurn(t, 8L * p * (p * p + series));
      Rows.crossProduct(loadings[t], loadings[t], scales, t * p * p);
      for (int s = 0; s < series; s++) {
        System.arraycopy(centres[t][s], 0, means, (s * arrays.steps + t) * p, p);
      }
    }
  }
}
