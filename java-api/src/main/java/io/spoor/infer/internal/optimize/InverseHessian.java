package io.spoor.infer.internal.optimize;

import io.spoor.internal.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The L-BFGS estimate of the inverse of minus the Hessian. It starts from a diagonal that is itself
 * updated (Gilbert and Lemarechal, 1989, equation 4.9), which copes with bad scaling.
 */
final class InverseHessian {
  private final int memory;
  private final List<double[]> moves = new ArrayList<>();
  private final List<double[]> drops = new ArrayList<>();
  private final double[] diagonal;
  private final double[] curvatures;
  private final double[] weights;

  InverseHessian(int dimension, int memory) {
    this.memory = memory;
    diagonal = new double[dimension];
    curvatures = new double[memory];
    weights = new double[memory];
    forget();
  }

  boolean isEmpty() {
    return moves.isEmpty();
  }

  void forget() {
    moves.clear();
    drops.clear();
    Arrays.fill(diagonal, 1);
  }

  /** Takes over a move and the drop in gradient along it, unless they show no concavity. */
  void learn(double[] move, double[] drop) {
    double curvature = Vectors.dot(move, drop);
    if (!(curvature > Double.MIN_NORMAL && Double.isFinite(curvature))) {
      return;
    }
    if (moves.size() == memory) {
      moves.remove(0);
      drops.remove(0);
      System.arraycopy(curvatures, 1, curvatures, 0, memory - 1);
    }
    curvatures[moves.size()] = curvature;
    moves.add(move);
    drops.add(drop);
    updateDiagonal(move, drop, curvature);
  }

  /** Writes the quasi-Newton step for a gradient, by the two-loop recursion. */
  void times(double[] gradient, double[] step) {
    Vectors.copy(gradient, step);
    for (int k = moves.size() - 1; k >= 0; k--) {
      weights[k] = Vectors.dot(moves.get(k), step) / curvatures[k];
      Vectors.addScaled(step, -weights[k], drops.get(k));
    }
    for (int i = 0; i < step.length; i++) {
      step[i] *= diagonal[i];
    }
    for (int k = 0; k < moves.size(); k++) {
      double correction = weights[k] - Vectors.dot(drops.get(k), step) / curvatures[k];
      Vectors.addScaled(step, correction, moves.get(k));
    }
  }

  private void updateDiagonal(double[] move, double[] drop, double curvature) {
    double dropNorm = 0;
    double moveNorm = 0;
    for (int i = 0; i < diagonal.length; i++) {
      dropNorm += drop[i] * drop[i] * diagonal[i];
      moveNorm += move[i] * move[i] / diagonal[i];
    }
    for (int i = 0; i < diagonal.length; i++) {
      double unexplained = 1 - move[i] * move[i] / diagonal[i] / moveNorm;
      double updated = curvature / (dropNorm * unexplained / diagonal[i] + drop[i] * drop[i]);
      if (updated > 0 && Double.isFinite(updated)) {
        diagonal[i] = updated;
      }
    }
  }
}
