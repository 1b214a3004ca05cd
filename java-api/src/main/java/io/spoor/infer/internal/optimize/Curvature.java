package io.spoor.infer.internal.optimize;

import io.spoor.internal.Differentiable;
import io.spoor.internal.Matrices;
import io.spoor.internal.RandomStream;
import io.spoor.internal.Vectors;
import java.util.ArrayList;
import java.util.List;

/**
 * The normal approximation at a mode, split into the directions that the density determines and
 * those it does not: a coordinate that has run off to a boundary, or a ridge.
 *
 * <p>Small curvature alone cannot tell a boundary from large units. So a direction counts as
 * determined only if the density really falls on both sides as its curvature predicts.
 */
public final class Curvature {
  /** The distance of that test, in standard deviations, and the factor by which it may miss. */
  private static final double PROBE = 0.1;

  private static final double PROBE_TOLERANCE = 4;

  /** Eigenvalues of the information, scaled to a unit diagonal, below these are lost or tested. */
  private static final double SINGULAR = 1e-9;

  private static final double DOUBTFUL = 1e-3;

  /**
   * The share of its standard error by which an undetermined direction may move a determined
   * quantity.
   */
  private static final double MAX_UNDETERMINED_SHARE = 1e-3;

  private final int dimension;
  private final double[] scales;
  private final List<double[]> axes = new ArrayList<>();
  private final List<double[]> undetermined = new ArrayList<>();

  /** Measures the curvature with about four gradients for each coordinate. */
  public Curvature(Differentiable density, double[] mode) {
    dimension = mode.length;
    scales = new double[dimension];
    double height = density.evaluateChecked(mode, new double[dimension]);
    double[][] information = new double[dimension][];
    List<Integer> interior = new ArrayList<>();
    for (int i = 0; i < dimension; i++) {
      information[i] = Differences.informationRow(density, mode, i);
      double[] axis = new double[dimension];
      axis[i] = 1 / Math.sqrt(information[i][i]);
      if (fallsAsPredicted(density, mode, height, axis)) {
        interior.add(i);
      } else {
        axis[i] = 1;
        undetermined.add(axis);
      }
      scales[i] = axis[i];
    }
    Matrices.Eigenpair[] eigen = Matrices.eigenpairs(standardized(information, interior));
    for (int k = 0; k < interior.size(); k++) {
      double[] vector = eigen[k].vector();
      double[] direction = new double[dimension];
      for (int i = 0; i < vector.length; i++) {
        direction[interior.get(i)] = vector[i] * scales[interior.get(i)];
      }
      double value = eigen[k].value();
      double[] axis = direction.clone();
      Vectors.scale(axis, 1 / Math.sqrt(value));
      if (value > DOUBTFUL || (value > SINGULAR && fallsAsPredicted(density, mode, height, axis))) {
        axes.add(axis);
      } else {
        undetermined.add(direction);
      }
    }
  }

  /** Returns whether every direction is determined. */
  public boolean isRegular() {
    return undetermined.isEmpty();
  }

  /** Returns a coordinate's standard deviation given the others, or 1 if it is undetermined. */
  public double scale(int coordinate) {
    return scales[coordinate];
  }

  /**
   * Returns the delta-method standard error of a quantity with this gradient and an independent
   * error from elsewhere, or NaN if it depends on an undetermined direction.
   */
  public double standardError(double[] gradient, double otherError) {
    double error = Math.hypot(projectedLength(axes, gradient), otherError);
    return isRegular() || projectedLength(undetermined, gradient) < MAX_UNDETERMINED_SHARE * error
        ? error
        : Double.NaN;
  }

  /** Returns Newton's step for a gradient, within the determined directions. */
  public double[] newtonStep(double[] gradient) {
    double[] step = new double[dimension];
    for (double[] axis : axes) {
      Vectors.addScaled(step, Vectors.dot(axis, gradient), axis);
    }
    return step;
  }

  /** Adds a draw from the approximation's determined directions to a point. */
  public void perturb(double[] point, RandomStream random) {
    for (double[] axis : axes) {
      Vectors.addScaled(point, random.nextGaussian(), axis);
    }
  }

  /** Returns the covariance, made complete with a nominal scale for each undetermined direction. */
  public double[][] completedCovariance() {
    List<double[]> all = new ArrayList<>(axes);
    all.addAll(undetermined);
    return Matrices.sumOfOuterProducts(all.toArray(new double[0][]), dimension);
  }

  private double[][] standardized(double[][] information, List<Integer> interior) {
    double[][] matrix = new double[interior.size()][interior.size()];
    for (int a = 0; a < matrix.length; a++) {
      for (int b = 0; b < matrix.length; b++) {
        int i = interior.get(a);
        int j = interior.get(b);
        matrix[a][b] = (information[i][j] + information[j][i]) / 2 * (scales[i] * scales[j]);
      }
    }
    return matrix;
  }

  private static boolean fallsAsPredicted(
      Differentiable density, double[] mode, double height, double[] axis) {
    double[] gradient = new double[mode.length];
    double total = 0;
    for (int side = -1; side <= 1; side += 2) {
      double[] point = mode.clone();
      Vectors.addScaled(point, side * PROBE, axis);
      total += height - density.evaluateChecked(point, gradient);
    }
    // Summing the sides cancels any slope that the optimiser left.
    double ratio = total / (PROBE * PROBE);
    return ratio > 1 / PROBE_TOLERANCE && ratio < PROBE_TOLERANCE;
  }

  private static double projectedLength(List<double[]> directions, double[] gradient) {
    double length = 0;
    for (double[] direction : directions) {
      length = Math.hypot(length, Vectors.dot(direction, gradient));
    }
    return length;
  }
}
