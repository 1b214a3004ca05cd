package io.spoor.dlm.internal;

import io.spoor.InputException;
import io.spoor.kernels.dlm.DlmDesign;
import io.spoor.timesheet.Sheet;
import io.spoor.timesheet.Standardization;
import io.spoor.tracks.internal.Wording;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Chosen rows of a sheet as flat arrays for a regression at each step. Arrays are copies. */
public final class SheetDesign {
  private final Sheet sheet;
  private final List<String> columnNames;
  private final int[] sheetRows;
  private final double[] matrix;

  private SheetDesign(Sheet sheet, List<String> columnNames, int[] sheetRows, double[] matrix) {
    this.sheet = sheet;
    this.columnNames = columnNames;
    this.sheetRows = sheetRows;
    this.matrix = matrix;
  }

  /** Returns the design of the rows that a fit can use; see {@link Sheet#isObserved}. */
  public static SheetDesign of(Standardization standardization, Sheet sheet) {
    return of(standardization, sheet, sheet::isObserved);
  }

  /**
   * Returns the design of chosen rows of any sheet, whose covariates are matched by name.
   *
   * @throws InputException if the sheet or a chosen row lacks a covariate
   */
  public static SheetDesign of(Standardization standardization, Sheet sheet, IntPredicate chosen) {
    List<String> covariateNames = standardization.covariateNames();
    double[][] centres = standardization.centres();
    double[][] scales = standardization.scales();
    int[] source = covariateNames.stream().mapToInt(sheet::covariateIndex).toArray();
    int[] rows = IntStream.range(0, sheet.rows()).filter(chosen).toArray();
    double[] matrix = new double[Math.multiplyExact(rows.length, source.length + 1)];
    int next = 0;
    for (int row : rows) {
      int set = sheet.step(row) < centres.length ? sheet.step(row) : 0;
      matrix[next++] = 1;
      for (int j = 0; j < source.length; j++) {
        double value = (sheet.covariate(row, source[j]) - centres[set][j]) / scales[set][j];
        if (!Double.isFinite(value)) {
          throw new InputException(
              "Trajectory "
                  + Wording.quote(sheet.id(row))
                  + " has no usable "
                  + Wording.quote(covariateNames.get(j))
                  + " at step "
                  + sheet.step(row)
                  + ". Fill it in, or impute it.");
        }
        matrix[next++] = value;
      }
    }
    return new SheetDesign(sheet, standardization.columnNames(), rows, matrix);
  }

  /** Returns the design of those chosen rows that have every covariate which it needs. */
  public static SheetDesign ofComplete(
      Standardization standardization, Sheet sheet, IntPredicate chosen) {
    int[] needed =
        standardization.covariateNames().stream().mapToInt(sheet::covariateIndex).toArray();
    return of(standardization, sheet, chosen.and(row -> hasAll(sheet, row, needed)));
  }

  private static boolean hasAll(Sheet sheet, int row, int[] covariates) {
    for (int covariate : covariates) {
      if (Double.isNaN(sheet.covariate(row, covariate))) {
        return false;
      }
    }
    return true;
  }

  /** Returns a range of steps, which must hold all the rows, as a kernel takes them. */
  public DlmDesign forKernel(int firstStep, int lastStep) {
    int[] all = offsets();
    int[] offsets = new int[lastStep - firstStep + 2];
    Arrays.setAll(offsets, t -> all[Math.min(firstStep - 1 + t, steps())]);
    return DlmDesign.of(columnNames.size(), offsets, matrix);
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
