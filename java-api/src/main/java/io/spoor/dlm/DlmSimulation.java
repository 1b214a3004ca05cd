package io.spoor.dlm;

import io.spoor.timesheet.Sheet;

/** A sheet with simulated outcomes, and the parameters behind them. Immutable. */
public final class DlmSimulation {
  private final Sheet sheet;
  private final PathDraws truth;

  DlmSimulation(Sheet sheet, PathDraws truth) {
    this.sheet = sheet;
    this.truth = truth;
  }

  /** Returns the template's rows, with an outcome wherever they have all covariates. */
  public Sheet sheet() {
    return sheet;
  }

  /** Returns the variance. */
  public double variance() {
    return truth.variance(0);
  }

  /** Returns the coefficient of a standardized column, from 0, at a step of the sheet. */
  public double coefficient(int step, int column) {
    return truth.coefficient(0, step - 1, column);
  }
}
