package io.spoor.infer.internal.nuts;

import io.spoor.internal.CovarianceFactor;
import io.spoor.internal.Matrices;
import io.spoor.internal.Vectors;
import java.util.ArrayList;
import java.util.List;

/**
 * Learns the metric from the draws and gradients of the last two windows.
 *
 * <p>The inverse metric S solves S G S = X, for the covariances X of the draws and G of the
 * gradients: the geometric mean of X and the inverse of G. It minimises the Fisher divergence from
 * a standard normal, and is exact for a normal target however poorly the draws cover it.
 */
final class MetricEstimator {
  /** Limits a scale's change, as a gradient that is almost constant says little about it. */
  private static final double MAX_CHANGE = 1e4;

  /** The weight, in draws, of the previous metric in a dense estimate. */
  private static final double PRIOR_DRAWS = 0.5;

  private final int dimension;
  private final List<double[]> positions = new ArrayList<>();
  private final List<double[]> gradients = new ArrayList<>();
  private int inOlderWindow;

  MetricEstimator(int dimension) {
    this.dimension = dimension;
  }

  void add(Tree.State state) {
    positions.add(state.position.clone());
    gradients.add(state.gradient.clone());
  }

  /** Returns the next metric, and forgets the older window. A dense metric must stay dense. */
  CovarianceFactor closeWindow(CovarianceFactor previous, boolean dense) {
    double[][] draws = centred(positions);
    double[][] slopes = centred(gradients);
    positions.subList(0, inOlderWindow).clear();
    gradients.subList(0, inOlderWindow).clear();
    inOlderWindow = positions.size();
    return dense ? dense(draws, slopes, previous) : diagonal(draws, slopes, previous);
  }

  /** Each scale is sqrt(sd of draws / sd of gradients). */
  private CovarianceFactor diagonal(
      double[][] draws, double[][] slopes, CovarianceFactor previous) {
    double[] drawSquares = Matrices.columnSquares(draws);
    double[] gradientSquares = Matrices.columnSquares(slopes);
    double[] scales = previous.covariance()[0];
    for (int i = 0; i < dimension; i++) {
      double old = Math.sqrt(scales[i]);
      double scale = Math.sqrt(Math.sqrt(drawSquares[i] / gradientSquares[i]));
      scales[i] =
          scale > 0 && Double.isFinite(scale)
              ? Math.max(old / MAX_CHANGE, Math.min(old * MAX_CHANGE, scale))
              : old;
    }
    return new CovarianceFactor.Diagonal(scales);
  }

  /**
   * Works where the previous metric is the identity, and shrinks both covariances towards it, so
   * directions that a short window has not seen keep what was learnt before. With G = R R', the
   * solution is S = R'^-1 (R' X R)^(1/2) R^-1.
   */
  private CovarianceFactor dense(double[][] draws, double[][] slopes, CovarianceFactor previous) {
    for (int n = 0; n < draws.length; n++) {
      previous.solve(draws[n]);
      previous.transposedTimes(slopes[n].clone(), slopes[n]);
    }
    double[][] drawRoot = Matrices.cholesky(shrunkScatter(draws));
    double[][] gradientRoot = Matrices.cholesky(shrunkScatter(slopes));
    if (drawRoot == null || gradientRoot == null) {
      return previous;
    }
    double[][] product = congruence(gradientRoot, drawRoot);
    for (double[] row : product) {
      if (!Vectors.isFinite(row)) {
        return previous;
      }
    }
    Matrices.Eigenpair[] eigen = Matrices.eigenpairs(product);
    double[][] axes = new double[dimension][dimension];
    for (int k = 0; k < dimension; k++) {
      double[] axis = eigen[k].vector();
      Vectors.scale(axis, Math.sqrt(Math.sqrt(eigen[k].value())));
      Matrices.solveLowerTransposed(gradientRoot, axis);
      previous.times(axis, axes[k]);
    }
    double[][] lower = Matrices.cholesky(Matrices.sumOfOuterProducts(axes, dimension));
    return lower == null ? previous : new CovarianceFactor.Triangular(lower);
  }

  /** Returns R' X R, where X = C C', as the outer products of the columns of R' C. */
  private double[][] congruence(double[][] gradientRoot, double[][] drawRoot) {
    double[][] columns = new double[dimension][dimension];
    for (int i = 0; i < dimension; i++) {
      for (int j = 0; j <= i; j++) {
        Vectors.addScaled(columns[j], drawRoot[i][j], gradientRoot[i]);
      }
    }
    return Matrices.sumOfOuterProducts(columns, dimension);
  }

  private double[][] shrunkScatter(double[][] rows) {
    double[][] scatter = Matrices.sumOfOuterProducts(rows, dimension);
    for (int i = 0; i < dimension; i++) {
      scatter[i][i] += PRIOR_DRAWS;
    }
    return scatter;
  }

  /** Subtracts the first row before the mean, so that a chain which never moved gives zeros. */
  private double[][] centred(List<double[]> rows) {
    double[][] centred = new double[rows.size()][];
    double[] sum = new double[dimension];
    for (int n = 0; n < centred.length; n++) {
      centred[n] = rows.get(n).clone();
      Vectors.addScaled(centred[n], -1, rows.get(0));
      Vectors.addScaled(sum, 1, centred[n]);
    }
    for (double[] row : centred) {
      Vectors.addScaled(row, -1.0 / centred.length, sum);
    }
    return centred;
  }
}
