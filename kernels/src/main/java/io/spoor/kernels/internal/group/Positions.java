package io.spoor.kernels.internal.group;

import io.spoor.kernels.group.SmoothedPositions;

/** Smoothed positions in plain arrays, with the means by coordinate. */
final class Positions implements SmoothedPositions {
  final double[][] means;
  final double[] variances;

  Positions(int coordinates, int size) {
    means = new double[coordinates][size];
    variances = new double[size];
  }

  @Override
  public int size() {
    return variances.length;
  }

  @Override
  public double mean(int index, int coordinate) {
    return means[coordinate][index];
  }

  @Override
  public double sd(int index) {
    // Rounding can take the variance of a known position below zero.
    return Math.sqrt(Math.max(0, variances[index]));
  }
}
