package io.spoor.kernels.internal.linalg;

import io.spoor.kernels.internal.support.Interrupts;

/**
 * Scaling and squaring, with the Taylor polynomial of degree 18 in five products (Bader, Blanes and
 * Casas, 2019): T = B1 + (B2 + N) N, where N = B0 B4 + B3 and each B combines I, A, A^2, A^3, A^6.
 */
public final class ReferenceExponential implements ExponentialEngine {
  private static final double[][] WEIGHTS = {
    {-0.10036558103014462, -0.00802924648241157, -0.00089213849804573, 0},
    {0.3978497494996451, 1.3678377846041172, 0.49828962252538267, -0.0006378981945947233},
    {1.680158138789062, 0.05717798464788655, -0.0069821012248805206, 3.349750170860705e-5},
    {-0.06764045190713819, 0.06759613017704597, 0.029555257042931552, -1.391802575160607e-5},
    {0, -0.09233646193671186, -0.016936493900208172, -1.400867981820361e-5}
  };

  /** The weights of I in B2 and B3. They are applied apart, which leaves T - I. */
  private static final double UNIT_2 = -10.967639605296206;

  private static final double UNIT_3 = -0.09043168323908106;

  /** The unit round-off times 19 factorial. */
  private static final double TOLERANCE = 0x1p-53 * 1.21645100408832e17;

  private static final int LARGEST_EXPONENT = 100;

  private final int size;
  private final double[][][] powers;
  private final double[][][] terms;
  private final Squaring result;

  public ReferenceExponential(int size) {
    this.size = size;
    powers = new double[4][size][size];
    terms = new double[5][size][size];
    result = new Squaring(size);
  }

  @Override
  public void exp(int count, double[] matrices, double[] results) {
    for (int offset = 0; offset < matrices.length; offset += size * size) {
      Interrupts.countTurn(offset / (size * size), 64L * size * size * size);
      double largest = Squares.largest(matrices, offset, size * size);
      // The sixth power must not overflow.
      int halvingsForRange = Math.max(0, Math.getExponent(largest) - LARGEST_EXPONENT);
      Squares.read(matrices, offset, Math.scalb(1.0, -halvingsForRange), powers[0]);
      Squares.multiply(powers[0], powers[0], powers[1]);
      Squares.multiply(powers[0], powers[1], powers[2]);
      Squares.multiply(powers[2], powers[2], powers[3]);
      int halvingsForAccuracy = halvings();
      polynomial(Math.scalb(1.0, -halvingsForAccuracy));
      result.start();
      for (int i = 0; i < halvingsForRange + halvingsForAccuracy; i++) {
        result.square();
      }
      Squares.write(result.matrix, results, offset);
    }
  }

  /** Halves A until a bound on the next six terms falls below round-off, relative to A. */
  private int halvings() {
    double n1 = Squares.norm(powers[0]);
    double n2 = Squares.norm(powers[1]);
    double n3 = Squares.norm(powers[2]);
    double n6 = Squares.norm(powers[3]);
    for (int count = 0; ; count++) {
      double next = n1 + (n2 + (n3 + (n2 * n2 + (n2 * n3 + n6 / 24) / 23) / 22) / 21) / 20;
      if (!(n6 * n6 * n6 * next > TOLERANCE * n1)) {
        return count;
      }
      n1 /= 2;
      n2 /= 4;
      n3 /= 8;
      n6 /= 64;
    }
  }

  /** Leaves T(h A) - I in the result. */
  private void polynomial(double h) {
    double cube = h * h * h;
    for (int term = 0; term < terms.length; term++) {
      double w1 = WEIGHTS[term][0] * h;
      double w2 = WEIGHTS[term][1] * h * h;
      double w3 = WEIGHTS[term][2] * cube;
      double w6 = WEIGHTS[term][3] * cube * cube;
      for (int i = 0; i < size; i++) {
        double[] row = terms[term][i];
        double[] a1 = powers[0][i];
        double[] a2 = powers[1][i];
        double[] a3 = powers[2][i];
        double[] a6 = powers[3][i];
        for (int j = 0; j < size; j++) {
          row[j] = w1 * a1[j] + w2 * a2[j] + w3 * a3[j] + w6 * a6[j];
        }
      }
    }
    double[][] ninth = powers[0];
    Squares.multiply(terms[0], terms[4], ninth);
    for (int i = 0; i < size; i++) {
      Squares.addScaled(ninth[i], 1, terms[3][i]);
      Squares.addScaled(terms[2][i], 1, ninth[i]);
    }
    Squares.multiply(terms[2], ninth, result.matrix);
    for (int i = 0; i < size; i++) {
      Squares.addScaled(result.matrix[i], 1, terms[1][i]);
      Squares.addScaled(result.matrix[i], UNIT_3, terms[2][i]);
      Squares.addScaled(result.matrix[i], UNIT_2 + UNIT_3, ninth[i]);
    }
  }
}
