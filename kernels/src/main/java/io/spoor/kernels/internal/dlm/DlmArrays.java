package io.spoor.kernels.internal.dlm;

import io.spoor.kernels.dlm.DlmDesign;
import io.spoor.kernels.dlm.DlmSystem;
import io.spoor.kernels.internal.dlm.matrix.Roots;
import io.spoor.kernels.internal.support.Checks;
import java.util.Arrays;

/** A checked system and design, as the arrays that {@code spoor_dlm_bind} takes. */
public final class DlmArrays {
  public final int coefficients;
  public final int steps;
  public final int rows;
  public final int[] offsets;
  public final double[] design;
  public final DlmDesign.Noise noise;

  /** Nothing, a standard deviation for each row, or a square lower Cholesky factor by step. */
  public final double[] noiseRoots;

  public final double[] priorMean;
  public final double[] priorRoot;

  /** None where G is the identity; otherwise one matrix, or one for each step. */
  public final double[] transitions;

  public final double[] evolutionRoots;

  /** The log determinant of all V together. */
  final double noiseLogDeterminant;

  public DlmArrays(DlmSystem system, DlmDesign source) {
    coefficients = system.coefficients();
    steps = source.steps();
    rows = source.rows();
    Checks.length("a row of X", source.columns(), coefficients);
    Checks.size("the scale matrices", steps, (long) coefficients * coefficients);
    double[] given = checkCount("G", system.transitions());
    transitions = Arrays.equals(given, Roots.identity(coefficients)) ? new double[0] : given;
    evolutionRoots = checkCount("W", system.evolutionRoots());
    priorMean = system.priorMean();
    priorRoot = system.priorRoot();
    offsets = source.offsets();
    design = source.matrix();
    noise = source.noise();
    noiseRoots = source.noiseScales();
    noiseLogDeterminant =
        switch (noise) {
          case IDENTITY -> 0;
          case DIAGONAL -> factorDiagonal();
          case DENSE -> factorDense();
        };
  }

  /** Returns how many p x p matrices an array holds. */
  public int count(double[] matrices) {
    return matrices.length / (coefficients * coefficients);
  }

  /** Returns the form of V as a {@code SPOOR_NOISE} constant. */
  public int noiseCode() {
    return switch (noise) {
      case IDENTITY -> 0;
      case DIAGONAL -> 1;
      case DENSE -> 2;
    };
  }

  /** Returns the most rows in a step. */
  public int mostRows() {
    int most = 0;
    for (int t = 0; t < steps; t++) {
      most = Math.max(most, rows(t));
    }
    return most;
  }

  public int rows(int step) {
    return offsets[step + 1] - offsets[step];
  }

  /** Returns where a step's matrix starts, among one or many. */
  int start(double[] matrices, int step) {
    int square = coefficients * coefficients;
    return matrices.length > square ? step * square : 0;
  }

  private double[] checkCount(String name, double[] matrices) {
    if (count(matrices) != 1 && count(matrices) != steps) {
      throw new IllegalArgumentException(
          name + " has " + count(matrices) + " matrices, not 1 or " + steps);
    }
    return matrices;
  }

  private double factorDiagonal() {
    double sum = 0;
    for (int row = 0; row < noiseRoots.length; row++) {
      sum += Math.log(noiseRoots[row]);
      noiseRoots[row] = Math.sqrt(noiseRoots[row]);
    }
    return sum;
  }

  private double factorDense() {
    double sum = 0;
    for (int t = 0, from = 0; t < steps; from += rows(t) * rows(t), t++) {
      Roots.lowerInPlace("V[" + t + "]", noiseRoots, from, rows(t));
      for (int i = 0; i < rows(t); i++) {
        sum += 2 * Math.log(noiseRoots[from + i * rows(t) + i]);
      }
    }
    return sum;
  }
}
