package io.spoor.dlm;

import java.util.Arrays;
import java.util.Objects;

/** Independent draws of the variance and the whole path. Indices start at 0. Immutable. */
public final class PathDraws {
  private final int steps;
  private final int coefficients;
  private final double[] variances;
  private final double[][] paths;

  PathDraws(int steps, int coefficients, double[] variances, double[][] paths) {
    this.steps = steps;
    this.coefficients = coefficients;
    this.variances = variances;
    this.paths = paths;
  }

  /** Returns the number of draws. */
  public int size() {
    return variances.length;
  }

  /** Returns a draw's variance. */
  public double variance(int draw) {
    return variances[draw];
  }

  /** Returns one of a draw's coefficients. */
  public double coefficient(int draw, int step, int column) {
    Objects.checkIndex(step, steps);
    return paths[draw][step * coefficients + Objects.checkIndex(column, coefficients)];
  }

  /** Returns a copy of a draw's coefficients, step after step. */
  public double[] path(int draw) {
    return Arrays.copyOf(paths[draw], steps * coefficients);
  }
}
