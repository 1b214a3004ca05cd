package io.spoor.dlm.internal;

import io.spoor.InputException;
import io.spoor.internal.Checks;
import io.spoor.kernels.Backend;
import io.spoor.kernels.dlm.DlmDesign;
import io.spoor.kernels.dlm.DlmKernel;
import io.spoor.kernels.dlm.DlmSystem;
import java.util.Arrays;

/** The mean and scale matrix of the coefficients at each step, from 0. Arrays are not copied. */
public final class CoefficientMoments {
  private final int p;
  private final double[] means;
  private final double[] scales;

  /** Takes T x p means and T x p x p scales. */
  public CoefficientMoments(int coefficients, double[] means, double[] scales) {
    if (coefficients < 1
        || means.length % coefficients != 0
        || scales.length != (long) means.length * coefficients) {
      throw new InputException("Each step needs a mean and a square scale matrix of one size.");
    }
    p = coefficients;
    this.means = means;
    this.scales = scales;
  }

  /** Returns the moments of a system's first steps, given no data. */
  public static CoefficientMoments ofPrior(DlmSystem system, int steps) {
    int p = system.coefficients();
    double[] means = new double[0];
    if (steps == 0) {
      return new CoefficientMoments(p, means, means);
    }
    Checks.fitsInMemory("The forecast", steps * (5.0 * p + 20) * p, "Forecast fewer steps");
    DlmDesign empty = DlmDesign.of(p, new int[steps + 1], means);
    try (DlmKernel kernel = Backend.reference().dlm().bind(system, empty)) {
      kernel.filter(means, new double[1]);
      CoefficientMoments moments =
          new CoefficientMoments(p, new double[steps * p], new double[steps * p * p]);
      kernel.filtered(moments.means, moments.scales, new double[steps]);
      return moments;
    }
  }

  public int steps() {
    return means.length / p;
  }

  public double[] means() {
    return means;
  }

  public double[] scales() {
    return scales;
  }

  public double[] mean(int step) {
    return Arrays.copyOfRange(means, step * p, (step + 1) * p);
  }

  public double[] scale(int step) {
    return Arrays.copyOfRange(scales, step * p * p, (step + 1) * p * p);
  }

  public double[] diagonal(int step) {
    double[] diagonal = new double[p];
    Arrays.setAll(diagonal, j -> diagonalElement(step * p + j));
    return diagonal;
  }

  /** Returns a diagonal element of the scales; the index is that of the coefficient's mean. */
  public double diagonalElement(int index) {
    return scales[index * p + index % p];
  }

  /** Returns x'm for the row x that starts at {@code from}. */
  public double meanOf(int step, double[] rows, int from) {
    return dot(means, step * p, rows, from);
  }

  /** Returns x'S x for the row x that starts at {@code from}. */
  public double scaleOf(int step, double[] rows, int from) {
    double sum = 0;
    for (int j = 0; j < p; j++) {
      sum += rows[from + j] * dot(scales, (step * p + j) * p, rows, from);
    }
    return Math.max(0, sum);
  }

  private double dot(double[] a, int fromA, double[] b, int fromB) {
    double sum = 0;
    for (int j = 0; j < p; j++) {
      sum += a[fromA + j] * b[fromB + j];
    }
    return sum;
  }
}
