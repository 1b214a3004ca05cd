package io.spoor.kernels.internal.dlm;

import io.spoor.kernels.internal.dlm.matrix.Rows;
import io.spoor.kernels.internal.support.Interrupts;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The backward passes over a {@link Filter}'s factors: means, scales and path draws. */
final class Smoother {
  private final Filter filter;
  private final int p;
  private final int steps;
  private final int series;
  private final double[] state;
  private final double[] noise;
  private final double[] both;

  /** F, where F'F is the scale of z given all data. */
  private final double[][] root;

  private final double[][] spread;
  private final double[][] stacked;
  private final double[][] earlier;

  Smoother(DlmArrays arrays, int series, Filter filter) {
    this.filter = filter;
    this.series = series;
    p = arrays.coefficients;
    steps = arrays.steps;
    state = new double[p];
    noise = new double[p];
    both = new double[2 * p];
    root = new double[p][p];
    spread = new double[p][2 * p];
    stacked = new double[2 * p][p];
    earlier = new double[p][p];
  }

  void means(double[] means) {
    for (int s = 0; s < series; s++) {
      Arrays.fill(state, 0);
      for (int t = steps - 1; t >= 0; t--) {
        stepBack(t, s, means, (s * steps + t) * p);
      }
    }
  }

  void sample(int which, long seed, long draw, double sd, double[] paths, int slot) {
    Draws.normals(seed, Draws.POSTERIOR, draw, sd, state, p);
    for (int t = steps - 1; t >= 0; t--) {
      stepBack(t, which, paths, (slot * steps + t) * p);
      if (t > 0) {
        Draws.normals(seed, Draws.POSTERIOR + (long) t * p, draw, sd, noise, p);
        Rows.addProduct(state, noise, filter.innovations[t], p);
      }
    }
  }

  /** Writes m + L z, and replaces z by h + J z. */
  private void stepBack(int t, int which, double[] out, int at) {
    Interrupts.countTurn(at / p, (long) p * (3 * p + 32));
    System.arraycopy(filter.centres[t][which], 0, both, 0, 2 * p);
    Rows.addProduct(both, state, filter.loadings[t], 2 * p);
    System.arraycopy(both, 0, out, at, p);
    System.arraycopy(both, p, state, 0, p);
  }

  void scales(double[] scales, double @Nullable [] lagOneScales) {
    Rows.clear(root);
    for (int i = 0; i < p; i++) {
      root[i][i] = 1;
    }
    for (int t = steps - 1; t >= 0; t--) {
      for (int i = 0; i < p; i++) {
        Interrupts.countTurn(t * p + i, 8L * p * p);
        Arrays.fill(spread[i], 0);
        for (int k = i; k < p; k++) {
          Rows.addScaled(spread[i], root[i][k], filter.loadings[t][k], 0, 2 * p);
        }
        System.arraycopy(spread[i], p, stacked[i], 0, p);
        System.arraycopy(filter.innovations[t][i], 0, stacked[p + i], 0, p);
      }
      Rows.crossProduct(spread, spread, scales, t * p * p);
      if (t > 0 && lagOneScales != null) {
        Rows.clear(earlier);
        for (int i = 0; i < p; i++) {
          Interrupts.countTurn(i, (long) p * p);
          Rows.addProduct(earlier[i], stacked[i], filter.loadings[t - 1], p);
        }
        Rows.crossProduct(earlier, spread, lagOneScales, (t - 1) * p * p);
      }
      Rows.clear(root);
      Rows.eliminate(root, stacked, 2 * p, p, both);
    }
  }
}
