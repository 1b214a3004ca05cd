package io.spoor.timesheet;

import java.util.Arrays;
import java.util.List;

/** Chosen rows of a sheet as flat arrays for a regression at each step. Arrays are copies. */
public final class SheetDesign {
  private final Sheet sheet;
  private final List<String> columnNames;
  private final int[] sheetRows;
  private final double[] matrix;

  SheetDesign(Sheet sheet, List<String> columnNames, int[] sheetRows, double[] matrix) {
    this.sheet = sheet;
    this.columnNames = columnNames;
    this.sheetRows = sheetRows;
    this.matrix = matrix;
  }

  /** Returns the columns' names, starting with the intercept. */
  public List<String> columnNames() {
    return columnNames;
  }

  /** Returns the number of rows. */
  public int rows() {
    return sheetRows.length;
  }

  /** Returns the sheet's number of steps. */
  public int steps() {
    return sheet.steps();
  }

  /** Returns offsets: step t, from 1, has the rows from element t - 1 up to element t. */
  public int[] offsets() {
    int[] offsets = new int[steps() + 1];
    for (int row : sheetRows) {
      offsets[sheet.step(row)]++;
    }
    for (int step = 1; step < offsets.length; step++) {
      offsets[step] += offsets[step - 1];
    }
    return offsets;
  }

  /** Returns the design matrix, row after row. */
  public double[] matrix() {
    return matrix.clone();
  }

  /** Returns the outcomes, with NaN where a chosen row has none. */
  public double[] outcomes() {
    return Arrays.stream(sheetRows).mapToDouble(sheet::outcome).toArray();
  }

  /** Returns each row's index in the sheet. */
  public int[] sheetRows() {
    return sheetRows.clone();
  }
}
