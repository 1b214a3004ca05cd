package io.spoor.kernels.dlm;

import io.spoor.kernels.internal.support.Checks;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The rows X of each step, and the scale V of their noise. Steps and rows are indexed from 0.
 * Immutable: arrays are copied in and out.
 */
public final class DlmDesign {
  /** The form of V. */
  public enum Noise {
    /** Independent rows of equal variance. */
    IDENTITY,
    /** Independent rows, each with its own variance. */
    DIAGONAL,
    /** A full matrix for each step. */
    DENSE
  }

  private final int columns;
  private final int[] offsets;
  private final double[] matrix;
  private final Noise noise;
  private final double[] noiseScales;

  private DlmDesign(int columns, int[] offsets, double[] matrix, Noise noise, double[] scales) {
    this.columns = columns;
    this.offsets = offsets;
    this.matrix = matrix;
    this.noise = noise;
    this.noiseScales = scales;
  }

  /**
   * Returns a design with V = I.
   *
   * @param offsets one more than there are steps, from 0: step t has the rows from element t up to
   *     element t + 1, which may be none
   * @param matrix all rows, one after another
   */
  public static DlmDesign of(int columns, int[] offsets, double[] matrix) {
    Checks.range("the number of columns", columns, 1, Integer.MAX_VALUE);
    int[] starts = offsets.clone();
    Checks.range("the number of steps", starts.length - 1, 1, Integer.MAX_VALUE);
    Checks.range("offsets[0]", starts[0], 0, 0);
    for (int t = 1; t < starts.length; t++) {
      if (starts[t] < starts[t - 1]) {
        throw Checks.element("offsets", t, starts[t], "at least " + starts[t - 1]);
      }
    }
    Checks.length("X", matrix.length, (long) starts[starts.length - 1] * columns);
    double[] values = matrix.clone();
    Checks.finite("X", values);
    return new DlmDesign(columns, starts, values, Noise.IDENTITY, new double[0]);
  }

  /** Sets a diagonal V: a positive value for each row. */
  public DlmDesign withDiagonalNoise(double[] scales) {
    Checks.length("V", scales.length, rows());
    double[] values = scales.clone();
    for (int row = 0; row < values.length; row++) {
      if (!(values[row] > 0 && Double.isFinite(values[row]))) {
        throw Checks.element("V", row, values[row], "positive and finite");
      }
    }
    return new DlmDesign(columns, offsets, matrix, Noise.DIAGONAL, values);
  }

  /**
   * Sets a dense V: for each step of n rows an n x n matrix, end to end. Binding refuses one that
   * is not symmetric and positive definite.
   */
  public DlmDesign withDenseNoise(double[] scales) {
    long size = IntStream.range(0, steps()).mapToLong(t -> (long) rows(t) * rows(t)).sum();
    Checks.length("V", scales.length, size);
    double[] values = scales.clone();
    Checks.finite("V", values);
    return new DlmDesign(columns, offsets, matrix, Noise.DENSE, values);
  }

  /** Returns the design of some rows, such as those with outcomes, with their part of V. */
  public DlmDesign select(IntPredicate chosen) {
    int[] kept = IntStream.range(0, rows()).filter(chosen).toArray();
    if (kept.length == rows()) {
      return this;
    }
    int[] starts = new int[offsets.length];
    double[] values = new double[kept.length * columns];
    for (int t = 0, i = 0; t < steps(); t++) {
      for (; i < kept.length && kept[i] < offsets[t + 1]; i++) {
        System.arraycopy(matrix, kept[i] * columns, values, i * columns, columns);
      }
      starts[t + 1] = i;
    }
    double[] scales =
        switch (noise) {
          case IDENTITY -> noiseScales;
          case DIAGONAL -> IntStream.of(kept).mapToDouble(row -> noiseScales[row]).toArray();
          case DENSE -> denseNoiseOf(kept, starts);
        };
    return new DlmDesign(columns, starts, values, noise, scales);
  }

  private double[] denseNoiseOf(int[] kept, int[] starts) {
    int size = 0;
    for (int t = 0; t < steps(); t++) {
      size += (starts[t + 1] - starts[t]) * (starts[t + 1] - starts[t]);
    }
    double[] scales = new double[size];
    for (int t = 0, from = 0, to = 0; t < steps(); from += rows(t) * rows(t), t++) {
      for (int i = starts[t]; i < starts[t + 1]; i++) {
        for (int j = starts[t]; j < starts[t + 1]; j++) {
          scales[to++] =
              noiseScales[from + (kept[i] - offsets[t]) * rows(t) + kept[j] - offsets[t]];
        }
      }
    }
    return scales;
  }

  /** Returns p. */
  public int columns() {
    return columns;
  }

  /** Returns T. */
  public int steps() {
    return offsets.length - 1;
  }

  /** Returns the number of rows in all. */
  public int rows() {
    return offsets[steps()];
  }

  /** Returns the number of rows in a step. */
  public int rows(int step) {
    return offsets[step + 1] - offsets[step];
  }

  /** Returns each step's first row, and then the number of rows. */
  public int[] offsets() {
    return offsets.clone();
  }

  /** Returns all rows, one after another. */
  public double[] matrix() {
    return matrix.clone();
  }

  /** Returns one row. */
  public double[] row(int row) {
    double[] values = new double[columns];
    System.arraycopy(matrix, Objects.checkIndex(row, rows()) * columns, values, 0, columns);
    return values;
  }

  /** Returns the form of V. */
  public Noise noise() {
    return noise;
  }

  /** Returns V as it was given; nothing for the identity. */
  public double[] noiseScales() {
    return noiseScales.clone();
  }
}
