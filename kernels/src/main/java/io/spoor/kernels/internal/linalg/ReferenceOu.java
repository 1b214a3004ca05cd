package io.spoor.kernels.internal.linalg;

import io.spoor.kernels.internal.support.Interrupts;
import java.util.Arrays;

/**
 * Power series on a short interval, which is then doubled: C(2t) = C(t) + exp(A t) C(t) exp(A' t).
 * The series' matrices are found once, so a short interval needs no product.
 */
public final class ReferenceOu implements OuEngine {
  private static final int TERMS = 18;

  /** Doublings within which a stationary process must forget its start. */
  private static final int MAX_DOUBLINGS = 48;

  private static final double FORGOTTEN = 1e-20;

  private final int size;
  private final double rate;

  /** With B = A / rate and L(X) = B X + X B': B^(k + 1) / (k + 1)! and L^k(S S') / (k + 1)!. */
  private final double[][][] transitionSeries;

  private final double[][][] covarianceSeries;
  private final Squaring transition;
  private final double[][] covariance;
  private final double[][] half;
  private final double[][] whole;

  public ReferenceOu(int size, double[] drift, double[] noise) {
    this.size = size;
    transitionSeries = new double[TERMS][size][size];
    covarianceSeries = new double[TERMS][size][size];
    transition = new Squaring(size);
    covariance = new double[size][size];
    half = new double[size][size];
    whole = new double[size][size];

    Squares.read(drift, 0, 1, half);
    double byRows = Squares.norm(half);
    Squares.transpose(half);
    rate = Math.max(1e-150, Math.max(byRows, Squares.norm(half)));
    Squares.read(drift, 0, 1 / rate, transitionSeries[0]);
    Squares.read(noise, 0, 1, covarianceSeries[0]);
    for (int k = 1; k < TERMS; k++) {
      Squares.multiply(transitionSeries[0], transitionSeries[k - 1], transitionSeries[k]);
      Squares.multiply(transitionSeries[0], covarianceSeries[k - 1], half);
      for (int i = 0; i < size; i++) {
        for (int j = 0; j < size; j++) {
          transitionSeries[k][i][j] /= k + 1;
          covarianceSeries[k][i][j] = (half[i][j] + half[j][i]) / (k + 1);
        }
      }
    }
  }

  @Override
  public void transitions(double[] intervals, double[] transitions, double[] covariances) {
    for (int index = 0; index < intervals.length; index++) {
      Interrupts.countTurn(index, 64L * size * size * size);
      if (intervals[index] == Double.POSITIVE_INFINITY) {
        findStationaryLaw();
      } else {
        findLaw(intervals[index]);
      }
      int offset = index * size * size;
      Squares.write(transition.matrix, transitions, offset);
      for (int i = 0; i < size; i++) {
        for (int j = 0; j < size; j++) {
          covariances[offset + i * size + j] = (covariance[i][j] + covariance[j][i]) / 2;
        }
      }
    }
  }

  private void findLaw(double interval) {
    int doublings = 0;
    double step = interval;
    for (; rate * step > 0.5; step /= 2) {
      doublings++;
    }
    start(step);
    for (int i = 0; i < doublings; i++) {
      doubleInterval();
    }
  }

  private void findStationaryLaw() {
    start(0.5 / rate);
    for (int i = 0; i < MAX_DOUBLINGS; i++) {
      doubleInterval();
      if (Squares.norm(transition.matrix) < FORGOTTEN) {
        return;
      }
    }
    covariance[0][0] = Double.NaN;
  }

  private void start(double step) {
    double z = rate * step;
    for (int i = 0; i < size; i++) {
      Arrays.fill(transition.matrix[i], 0);
      Arrays.fill(covariance[i], 0);
      double power = 1;
      for (int k = 0; k < TERMS; k++, power *= z) {
        Squares.addScaled(transition.matrix[i], z * power, transitionSeries[k][i]);
        Squares.addScaled(covariance[i], step * power, covarianceSeries[k][i]);
      }
    }
    transition.start();
  }

  private void doubleInterval() {
    Squares.multiply(transition.matrix, covariance, half);
    Squares.transpose(half);
    Squares.multiply(transition.matrix, half, whole);
    for (int i = 0; i < size; i++) {
      Squares.addScaled(covariance[i], 1, whole[i]);
    }
    transition.square();
  }
}
