package io.spoor.infer.internal.variational;

import io.spoor.internal.CovarianceFactor;
import io.spoor.internal.Differentiable;
import io.spoor.internal.Parallel;
import io.spoor.internal.Vectors;
import java.util.Arrays;

/**
 * Normal distributions x = c + A (m + L e), for standard normal e, around a fixed first guess c and
 * A that takes away the target's scales. A member is a vector: m, the log of L's diagonal, and at
 * full rank L's lower triangle by rows. The zero vector is the first guess itself.
 */
public final class NormalFamily {
  private final double[] centre;
  private final CovarianceFactor frame;
  private final boolean fullRank;
  private final int dimension;

  /** Creates the family around the first guess N(centre, frame frame'). */
  public NormalFamily(double[] centre, CovarianceFactor frame, boolean fullRank) {
    this.centre = centre;
    this.frame = frame;
    this.fullRank = fullRank;
    dimension = centre.length;
  }

  /** Returns the first guess with every standard deviation multiplied by {@code exp(logScale)}. */
  public double[] member(double logScale) {
    int triangle = fullRank ? Math.toIntExact(dimension * (dimension - 1L) / 2) : 0;
    double[] member = new double[2 * dimension + triangle];
    Arrays.fill(member, dimension, 2 * dimension, logScale);
    return member;
  }

  /** Returns the point to which a member maps standard normal noise. */
  public double[] point(double[] member, double[] noise) {
    double[] point = new double[dimension];
    map(member, diagonal(member), noise, new double[dimension], point);
    return point;
  }

  /**
   * Returns the sum over the noise of log p(x) + log det L, which is the lower bound up to a
   * constant and a factor, and adds its gradient to {@code gradient}. Any bad point gives
   * -Infinity.
   */
  public double sumOfBounds(
      Differentiable density, double[] member, double[][] noises, double[] gradient) {
    double[] diagonal = diagonal(member);
    double[] whitened = new double[dimension];
    double[] point = new double[dimension];
    double[] slope = new double[dimension];
    double sum = 0;
    for (double[] noise : noises) {
      Parallel.checkInterrupt();
      map(member, diagonal, noise, whitened, point);
      sum += density.evaluateChecked(point, slope);
      if (!Double.isFinite(sum)) {
        return Double.NEGATIVE_INFINITY;
      }
      frame.transposedTimes(slope, whitened);
      int next = 2 * dimension;
      for (int i = 0; i < dimension; i++) {
        gradient[i] += whitened[i];
        gradient[dimension + i] += whitened[i] * noise[i] * diagonal[i] + 1;
        for (int j = 0; fullRank && j < i; j++) {
          gradient[next++] += whitened[i] * noise[j];
        }
      }
    }
    for (int i = 0; i < dimension; i++) {
      sum += noises.length * member[dimension + i];
    }
    return sum;
  }

  /** Returns log det A, which makes the bounds of families with different frames comparable. */
  public double logVolume() {
    return frame.logDeterminant();
  }

  private double[] diagonal(double[] member) {
    double[] diagonal = new double[dimension];
    for (int i = 0; i < dimension; i++) {
      diagonal[i] = Math.exp(member[dimension + i]);
    }
    return diagonal;
  }

  private void map(
      double[] member, double[] diagonal, double[] noise, double[] whitened, double[] point) {
    int next = 2 * dimension;
    for (int i = 0; i < dimension; i++) {
      double value = member[i] + diagonal[i] * noise[i];
      for (int j = 0; fullRank && j < i; j++) {
        value += member[next++] * noise[j];
      }
      whitened[i] = value;
    }
    frame.times(whitened, point);
    Vectors.addScaled(point, 1, centre);
  }
}
