package io.spoor.flow.internal;

import io.spoor.internal.Vectors;
import java.util.Arrays;

/** The design rows of a block's steps. A path holds the coefficients of one step after another. */
public final class BlockRows {
  private final int firstStep;
  private final int columns;
  private final double[][][] byStep;

  public BlockRows(int firstStep, int columns, double[][][] byStep) {
    this.firstStep = firstStep;
    this.columns = columns;
    this.byStep = byStep;
  }

  static BlockRows read(ByteSource in) {
    int firstStep = in.integer();
    int columns = in.integer();
    double[][][] byStep = new double[in.count(Integer.BYTES)][][];
    Arrays.setAll(byStep, t -> in.rows(i -> columns));
    ByteSource.require(firstStep > 0 && columns > 0 && byStep.length > 0);
    ByteSource.require((long) columns * byStep.length <= BlockModel.MOST_COEFFICIENTS);
    return new BlockRows(firstStep, columns, byStep);
  }

  void write(ByteSink out) {
    out.integer(firstStep).integer(columns).integer(byStep.length);
    for (double[][] rows : byStep) {
      out.rows(rows);
    }
  }

  public int firstStep() {
    return firstStep;
  }

  public int lastStep() {
    return firstStep + byStep.length - 1;
  }

  public int steps() {
    return byStep.length;
  }

  public int columns() {
    return columns;
  }

  public int count() {
    return Arrays.stream(byStep).mapToInt(rows -> rows.length).sum();
  }

  /** Returns the rows of a step, which is counted from 1 like the sheet's. */
  double[][] at(int step) {
    return byStep[step - firstStep];
  }

  /** Returns rows with the same X'X, of which a step has only as many as columns. */
  BlockRows reduced() {
    double[][][] triangles = new double[byStep.length][columns][columns];
    for (int t = 0; t < byStep.length; t++) {
      for (double[] row : byStep[t]) {
        Rotations.absorb(triangles[t], row.clone());
      }
    }
    return new BlockRows(firstStep, columns, triangles);
  }

  /** Returns X times a path. */
  double[] times(double[] path) {
    double[] product = new double[count()];
    int next = 0;
    for (int t = 0; t < byStep.length; t++) {
      for (double[] row : byStep[t]) {
        product[next++] = Vectors.dot(row, path, t * columns, columns);
      }
    }
    return product;
  }

  /** Returns X' times a value for each row. */
  double[] transposedTimes(double[] values) {
    double[] product = new double[byStep.length * columns];
    int next = 0;
    for (int t = 0; t < byStep.length; t++) {
      for (double[] row : byStep[t]) {
        double value = values[next++];
        for (int j = 0; j < columns; j++) {
          product[t * columns + j] += value * row[j];
        }
      }
    }
    return product;
  }

  @Override
  public String toString() {
    return steps() == 1 ? "step " + firstStep : "steps " + firstStep + " to " + lastStep();
  }
}
