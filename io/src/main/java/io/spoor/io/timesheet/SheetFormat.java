package io.spoor.io.timesheet;

import io.spoor.io.table.TableFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Says which columns of a file make a sheet. What is not set is found by name. Immutable. */
public final class SheetFormat {
  TableFormat table = TableFormat.detect();
  @Nullable String idColumn;
  @Nullable String stepColumn;
  @Nullable String outcome;
  @Nullable List<String> covariates;
  boolean outcomeOptional;

  private SheetFormat() {}

  /** Returns the format that detects everything. */
  public static SheetFormat detect() {
    return new SheetFormat();
  }

  /** Sets how the text is written. */
  public SheetFormat withTable(TableFormat table) {
    SheetFormat copy = copy();
    copy.table = table;
    return copy;
  }

  /** Names the column of trajectories, or "none" to number the rows of each step. */
  public SheetFormat withIdColumn(String name) {
    SheetFormat copy = copy();
    copy.idColumn = name;
    return copy;
  }

  /** Names the column of steps. */
  public SheetFormat withStepColumn(String name) {
    SheetFormat copy = copy();
    copy.stepColumn = name;
    return copy;
  }

  /** Names the outcome. The default is {@code log_mag}, {@code y} or {@code outcome}. */
  public SheetFormat withOutcome(String name) {
    SheetFormat copy = copy();
    copy.outcome = name;
    return copy;
  }

  /** Lets the file lack the outcome's column, as one of new trajectories does. */
  public SheetFormat withOptionalOutcome() {
    SheetFormat copy = copy();
    copy.outcomeOptional = true;
    return copy;
  }

  /** Names the covariates. The default is every other numeric column but the position. */
  public SheetFormat withCovariates(List<String> names) {
    SheetFormat copy = copy();
    copy.covariates = List.copyOf(names);
    return copy;
  }

  private SheetFormat copy() {
    SheetFormat copy = new SheetFormat();
    copy.table = table;
    copy.idColumn = idColumn;
    copy.stepColumn = stepColumn;
    copy.outcome = outcome;
    copy.covariates = covariates;
    copy.outcomeOptional = outcomeOptional;
    return copy;
  }
}
