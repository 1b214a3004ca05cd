package io.spoor.infer.internal.laplace;

import static io.spoor.infer.internal.laplace.Coordinates.gather;
import static io.spoor.infer.internal.laplace.Coordinates.scatter;

import io.spoor.internal.Matrices;
import io.spoor.internal.Vectors;
import java.util.Arrays;

/**
 * A square root W of the inverse of H, minus the Hessian in the latent coordinates: W W' = H^-1.
 *
 * <p>H = [A B; B' C] is block diagonal with a border: A has a block for each group, and C belongs
 * to the shared coordinates. With A = L L' and the Schur complement C - B' A^-1 B = M M',
 *
 * <pre>W = [L'^-1  -A^-1 B M'^-1;  0  M'^-1].</pre>
 *
 * Time and memory are linear in the number of groups. Vectors have a place for every coordinate;
 * the outer places are ignored in arguments and zero in results.
 */
final class LatentFactor {
  private final Coordinates coordinates;
  private final double[][][] groupRoots;

  /** The columns of A^-1 B. */
  private final double[][] border;

  private final double[][] sharedRoot;
  private double logDeterminant;
  private boolean definite = true;

  /**
   * Factors H, given its finite product with the indicator of each batch. A block that is not
   * positive definite has its diagonal raised until it is, so that W still leads uphill.
   */
  LatentFactor(Coordinates coordinates, double[][] products) {
    this.coordinates = coordinates;
    int[][] groups = coordinates.groups;
    int[] shared = coordinates.shared;
    int firstShared = products.length - shared.length;
    groupRoots = new double[groups.length][][];
    border = new double[shared.length][coordinates.dimension];
    for (int g = 0; g < groups.length; g++) {
      int[] group = groups[g];
      double[][] block = new double[group.length][];
      Arrays.setAll(block, k -> gather(products[k], group));
      groupRoots[g] = root(block);
      for (int j = 0; j < shared.length; j++) {
        double[] column = gather(products[firstShared + j], group);
        Matrices.solveLower(groupRoots[g], column);
        Matrices.solveLowerTransposed(groupRoots[g], column);
        scatter(column, group, border[j]);
      }
    }
    double[][] complement = new double[shared.length][];
    for (int j = 0; j < shared.length; j++) {
      double[] column = products[firstShared + j];
      complement[j] = gather(column, shared);
      for (int k = 0; k <= j; k++) {
        complement[j][k] -= Vectors.dot(column, border[k]);
      }
    }
    sharedRoot = root(complement);
  }

  /** Returns the factor of the prior, for which H is the identity. */
  static LatentFactor ofPrior(Coordinates coordinates) {
    return new LatentFactor(
        coordinates,
        coordinates.batches.stream()
            .map(batch -> coordinates.indicator(batch, 1))
            .toArray(double[][]::new));
  }

  /** Returns whether H was positive definite as given. */
  boolean isDefinite() {
    return definite;
  }

  /** Returns log det H. */
  double logDeterminant() {
    return logDeterminant;
  }

  /** Returns W v. */
  double[] times(double[] vector) {
    double[] product = new double[vector.length];
    for (int g = 0; g < groupRoots.length; g++) {
      double[] part = gather(vector, coordinates.groups[g]);
      Matrices.solveLowerTransposed(groupRoots[g], part);
      scatter(part, coordinates.groups[g], product);
    }
    double[] shared = gather(vector, coordinates.shared);
    Matrices.solveLowerTransposed(sharedRoot, shared);
    for (int j = 0; j < shared.length; j++) {
      if (shared[j] != 0) {
        Vectors.addScaled(product, -shared[j], border[j]);
      }
    }
    scatter(shared, coordinates.shared, product);
    return product;
  }

  /** Returns W' v, which whitens a gradient. */
  double[] transposedTimes(double[] vector) {
    double[] product = new double[vector.length];
    for (int g = 0; g < groupRoots.length; g++) {
      double[] part = gather(vector, coordinates.groups[g]);
      Matrices.solveLower(groupRoots[g], part);
      scatter(part, coordinates.groups[g], product);
    }
    double[] shared = gather(vector, coordinates.shared);
    for (int j = 0; j < shared.length; j++) {
      shared[j] -= Vectors.dot(border[j], vector);
    }
    Matrices.solveLower(sharedRoot, shared);
    scatter(shared, coordinates.shared, product);
    return product;
  }

  private double[][] root(double[][] block) {
    double[][] lower = Matrices.cholesky(block);
    for (double raise = 1; lower == null; raise *= 4) {
      definite = false;
      for (int i = 0; i < block.length; i++) {
        if (Double.isFinite(raise)) {
          block[i][i] += raise;
        } else {
          // The block overflowed, and only the prior's is left to go by.
          Arrays.fill(block[i], 0);
          block[i][i] = 1;
        }
      }
      lower = Matrices.cholesky(block);
    }
    for (int i = 0; i < lower.length; i++) {
      logDeterminant += 2 * Math.log(lower[i][i]);
    }
    return lower;
  }
}
