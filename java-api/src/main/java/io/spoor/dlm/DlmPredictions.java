package io.spoor.dlm;

import io.spoor.timesheet.Sheet;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** The predicted outcomes of some rows of a sheet, in the sheet's order. Immutable. */
public final class DlmPredictions {
  private final Sheet sheet;
  private final int[] rows;
  private final Marginals marginals;

  DlmPredictions(Sheet sheet, int[] rows, Marginals marginals) {
    this.sheet = sheet;
    this.rows = rows;
    this.marginals = marginals;
  }

  /** Returns the sheet. */
  public Sheet sheet() {
    return sheet;
  }

  /** Returns the number of predictions. */
  public int size() {
    return rows.length;
  }

  /** Returns the row of the sheet that a prediction is for. */
  public int row(int index) {
    return rows[index];
  }

  /** Returns the distributions, indexed like the predictions. */
  public Marginals marginals() {
    return marginals;
  }

  /** Returns the share of known outcomes in their central intervals; empty if none is known. */
  public OptionalDouble coverage(double level) {
    return known()
        .mapToDouble(i -> marginals.covers(i, level, sheet.outcome(rows[i])) ? 1 : 0)
        .average();
  }

  /** Returns the root mean squared error over the known outcomes; empty if none is known. */
  public OptionalDouble rootMeanSquaredError() {
    OptionalDouble mean =
        known().mapToDouble(i -> Math.pow(sheet.outcome(rows[i]) - marginals.mean(i), 2)).average();
    return mean.isPresent() ? OptionalDouble.of(Math.sqrt(mean.getAsDouble())) : mean;
  }

  private IntStream known() {
    return IntStream.range(0, size()).filter(i -> !Double.isNaN(sheet.outcome(rows[i])));
  }
}
