package io.spoor.internal;

/**
 * A square root L of a covariance L L', which maps whitened coordinates to the original ones. The
 * products allocate nothing, and their two arrays must differ.
 */
public interface CovarianceFactor {
  /** Writes L v. */
  void times(double[] vector, double[] product);

  /** Writes L' v, which whitens a gradient. */
  void transposedTimes(double[] vector, double[] product);

  /** Replaces v by the solution of L z = v, which whitens a displacement. */
  void solve(double[] vector);

  /** Returns log det L. */
  double logDeterminant();

  /** Returns whether every element of the covariance is held. */
  boolean isDense();

  /** Returns the covariance: square if dense, else one row, its diagonal. */
  double[][] covariance();

  /** Independent coordinates with these standard deviations, which it takes over. */
  final class Diagonal implements CovarianceFactor {
    private final double[] scales;

    /** Creates the factor. */
    public Diagonal(double[] scales) {
      this.scales = scales;
    }

    @Override
    public void times(double[] vector, double[] product) {
      for (int i = 0; i < scales.length; i++) {
        product[i] = scales[i] * vector[i];
      }
    }

    @Override
    public void transposedTimes(double[] vector, double[] product) {
      times(vector, product);
    }

    @Override
    public void solve(double[] vector) {
      for (int i = 0; i < scales.length; i++) {
        vector[i] /= scales[i];
      }
    }

    @Override
    public double logDeterminant() {
      double sum = 0;
      for (double scale : scales) {
        sum += Math.log(scale);
      }
      return sum;
    }

    @Override
    public boolean isDense() {
      return false;
    }

    @Override
    public double[][] covariance() {
      double[] variances = new double[scales.length];
      times(scales, variances);
      return new double[][] {variances};
    }
  }

  /** A lower triangle with i + 1 elements in row i, which it takes over. */
  final class Triangular implements CovarianceFactor {
    private final double[][] lower;

    /** Creates the factor. */
    public Triangular(double[][] lower) {
      this.lower = lower;
    }

    @Override
    public void times(double[] vector, double[] product) {
      for (int i = 0; i < lower.length; i++) {
        product[i] = Vectors.dot(lower[i], vector);
      }
    }

    @Override
    public void transposedTimes(double[] vector, double[] product) {
      for (int i = 0; i < lower.length; i++) {
        product[i] = 0;
        Vectors.addScaled(product, vector[i], lower[i]);
      }
    }

    @Override
    public void solve(double[] vector) {
      Matrices.solveLower(lower, vector);
    }

    @Override
    public double logDeterminant() {
      double sum = 0;
      for (double[] row : lower) {
        sum += Math.log(row[row.length - 1]);
      }
      return sum;
    }

    @Override
    public boolean isDense() {
      return true;
    }

    @Override
    public double[][] covariance() {
      double[][] covariance = new double[lower.length][lower.length];
      for (int i = 0; i < lower.length; i++) {
        for (int j = 0; j <= i; j++) {
          covariance[i][j] = Vectors.dot(lower[j], lower[i]);
          covariance[j][i] = covariance[i][j];
        }
      }
      return covariance;
    }
  }

  /**
   * Independent coordinates, stretched or shrunk along a few orthonormal axes u: L = D (I + the sum
   * of (stretch - 1) u u'), with D diagonal. It takes over its arrays.
   */
  final class LowRank implements CovarianceFactor {
    private final Diagonal diagonal;
    private final double[][] axes;
    private final double[] stretches;

    /** Creates the factor. */
    public LowRank(Diagonal diagonal, double[][] axes, double[] stretches) {
      this.diagonal = diagonal;
      this.axes = axes;
      this.stretches = stretches;
    }

    @Override
    public void times(double[] vector, double[] product) {
      Vectors.copy(vector, product);
      stretch(product, false);
      diagonal.times(product, product);
    }

    @Override
    public void transposedTimes(double[] vector, double[] product) {
      diagonal.times(vector, product);
      stretch(product, false);
    }

    @Override
    public void solve(double[] vector) {
      diagonal.solve(vector);
      stretch(vector, true);
    }

    @Override
    public double logDeterminant() {
      return diagonal.logDeterminant() + new Diagonal(stretches).logDeterminant();
    }

    @Override
    public boolean isDense() {
      return false;
    }

    @Override
    public double[][] covariance() {
      double[][] covariance = diagonal.covariance();
      for (int i = 0; i < covariance[0].length; i++) {
        double ratio = 1;
        for (int k = 0; k < axes.length; k++) {
          ratio += (stretches[k] * stretches[k] - 1) * axes[k][i] * axes[k][i];
        }
        covariance[0][i] *= ratio;
      }
      return covariance;
    }

    /** The axes are orthogonal, so they can be taken one after another, in place. */
    private void stretch(double[] vector, boolean inverse) {
      for (int k = 0; k < axes.length; k++) {
        double factor = inverse ? 1 / stretches[k] : stretches[k];
        Vectors.addScaled(vector, (factor - 1) * Vectors.dot(axes[k], vector), axes[k]);
      }
    }
  }
}
