package io.spoor.infer.internal.nuts;

import io.spoor.infer.internal.nuts.Chain.MetricForm;
import io.spoor.internal.CovarianceFactor;
import io.spoor.internal.Matrices;
import io.spoor.internal.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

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
  private static final double DENSE_PRIOR_DRAWS = 0.5;

  /** The weight, in draws, of the diagonal metric in a low-rank estimate. */
  private static final double LOW_RANK_PRIOR_DRAWS = 1;

  /** The cost of a low-rank estimate grows as the cube of the draws that it uses. */
  private static final int MAX_LOW_RANK_DRAWS = 100;

  /** A direction is kept if the diagonal metric misses its variance by more than this factor. */
  private static final double MIN_VARIANCE_RATIO = 2;

  private static final double MIN_CONFIRMED_RATIO = 1.5;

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
  CovarianceFactor closeWindow(CovarianceFactor previous, MetricForm form) {
    double[][] draws = centred(positions);
    double[][] slopes = centred(gradients);
    positions.subList(0, inOlderWindow).clear();
    gradients.subList(0, inOlderWindow).clear();
    inOlderWindow = positions.size();
    if (form == MetricForm.DENSE) {
      return dense(draws, slopes, previous);
    }
    CovarianceFactor.Diagonal diagonal = diagonal(draws, slopes, previous);
    return form == MetricForm.LOW_RANK ? lowRank(draws, slopes, diagonal) : diagonal;
  }

  /** Each scale is sqrt(sd of draws / sd of gradients). */
  private CovarianceFactor.Diagonal diagonal(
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
   * Works where the previous metric is the identity, so directions that a short window has not seen
   * keep what was learnt before.
   */
  private CovarianceFactor dense(double[][] draws, double[][] slopes, CovarianceFactor previous) {
    whiten(draws, slopes, previous);
    double[][] axes = axesOfGeometricMean(draws, slopes, DENSE_PRIOR_DRAWS);
    if (axes == null) {
      return previous;
    }
    for (double[] axis : axes) {
      previous.times(axis.clone(), axis);
    }
    double[][] lower = Matrices.cholesky(Matrices.sumOfOuterProducts(axes, dimension));
    return lower == null ? previous : new CovarianceFactor.Triangular(lower);
  }

  /**
   * Corrects a diagonal metric within the span of the draws and gradients, outside which they say
   * nothing, and keeps only the axes along which the correction is large, as nuts-rs does. With
   * fewer draws than dimensions, chance alone gives large corrections, so each axis is found with
   * the later draws and must be confirmed by the earlier ones.
   */
  private CovarianceFactor lowRank(
      double[][] draws, double[][] slopes, CovarianceFactor.Diagonal diagonal) {
    whiten(draws, slopes, diagonal);
    int heldOut = Math.max(draws.length / 4, draws.length - MAX_LOW_RANK_DRAWS);
    double[][] laterDraws = Arrays.copyOfRange(draws, heldOut, draws.length);
    double[][] laterSlopes = Arrays.copyOfRange(slopes, heldOut, draws.length);
    double[][] basis =
        Matrices.orthonormalBasis(
            Stream.concat(Arrays.stream(laterDraws), Arrays.stream(laterSlopes))
                .toArray(double[][]::new));
    double[][] roots =
        axesOfGeometricMean(
            project(laterDraws, basis), project(laterSlopes, basis), LOW_RANK_PRIOR_DRAWS);
    if (roots == null) {
      return diagonal;
    }
    List<Matrices.Eigenpair> kept = new ArrayList<>();
    for (Matrices.Eigenpair pair :
        Matrices.eigenpairs(Matrices.sumOfOuterProducts(roots, basis.length))) {
      if (!(pair.value() > 0 && Math.abs(Math.log(pair.value())) > Math.log(MIN_VARIANCE_RATIO))) {
        continue;
      }
      double[] axis = new double[dimension];
      for (int j = 0; j < basis.length; j++) {
        Vectors.addScaled(axis, pair.vector()[j], basis[j]);
      }
      double earlier = varianceAlong(axis, draws, slopes, heldOut);
      double variance = varianceAlong(axis, draws, slopes, draws.length);
      if ((pair.value() > 1 ? earlier : 1 / earlier) > MIN_CONFIRMED_RATIO
          && variance > 0
          && Double.isFinite(variance)) {
        kept.add(new Matrices.Eigenpair(variance, axis));
      }
    }
    return new CovarianceFactor.LowRank(
        diagonal,
        kept.stream().map(Matrices.Eigenpair::vector).toArray(double[][]::new),
        kept.stream().mapToDouble(pair -> Math.sqrt(pair.value())).toArray());
  }

  /** Returns the sd of the first draws over that of their gradients, along an axis. */
  private static double varianceAlong(
      double[] axis, double[][] draws, double[][] slopes, int count) {
    double drawSquares = 0;
    double gradientSquares = 0;
    for (int n = 0; n < count; n++) {
      drawSquares += Math.pow(Vectors.dot(axis, draws[n]), 2);
      gradientSquares += Math.pow(Vectors.dot(axis, slopes[n]), 2);
    }
    return Math.sqrt(drawSquares / gradientSquares);
  }

  /**
   * Returns vectors whose outer products sum to S, or null if the arithmetic breaks down. Both
   * covariances are shrunk towards the identity. With G = R R', S = R'^-1 (R' X R)^(1/2) R^-1.
   */
  private static double @Nullable [][] axesOfGeometricMean(
      double[][] draws, double[][] slopes, double priorDraws) {
    double[][] drawRoot = Matrices.cholesky(shrunkScatter(draws, priorDraws));
    double[][] gradientRoot = Matrices.cholesky(shrunkScatter(slopes, priorDraws));
    if (drawRoot == null || gradientRoot == null) {
      return null;
    }
    // With X = C C', R' X R is the sum of the outer products of the columns of R' C.
    int size = drawRoot.length;
    double[][] columns = new double[size][size];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j <= i; j++) {
        Vectors.addScaled(columns[j], drawRoot[i][j], gradientRoot[i]);
      }
    }
    double[][] product = Matrices.sumOfOuterProducts(columns, size);
    if (!Arrays.stream(product).allMatch(Vectors::isFinite)) {
      return null;
    }
    Matrices.Eigenpair[] pairs = Matrices.eigenpairs(product);
    double[][] axes = new double[size][];
    for (int k = 0; k < size; k++) {
      axes[k] = pairs[k].vector();
      Vectors.scale(axes[k], Math.sqrt(Math.sqrt(pairs[k].value())));
      Matrices.solveLowerTransposed(gradientRoot, axes[k]);
    }
    return Arrays.stream(axes).allMatch(Vectors::isFinite) ? axes : null;
  }

  private static void whiten(double[][] draws, double[][] slopes, CovarianceFactor metric) {
    for (int n = 0; n < draws.length; n++) {
      metric.solve(draws[n]);
      metric.transposedTimes(slopes[n].clone(), slopes[n]);
    }
  }

  private static double[][] project(double[][] rows, double[][] basis) {
    double[][] projected = new double[rows.length][basis.length];
    for (int n = 0; n < rows.length; n++) {
      for (int j = 0; j < basis.length; j++) {
        projected[n][j] = Vectors.dot(rows[n], basis[j]);
      }
    }
    return projected;
  }

  private static double[][] shrunkScatter(double[][] rows, double priorDraws) {
    double[][] scatter = Matrices.sumOfOuterProducts(rows, rows[0].length);
    for (int i = 0; i < scatter.length; i++) {
      scatter[i][i] += priorDraws;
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
