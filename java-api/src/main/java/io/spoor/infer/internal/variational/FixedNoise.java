package io.spoor.infer.internal.variational;

import io.spoor.internal.Matrices;
import io.spoor.internal.RandomStream;
import io.spoor.internal.Vectors;

/**
 * The standard normal draws on which the lower bound is estimated. They come in opposite pairs and
 * have exactly unit covariance, so the estimate is exact for a normal target, and only departures
 * from normality add Monte Carlo error. Large mean-field fits get exact variances alone.
 */
public final class FixedNoise {
  /** A fixed number of blocks keeps the order of summation independent of the threads. */
  public static final int BLOCKS = 8;

  private static final int MIN_PAIRS = 256;

  private FixedNoise() {}

  /** Returns the draws, indexed by block, draw and coordinate. */
  public static double[][][] draw(int dimension, boolean fullRank, RandomStream random) {
    int pairs = fullRank ? Math.max(MIN_PAIRS, 2 * dimension) : MIN_PAIRS;
    int perBlock = (pairs + BLOCKS - 1) / BLOCKS;
    double[][] rows = new double[perBlock * BLOCKS][dimension];
    for (double[] row : rows) {
      random.fillGaussian(row);
    }
    standardize(rows, dimension);
    double[][][] blocks = new double[BLOCKS][2 * perBlock][];
    for (int n = 0; n < rows.length; n++) {
      double[] opposite = rows[n].clone();
      Vectors.scale(rows[n], Math.sqrt(rows.length));
      Vectors.scale(opposite, -Math.sqrt(rows.length));
      blocks[n / perBlock][2 * (n % perBlock)] = rows[n];
      blocks[n / perBlock][2 * (n % perBlock) + 1] = opposite;
    }
    return blocks;
  }

  /** Gives the columns unit length, and makes them orthogonal if there are rows enough. */
  private static void standardize(double[][] rows, int dimension) {
    double[][] root =
        dimension < rows.length
            ? Matrices.cholesky(Matrices.sumOfOuterProducts(rows, dimension))
            : null;
    if (root != null) {
      for (double[] row : rows) {
        Matrices.solveLower(root, row);
      }
      return;
    }
    double[] squares = Matrices.columnSquares(rows);
    for (double[] row : rows) {
      for (int i = 0; i < dimension; i++) {
        row[i] /= Math.sqrt(squares[i]);
      }
    }
  }
}
