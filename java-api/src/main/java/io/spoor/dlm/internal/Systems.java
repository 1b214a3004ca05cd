package io.spoor.dlm.internal;

import io.spoor.kernels.dlm.DlmSystem;
import java.util.Arrays;

/** Makes one {@link DlmSystem} from another. */
public final class Systems {
  private Systems() {}

  /** Returns a multiple of the identity matrix. */
  public static double[] diagonal(int size, double value) {
    double[] matrix = new double[size * size];
    for (int i = 0; i < size; i++) {
      matrix[i * size + i] = value;
    }
    return matrix;
  }

  /** Returns the matrices W. */
  public static double[] evolutions(DlmSystem system) {
    return squares(system.evolutionRoots(), system.coefficients(), 1);
  }

  /** Returns the system with every W multiplied by a factor. */
  public static DlmSystem scaled(DlmSystem system, double factor) {
    return system.withEvolutions(squares(system.evolutionRoots(), system.coefficients(), factor));
  }

  /** Returns the system that keeps only the last G and the last W, for all steps. */
  public static DlmSystem settled(DlmSystem system) {
    int p = system.coefficients();
    double[] roots = system.evolutionRoots();
    DlmSystem result = system.withTransitions(last(system.transitions(), p));
    return roots.length == p * p ? result : result.withEvolutions(squares(last(roots, p), p, 1));
  }

  private static double[] last(double[] matrices, int p) {
    return Arrays.copyOfRange(matrices, matrices.length - p * p, matrices.length);
  }

  /** Returns factor U'U for each upper triangle U. */
  private static double[] squares(double[] roots, int p, double factor) {
    double[] squares = new double[roots.length];
    for (int from = 0; from < roots.length; from += p * p) {
      for (int i = 0; i < p; i++) {
        for (int j = 0; j <= i; j++) {
          double sum = 0;
          for (int k = 0; k <= j; k++) {
            sum += roots[from + k * p + i] * roots[from + k * p + j];
          }
          squares[from + i * p + j] = factor * sum;
          squares[from + j * p + i] = factor * sum;
        }
      }
    }
    return squares;
  }
}
