package io.spoor.kernels.internal.lmdp;

import io.spoor.kernels.internal.support.Interrupts;
import io.spoor.kernels.lmdp.StateMatrix;
import java.util.Arrays;

/** The reference's products with a {@link StateMatrix}. One thread at a time may use it. */
public abstract class Operator {
  /** A sum this large has lost nothing that matters to the underflow of its terms. */
  static final double SAFE_SUM = 1e-200;

  /** Stands for the logarithm of zero. */
  static final double LOG_ZERO = -1e300;

  /** Returns the operator of a matrix. */
  public static Operator of(StateMatrix matrix) {
    return switch (matrix.structure()) {
      case IDENTITY -> new Identity();
      case UNIFORM -> new Uniform();
      case DENSE -> new Dense(matrix);
      case SPARSE -> new Sparse(matrix);
      case KRONECKER -> new Kronecker(matrix);
    };
  }

  /** Writes y = M x. */
  public abstract void multiply(double[] x, double[] y);

  /** Writes y = log(M exp(x)), shifting each row by its own largest term. */
  abstract void logMultiply(double[] x, double[] y);

  /** Four running sums, so that no addition waits for the one before. */
  static double dot(double[] a, int aStart, double[] b, int bStart, int length) {
    double sum0 = 0;
    double sum1 = 0;
    double sum2 = 0;
    double sum3 = 0;
    int k = 0;
    for (; k + 4 <= length; k += 4) {
      sum0 += a[aStart + k] * b[bStart + k];
      sum1 += a[aStart + k + 1] * b[bStart + k + 1];
      sum2 += a[aStart + k + 2] * b[bStart + k + 2];
      sum3 += a[aStart + k + 3] * b[bStart + k + 3];
    }
    for (; k < length; k++) {
      sum0 += a[aStart + k] * b[bStart + k];
    }
    return sum0 + sum1 + sum2 + sum3;
  }

  private static double logDot(double[] row, int rowStart, double[] x, int xStart, int length) {
    double largest = LOG_ZERO;
    for (int k = 0; k < length; k++) {
      largest = row[rowStart + k] > 0 ? Math.max(largest, x[xStart + k]) : largest;
    }
    double sum = 0;
    for (int k = 0; k < length; k++) {
      sum += row[rowStart + k] > 0 ? row[rowStart + k] * Math.exp(x[xStart + k] - largest) : 0;
    }
    return sum > 0 ? largest + Math.log(sum) : LOG_ZERO;
  }

  private static final class Identity extends Operator {
    @Override
    public void multiply(double[] x, double[] y) {
      System.arraycopy(x, 0, y, 0, x.length);
    }

    @Override
    void logMultiply(double[] x, double[] y) {
      multiply(x, y);
    }
  }

  private static final class Uniform extends Operator {
    @Override
    public void multiply(double[] x, double[] y) {
      double sum = 0;
      for (double value : x) {
        sum += value;
      }
      Arrays.fill(y, sum / x.length);
    }

    @Override
    void logMultiply(double[] x, double[] y) {
      Arrays.fill(y, 1.0 / x.length);
      Arrays.fill(y, logDot(y, 0, x, 0, x.length));
    }
  }

  private static final class Dense extends Operator {
    private final double[] values;

    Dense(StateMatrix matrix) {
      values = matrix.values();
    }

    @Override
    public void multiply(double[] x, double[] y) {
      for (int i = 0; i < y.length; i++) {
        Interrupts.countTurn(i, x.length);
        y[i] = dot(values, i * x.length, x, 0, x.length);
      }
    }

    @Override
    void logMultiply(double[] x, double[] y) {
      for (int i = 0; i < y.length; i++) {
        Interrupts.countTurn(i, 16L * x.length);
        y[i] = logDot(values, i * x.length, x, 0, x.length);
      }
    }
  }

  private static final class Sparse extends Operator {
    private final int[] starts;
    private final int[] indices;
    private final double[] values;
    private final double[] gathered;

    Sparse(StateMatrix matrix) {
      starts = matrix.rowStarts();
      indices = matrix.columnIndices();
      values = matrix.values();
      gathered = new double[matrix.columns()];
    }

    @Override
    public void multiply(double[] x, double[] y) {
      for (int from = 0, to; from < y.length; from = to) {
        to = Interrupts.endOfPiece(from, y.length);
        for (int i = from; i < to; i++) {
          double sum = 0;
          for (int at = starts[i]; at < starts[i + 1]; at++) {
            sum += values[at] * x[indices[at]];
          }
          y[i] = sum;
        }
      }
    }

    @Override
    void logMultiply(double[] x, double[] y) {
      for (int i = 0; i < y.length; i++) {
        int length = starts[i + 1] - starts[i];
        Interrupts.countTurn(i, 256);
        for (int k = 0; k < length; k++) {
          gathered[k] = x[indices[starts[i] + k]];
        }
        y[i] = logDot(values, starts[i], gathered, 0, length);
      }
    }
  }

  /** With x as a matrix X, the product is A X B'. The half-way result is kept transposed. */
  private static final class Kronecker extends Operator {
    private final int outer;
    private final int inner;
    private final double[] values;
    private final double[] half;

    Kronecker(StateMatrix matrix) {
      inner = matrix.innerSize();
      outer = matrix.rows() / inner;
      values = matrix.values();
      half = new double[matrix.rows()];
    }

    @Override
    public void multiply(double[] x, double[] y) {
      apply(x, y, false);
    }

    @Override
    void logMultiply(double[] x, double[] y) {
      apply(x, y, true);
    }

    private void apply(double[] x, double[] y, boolean inLogs) {
      for (int i = 0; i < outer; i++) {
        Interrupts.countTurn(i, 4L * inner * (inner + outer));
        for (int j = 0; j < inner; j++) {
          int row = outer * outer + j * inner;
          half[j * outer + i] =
              inLogs
                  ? logDot(values, row, x, i * inner, inner)
                  : dot(values, row, x, i * inner, inner);
        }
      }
      for (int i = 0; i < outer; i++) {
        Interrupts.countTurn(i, 4L * inner * (inner + outer));
        for (int j = 0; j < inner; j++) {
          y[i * inner + j] =
              inLogs
                  ? logDot(values, i * outer, half, j * outer, outer)
                  : dot(values, i * outer, half, j * outer, outer);
        }
      }
    }
  }
}
