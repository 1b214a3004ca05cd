package io.spoor.hmm;

import io.spoor.model.internal.DesignBlock;
import io.spoor.model.internal.Spline;
import org.jspecify.annotations.Nullable;

/**
 * The coordinates of one predictor's random effect or spline: a normal weight for each level, or
 * for each of the spline's {@linkplain Spline#shapes shapes}.
 *
 * <p>A weight is its coordinate over sqrt(information + 1 / sd^2), where the information is roughly
 * what the data say of it. So a weight of which they say little is non-centred, one that they pin
 * down is centred, and neither makes a funnel with the sd. With no information the coordinate is
 * standard normal, as Laplace's method wants it.
 */
final class PenalisedTerm {
  private static final double LOG_ROOT_TWO_PI = 0.5 * Math.log(2 * Math.PI);

  final DesignBlock block;

  /** The index of the sd among the values of the parameter space. */
  final int sdValue;

  final int firstCoordinate;
  final int size;

  private final int firstCoefficient;
  private final double @Nullable [][] shapes;
  private final double[] information;

  /**
   * Places a term.
   *
   * @param information what all the rows together would say of the predictor's intercept
   */
  PenalisedTerm(
      LinearPredictor predictor,
      DesignBlock block,
      int sdValue,
      int firstCoordinate,
      double information,
      double[] columnMeans) {
    this.block = block;
    this.sdValue = sdValue;
    this.firstCoordinate = firstCoordinate;
    int firstColumn = predictor.design().firstColumn(block);
    firstCoefficient = predictor.first() + firstColumn;
    shapes = block instanceof Spline spline ? spline.shapes() : null;
    size = shapes == null ? block.columns().size() : shapes.length;
    this.information = new double[size];
    for (int i = 0; i < size; i++) {
      double share = shapes == null ? columnMeans[firstColumn + i] : 0;
      for (int column = 0; shapes != null && column < shapes[i].length; column++) {
        share += columnMeans[firstColumn + column] * shapes[i][column] * shapes[i][column];
      }
      this.information[i] = information * share;
    }
  }

  /** Adds the term's coefficients to a vector in which they are zero. */
  void constrain(double[] point, double sd, double[] parameters) {
    for (int i = 0; i < size; i++) {
      double weight = point[firstCoordinate + i] * sd / Math.sqrt(1 + information[i] * sd * sd);
      if (shapes == null) {
        parameters[firstCoefficient + i] = weight;
      } else {
        for (int column = 0; column < shapes[i].length; column++) {
          parameters[firstCoefficient + column] += weight * shapes[i][column];
        }
      }
    }
  }

  /**
   * Returns the log density of the coordinates given the sd. It writes the gradient by them of that
   * plus the likelihood, and adds the gradient by the sd.
   */
  double pullBack(
      double[] point, double[] values, double[] byParameter, double[] byValue, double[] byPoint) {
    double sd = values[sdValue];
    double sum = -size * LOG_ROOT_TWO_PI;
    double byLogSd = 0;
    for (int i = 0; i < size; i++) {
      double byWeight = shapes == null ? byParameter[firstCoefficient + i] : 0;
      for (int column = 0; shapes != null && column < shapes[i].length; column++) {
        byWeight += byParameter[firstCoefficient + column] * shapes[i][column];
      }
      // The coordinate is normal with this precision, the prior's share of the weight's precision.
      double share = 1 / (1 + information[i] * sd * sd);
      double coordinate = point[firstCoordinate + i];
      double scale = sd * Math.sqrt(share);
      double square = coordinate * coordinate * share;
      sum += 0.5 * ((share == 1 ? 0 : Math.log(share)) - square);
      byPoint[firstCoordinate + i] = byWeight * scale - coordinate * share;
      byLogSd += byWeight * coordinate * scale * share + (square - 1) * (1 - share);
    }
    byValue[sdValue] += sd > 0 ? byLogSd / sd : 0;
    return sum;
  }
}
