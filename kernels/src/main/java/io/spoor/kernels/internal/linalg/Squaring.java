package io.spoor.kernels.internal.linalg;

/**
 * A matrix that is squared again and again. Each diagonal element is also kept as its excess over
 * 1, so that a slow rate is not rounded away by the scaling that a fast one needs.
 */
final class Squaring {
  final double[][] matrix;
  private final double[][] product;
  private final double[] diagonal;
  private final double[] excess;

  Squaring(int size) {
    matrix = new double[size][size];
    product = new double[size][size];
    diagonal = new double[size];
    excess = new double[size];
  }

  /** Adds the identity to {@link #matrix}, which holds exp(A) - I. */
  void start() {
    for (int i = 0; i < matrix.length; i++) {
      excess[i] = matrix[i][i];
      matrix[i][i] += 1;
    }
  }

  void square() {
    int size = matrix.length;
    for (int i = 0; i < size; i++) {
      diagonal[i] = matrix[i][i];
      matrix[i][i] = 0;
    }
    Squares.multiply(matrix, matrix, product);
    for (int i = 0; i < size; i++) {
      double[] row = matrix[i];
      double[] cross = product[i];
      double own = diagonal[i];
      for (int j = 0; j < size; j++) {
        row[j] = cross[j] + (own + diagonal[j]) * row[j];
      }
      double grown = excess[i] * (2 + excess[i]) + cross[i];
      boolean isNearOne = Math.abs(grown) < 0.5;
      row[i] = isNearOne ? 1 + grown : own * own + cross[i];
      excess[i] = isNearOne ? grown : row[i] - 1;
    }
  }
}
