package io.spoor.kernels.internal.flow;

import io.spoor.kernels.flow.FlowKernel.Part;
import java.util.Arrays;

/**
 * A matrix of weights with its gradient and moments, and its products with a batch. Each row is an
 * array of its own, since the JIT compiler vectorises only loops that index arrays alike.
 */
final class Weights {
  final float[][] values;
  final float[][] gradient;
  private final float[][] first;
  private final float[][] second;
  private final int offset;
  private final int stride;

  /** Takes the matrix's place among all the weights. */
  Weights(int rows, int columns, int offset, int stride) {
    values = new float[rows][columns];
    gradient = new float[rows][columns];
    first = new float[rows][columns];
    second = new float[rows][columns];
    this.offset = offset;
    this.stride = stride;
  }

  float[][] part(Part part) {
    return switch (part) {
      case WEIGHTS -> values;
      case FIRST_MOMENTS -> first;
      case SECOND_MOMENTS -> second;
    };
  }

  void copyOut(float[][] rows, float[] all) {
    for (int i = 0; i < rows.length; i++) {
      System.arraycopy(rows[i], 0, all, offset + i * stride, rows[i].length);
    }
  }

  void copyIn(float[] all, float[][] rows) {
    for (int i = 0; i < rows.length; i++) {
      System.arraycopy(all, offset + i * stride, rows[i], 0, rows[i].length);
    }
  }

  /** Adds x' W to {@code sum}. */
  void addProduct(float[] x, float[] sum) {
    for (int i = 0; i < values.length; i++) {
      addScaled(sum, x[i], values[i]);
    }
  }

  /** Adds W y to {@code sum}. */
  void addDots(float[] y, float[] sum) {
    for (int i = 0; i < values.length; i++) {
      sum[i] += dot(values[i], y);
    }
  }

  /** Adds x y' to the gradient. */
  void addToGradient(float[] x, float[] y) {
    for (int i = 0; i < gradient.length; i++) {
      addScaled(gradient[i], x[i], y);
    }
  }

  void clearGradient() {
    for (float[] row : gradient) {
      Arrays.fill(row, 0);
    }
  }

  double squaredGradient() {
    double sum = 0;
    for (float[] row : gradient) {
      sum += dot(row, row);
    }
    return sum;
  }

  void update(float shrink, float size, float floor) {
    for (int i = 0; i < values.length; i++) {
      AdamStep.apply(values[i], gradient[i], first[i], second[i], shrink, size, floor);
    }
  }

  static void addScaled(float[] sum, float factor, float[] row) {
    for (int j = 0; j < row.length; j++) {
      sum[j] += factor * row[j];
    }
  }

  /** Four running sums, so that the additions need not wait for each other. */
  private static float dot(float[] a, float[] b) {
    float s0 = 0;
    float s1 = 0;
    float s2 = 0;
    float s3 = 0;
    int j = 0;
    for (; j < a.length - 3; j += 4) {
      s0 += a[j] * b[j];
      s1 += a[j + 1] * b[j + 1];
      s2 += a[j + 2] * b[j + 2];
      s3 += a[j + 3] * b[j + 3];
    }
    for (; j < a.length; j++) {
      s0 += a[j] * b[j];
    }
    return (s0 + s1) + (s2 + s3);
  }
}
