package io.spoor.dlm;

import io.spoor.dlm.internal.SheetDesign;
import io.spoor.kernels.dlm.DlmDesign;
import io.spoor.timesheet.Sheet;
import io.spoor.timesheet.Standardization;
import java.util.Arrays;
import java.util.function.IntPredicate;

/** Turns a sheet's rows into a kernel's. */
final class Designs {
  private Designs() {}

  /** Returns those of the chosen rows that have every covariate which the columns need. */
  static SheetDesign of(Standardization columns, Sheet sheet, IntPredicate chosen) {
    int[] needed = columns.covariateNames().stream().mapToInt(sheet::covariateIndex).toArray();
    return SheetDesign.of(columns, sheet, chosen.and(row -> hasAll(sheet, row, needed)));
  }

  /** Returns the steps from {@code firstStep} on; the earlier ones must have no rows. */
  static DlmDesign from(SheetDesign design, int firstStep) {
    return of(design, firstStep, Math.max(firstStep, design.steps()));
  }

  /** Returns a range of steps, which must hold all the rows. */
  static DlmDesign of(SheetDesign design, int firstStep, int lastStep) {
    int[] all = design.offsets();
    int[] offsets = new int[lastStep - firstStep + 2];
    Arrays.setAll(offsets, t -> all[Math.min(firstStep - 1 + t, design.steps())]);
    return DlmDesign.of(design.columnNames().size(), offsets, design.matrix());
  }

  private static boolean hasAll(Sheet sheet, int row, int[] covariates) {
    for (int covariate : covariates) {
      if (Double.isNaN(sheet.covariate(row, covariate))) {
        return false;
      }
    }
    return true;
  }
}
