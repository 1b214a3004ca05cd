package io.spoor.cli.eval;

import io.spoor.InputException;
import io.spoor.io.internal.json.Allow;
import io.spoor.io.internal.json.JsonObject;
import java.util.Arrays;

/** Converts between a request's nested arrays and the kernels' flat ones, checking their shapes. */
public final class Shapes {
  private Shapes() {}

  /** Returns a field's vector, which must have this length. */
  public static double[] vector(JsonObject input, String field, int length, Allow... allowed) {
    double[] vector = input.vector(field, allowed);
    if (vector.length != length) {
      throw new InputException(field + " has " + vector.length + " values, not " + length);
    }
    return vector;
  }

  /** Returns a field's matrix, which must have this shape, row after row. */
  public static double[] matrix(
      JsonObject input, String field, int rows, int columns, Allow... allowed) {
    return flatten(field, input.matrix(field, allowed), rows, columns);
  }

  /** Returns a field's matrices, which must have this number and shape, one after another. */
  public static double[] matrices(
      JsonObject input, String field, int count, int rows, int columns, Allow... allowed) {
    double[][][] cube = input.cube(field, allowed);
    if (cube.length != count) {
      throw new InputException(field + " has " + cube.length + " matrices, not " + count);
    }
    return Arrays.stream(cube)
        .flatMapToDouble(matrix -> Arrays.stream(flatten(field, matrix, rows, columns)))
        .toArray();
  }

  /** Returns the number of columns of a matrix, which must not be empty. */
  public static int columns(String field, double[][] matrix) {
    if (matrix.length == 0 || matrix[0].length == 0) {
      throw new InputException(field + " is empty");
    }
    return matrix[0].length;
  }

  /** Returns the rows of a matrix, which must have this shape, end to end. */
  public static double[] flatten(String field, double[][] matrix, int rows, int columns) {
    int found = matrix.length == 0 ? columns : matrix[0].length;
    if (matrix.length != rows || found != columns) {
      throw new InputException(
          field + " is " + matrix.length + " x " + found + ", not " + rows + " x " + columns);
    }
    double[] flat = new double[rows * columns];
    for (int row = 0; row < rows; row++) {
      System.arraycopy(matrix[row], 0, flat, row * columns, columns);
    }
    return flat;
  }

  /** Cuts a flat array into this many rows. */
  public static double[][] rows(double[] flat, int count) {
    double[][] rows = new double[count][];
    int columns = count == 0 ? 0 : flat.length / count;
    Arrays.setAll(rows, row -> Arrays.copyOfRange(flat, row * columns, (row + 1) * columns));
    return rows;
  }
}
