package io.spoor.flow.internal;

import io.spoor.internal.Matrices;
import io.spoor.internal.Parallel;
import io.spoor.internal.Vectors;
import java.util.Arrays;
import java.util.Objects;

/**
 * A least-squares fit of standardized points to standardized summaries, and the Cholesky factor of
 * its residuals' covariance. Taking both out leaves the flow only what is not linear and normal.
 */
final class PilotRegression {
  /** Added to correlations, so that constant and collinear summaries do no harm. */
  private static final double RIDGE = 1e-10;

  private final double[][] slopes;
  private final double[][] residualRoot;
  private final double[][] summaryRoot;
  private double farthest;

  private PilotRegression(double[][] slopes, double[][] residualRoot, double[][] summaryRoot) {
    this.slopes = slopes;
    this.residualRoot = residualRoot;
    this.summaryRoot = summaryRoot;
  }

  /** Fits the regression, and overwrites the points with their residuals. */
  static PilotRegression fit(double[][] points, double[][] summaries) {
    double[][] summaryRoot = root(summaries, RIDGE);
    double[][] slopes = new double[points[0].length][summaries[0].length];
    for (int n = 0; n < points.length; n++) {
      for (int i = 0; i < slopes.length; i++) {
        Vectors.addScaled(slopes[i], points[n][i] / points.length, summaries[n]);
      }
    }
    for (double[] slope : slopes) {
      Matrices.solveLower(summaryRoot, slope);
      Matrices.solveLowerTransposed(summaryRoot, slope);
    }
    for (int n = 0; n < points.length; n++) {
      Parallel.checkInterrupt();
      for (int i = 0; i < slopes.length; i++) {
        points[n][i] -= Vectors.dot(slopes[i], summaries[n]);
      }
    }
    PilotRegression fit = new PilotRegression(slopes, root(points, 1e-28), summaryRoot);
    fit.farthest = Arrays.stream(summaries).mapToDouble(fit::distance).max().orElseThrow();
    return fit;
  }

  private static double[][] root(double[][] rows, double floor) {
    double[][] covariance = Matrices.sumOfOuterProducts(rows, rows[0].length);
    for (int i = 0; i < covariance.length; i++) {
      Vectors.scale(covariance[i], 1.0 / rows.length);
      covariance[i][i] += RIDGE * covariance[i][i] + floor;
    }
    return Objects.requireNonNull(Matrices.cholesky(covariance));
  }

  static PilotRegression read(ByteSource in, int dimension, int width) {
    PilotRegression fit =
        new PilotRegression(in.rows(i -> width), readRoot(in, dimension), readRoot(in, width));
    fit.farthest = in.number();
    ByteSource.require(fit.slopes.length == dimension);
    return fit;
  }

  private static double[][] readRoot(ByteSource in, int size) {
    double[][] root = in.rows(i -> i + 1);
    ByteSource.require(
        root.length == size && Arrays.stream(root).allMatch(row -> row[row.length - 1] > 0));
    return root;
  }

  void write(ByteSink out) {
    out.rows(slopes).rows(residualRoot).rows(summaryRoot).number(farthest);
  }

  /** Returns the point that a summary predicts. */
  double[] predict(double[] summary) {
    double[] point = new double[slopes.length];
    Arrays.setAll(point, i -> Vectors.dot(slopes[i], summary));
    return point;
  }

  void whiten(double[] residual) {
    Matrices.solveLower(residualRoot, residual);
  }

  /** Undoes {@link #whiten}. */
  void colour(double[] white) {
    for (int i = white.length - 1; i >= 0; i--) {
      white[i] = Vectors.dot(residualRoot[i], white);
    }
  }

  double logDeterminant() {
    return Arrays.stream(residualRoot).mapToDouble(row -> Math.log(row[row.length - 1])).sum();
  }

  /** Compares a summary's Mahalanobis distance with the pilot's largest. */
  boolean isFamiliar(double[] summary) {
    return distance(summary) <= 1.25 * farthest + 1;
  }

  private double distance(double[] summary) {
    double[] white = summary.clone();
    Matrices.solveLower(summaryRoot, white);
    return Math.sqrt(Vectors.dot(white, white));
  }
}
