package io.spoor.hmm;

import io.spoor.internal.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;

/**
 * The long-run shares of the states when the moves follow the time of day. At any hour they are the
 * stationary distribution of the product of one day's matrices that ends there (periodic
 * stationarity; Koslik and others). A day of very many rows is taken in runs that share a matrix.
 */
final class DailyCycle {
  private static final double SECONDS_PER_DAY = 86_400;
  private static final int MOST_MATRICES = 24;

  private final HmmStructure structure;
  private final List<DesignRow> rows;
  private final long repeats;
  private final boolean isAveraged;

  /**
   * Lays out the day.
   *
   * @param interval the seconds between rows
   * @param hour the hour at which the shares are wanted, or NaN for their mean over the day
   */
  DailyCycle(
      HmmStructure structure, double interval, double hour, DoubleFunction<DesignRow> rowAtHour) {
    this.structure = structure;
    long steps = Math.max(1, Math.round(SECONDS_PER_DAY / interval));
    int count = (int) Math.min(steps, MOST_MATRICES);
    repeats = Math.round((double) steps / count);
    isAveraged = Double.isNaN(hour);
    double span = 24.0 / count;
    // A run's matrix is that of its middle row.
    double last = (isAveraged ? 0 : hour) - span * (repeats - 1) / (2 * repeats);
    rows =
        IntStream.range(0, count)
            .mapToObj(i -> rowAtHour.apply(last - span * (count - 1 - i)))
            .toList();
  }

  double[] shares(double[] vector) {
    int states = structure.states;
    MarkovChain chain = new MarkovChain(states);
    double[][][] runs = new double[rows.size()][states][];

    for (int i = 0; i < runs.length; i++) {
      structure.setChain(chain, rows.get(i), vector);
      Arrays.setAll(runs[i], from -> chain.movesFrom(from).clone());
      runs[i] = power(runs[i], repeats);
    }
    double[][] day = Arrays.stream(runs).reduce(DailyCycle::times).orElseThrow();
    double[][] shares = {chain.stationaryOf(day).clone()};
    if (!isAveraged) {
      return shares[0];
    }
    double[] mean = new double[states];
    for (double[][] run : runs) {
      shares = times(shares, run);
      Vectors.addScaled(mean, 1.0 / runs.length, shares[0]);
    }
    return mean;
  }

  private static double[][] power(double[][] matrix, long exponent) {
    if (exponent == 1) {
      return matrix;
    }
    double[][] half = power(matrix, exponent / 2);
    return exponent % 2 == 0 ? times(half, half) : times(times(half, half), matrix);
  }

  private static double[][] times(double[][] left, double[][] right) {
    double[][] product = new double[left.length][right.length];
    for (int i = 0; i < left.length; i++) {
      for (int k = 0; k < right.length; k++) {
        Vectors.addScaled(product[i], left[i][k], right[k]);
      }
    }
    return product;
  }
}
