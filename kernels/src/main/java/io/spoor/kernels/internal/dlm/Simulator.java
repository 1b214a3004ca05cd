package io.spoor.kernels.internal.dlm;

import io.spoor.kernels.dlm.DlmDesign.Noise;
import io.spoor.kernels.internal.dlm.matrix.Rows;
import io.spoor.kernels.internal.support.Interrupts;

/** Draws paths from the prior, and outcomes given a path, for a known variance. */
final class Simulator {
  private final DlmArrays arrays;
  private final int p;
  private final double[] state;
  private final double[] noise;

  Simulator(DlmArrays arrays) {
    this.arrays = arrays;
    p = arrays.coefficients;
    state = new double[p];
    noise = new double[Math.max(p, arrays.mostRows())];
  }

  void path(long seed, long draw, double sd, double[] paths, int slot) {
    Draws.normals(seed, Draws.PRIOR, draw, sd, noise, p);
    for (int j = 0; j < p; j++) {
      state[j] = arrays.priorMean[j] + mixed(arrays.priorRoot, j, p);
    }
    for (int t = 0; t < arrays.steps; t++) {
      Interrupts.countTurn(slot * arrays.steps + t, (long) p * (p + 32));
      Draws.normals(seed, Draws.PRIOR + (t + 1L) * p, draw, sd, noise, p);
      int at = (slot * arrays.steps + t) * p;
      int transition = arrays.start(arrays.transitions, t);
      int root = arrays.start(arrays.evolutionRoots, t);
      for (int j = 0; j < p; j++) {
        double mean =
            arrays.transitions.length == 0
                ? state[j]
                : Rows.dot(arrays.transitions, transition + j * p, state, p);
        paths[at + j] = mean + mixed(arrays.evolutionRoots, root + j, j + 1);
      }
      System.arraycopy(paths, at, state, 0, p);
    }
  }

  /** Returns the product of the noise and the top of a root's column. */
  private double mixed(double[] roots, int column, int count) {
    double sum = 0;
    for (int i = 0; i < count; i++) {
      sum += roots[column + i * p] * noise[i];
    }
    return sum;
  }

  void outcomes(long seed, long draw, double sd, double[] paths, double[] outcomes, int slot) {
    for (int t = 0, root = 0; t < arrays.steps; t++) {
      int first = arrays.offsets[t];
      int count = arrays.rows(t);
      System.arraycopy(paths, (slot * arrays.steps + t) * p, state, 0, p);
      Draws.normals(seed, Draws.OUTCOMES + first, draw, sd, noise, count);
      for (int i = 0; i < count; i++) {

        Interrupts.countTurn(
            slot * arrays.rows + first + i, p + 32L + (arrays.noise == Noise.DENSE ? count : 0));
        double error =
            switch (arrays.noise) {
              case IDENTITY -> noise[i];
              case DIAGONAL -> arrays.noiseRoots[first + i] * noise[i];
              case DENSE -> Rows.dot(arrays.noiseRoots, root + i * count, noise, i + 1);
            };
        outcomes[slot * arrays.rows + first + i] =
            Rows.dot(arrays.design, (first + i) * p, state, p) + error;
      }
      root += count * count;
    }
  }
}
