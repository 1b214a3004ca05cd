package io.spoor.timesheet;

import java.util.List;
import java.util.Objects;

/** A sheet whose gaps a {@link CovariateImputer} has filled, and where each value came from. */
public final class CompletedSheet {
  /** How a covariate's value was obtained, from the surest way to the least. */
  public enum Source {
    /** It was in the original sheet. */
    OBSERVED,
    /** It was copied from another row of the trajectory. */
    COPIED,
    /** It was averaged over the rows within the radius. */
    AVERAGED,
    /** It was interpolated along the trajectory, for want of a position or a neighbour. */
    INTERPOLATED,
    /** It is still missing. */
    MISSING
  }

  private final Sheet sheet;
  private final int[] originalRows;
  private final Source[] sources;
  private final List<String> notes;
  private final List<String> warnings;

  CompletedSheet(
      Sheet sheet,
      int[] originalRows,
      Source[] sources,
      List<String> notes,
      List<String> warnings) {
    this.sheet = sheet;
    this.originalRows = originalRows;
    this.sources = sources;
    this.notes = List.copyOf(notes);
    this.warnings = List.copyOf(warnings);
  }

  /**
   * Returns the completed sheet. Its columns, ids, steps, notes and warnings are the original's.
   */
  public Sheet sheet() {
    return sheet;
  }

  /** Returns a row's index in the original sheet, or -1 if the row was added. */
  public int originalRow(int row) {
    return originalRows[row];
  }

  /** Returns how a row got its value of a covariate. */
  public Source source(int row, int covariate) {
    int width = sheet.covariateNames().size();
    return sources[row * width + Objects.checkIndex(covariate, width)];
  }

  /** Returns the least sure source among a row's covariates. */
  public Source source(int row) {
    Source weakest = Source.OBSERVED;
    for (int j = 0; j < sheet.covariateNames().size(); j++) {
      weakest = source(row, j).compareTo(weakest) > 0 ? source(row, j) : weakest;
    }
    return weakest;
  }

  /** Returns sentences on what was filled in, and how. */
  public List<String> notes() {
    return notes;
  }

  /** Returns sentences on what could not be filled in. */
  public List<String> warnings() {
    return warnings;
  }
}
