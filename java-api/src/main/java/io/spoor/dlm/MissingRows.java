package io.spoor.dlm;

import io.spoor.InputException;
import io.spoor.dlm.internal.CoefficientMoments;
import io.spoor.internal.Matrices;
import io.spoor.internal.Parallel;
import io.spoor.kernels.dlm.DlmDesign;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The rows of a design that have no outcome. With dense V, such a row's noise is regressed on that
 * of its step's observed rows o: for k = V[o,o]^-1 V[o,u], its outcome is k'y[o] + (x -
 * X[o]'k)'beta plus noise of scale V[u,u] - k'V[o,u].
 */
final class MissingRows {
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Row(int index, int step, int[] neighbours, double[] weights, double noise) {}

  private final DlmDesign design;
  private final double[] outcomes;
  private final List<Row> rows = new ArrayList<>();

  MissingRows(DlmDesign design, double[] outcomes) {
    this.design = design;
    this.outcomes = outcomes;
    int[] offsets = design.offsets();
    double[] noise = design.noiseScales();
    int[] noNeighbours = {};
    double[] noWeights = {};
    for (int t = 0, from = 0; t < design.steps(); t++) {
      if (design.noise() == DlmDesign.Noise.DENSE) {
        addCorrelated(t, offsets[t], noise, from);
        from += design.rows(t) * design.rows(t);
        continue;
      }
      for (int row = offsets[t]; row < offsets[t + 1]; row++) {
        if (Double.isNaN(outcomes[row])) {
          rows.add(new Row(row, t, noNeighbours, noWeights, noise.length == 0 ? 1 : noise[row]));
        }
      }
    }
  }

  private void addCorrelated(int step, int first, double[] noise, int from) {
    int n = design.rows(step);
    int[] seen = IntStream.range(0, n).filter(i -> !Double.isNaN(outcomes[first + i])).toArray();
    if (seen.length == n) {
      return;
    }
    Parallel.checkInterrupt();
    double[][] block = new double[seen.length][];
    Arrays.setAll(block, i -> pick(noise, from + seen[i] * n, seen));
    double[][] lower = Matrices.cholesky(block);
    int[] neighbours = IntStream.of(seen).map(i -> first + i).toArray();
    for (int u = 0; u < n; u++) {
      if (Double.isNaN(outcomes[first + u])) {
        double[] weights = pick(noise, from + u * n, seen);
        if (lower != null) {
          Matrices.solveLower(lower, weights);
        }
        double rest = noise[from + u * n + u] - Arrays.stream(weights).map(w -> w * w).sum();
        if (lower == null || !(rest > 0)) {
          throw new InputException("V[" + step + "] is not positive definite.");
        }
        Matrices.solveLowerTransposed(lower, weights);
        rows.add(new Row(first + u, step, neighbours, weights, rest));
      }
    }
  }

  private static double[] pick(double[] values, int from, int[] chosen) {
    return IntStream.of(chosen).mapToDouble(i -> values[from + i]).toArray();
  }

  int size() {
    return rows.size();
  }

  Marginals marginals(CoefficientMoments moments, double shape, double rate) {
    double[] means = new double[size()];
    double[] relativeVariances = new double[size()];
    double[] matrix = design.matrix();
    for (int i = 0; i < size(); i++) {
      Row row = rows.get(i);
      double[] x = design.row(row.index);
      for (int k = 0; k < row.weights.length; k++) {
        means[i] += row.weights[k] * outcomes[row.neighbours[k]];
        for (int j = 0; j < x.length; j++) {
          x[j] -= row.weights[k] * matrix[row.neighbours[k] * x.length + j];
        }
      }
      means[i] += moments.meanOf(row.step, x, 0);
      relativeVariances[i] = moments.scaleOf(row.step, x, 0) + row.noise;
    }
    return Marginals.normalGamma(means, relativeVariances, shape, rate);
  }

  /** Turns a draw of every row's outcome into one of the missing rows, given the observed. */
  double[] condition(double[] simulated) {
    double[] draw = new double[size()];
    for (int i = 0; i < draw.length; i++) {
      Row row = rows.get(i);
      draw[i] = simulated[row.index];
      for (int k = 0; k < row.weights.length; k++) {
        draw[i] += row.weights[k] * (outcomes[row.neighbours[k]] - simulated[row.neighbours[k]]);
      }
    }
    return draw;
  }
}
