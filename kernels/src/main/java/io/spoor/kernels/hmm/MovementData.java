package io.spoor.kernels.hmm;

import io.spoor.kernels.internal.support.Checks;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Steps, turning angles and covariates of one or more tracks, laid end to end. Checked and
 * immutable: arrays are copied on the way in.
 */
public final class MovementData {
  /** Stands for a row whose state is not known. */
  public static final int UNKNOWN_STATE = -1;

  private final int[] trackLengths;
  private final double[] steps;
  private final double[] angles;
  private final int columns;
  private final double @Nullable [] design;
  private final int @Nullable [] knownStates;

  private MovementData(
      int[] trackLengths,
      double[] steps,
      double[] angles,
      int columns,
      double @Nullable [] design,
      int @Nullable [] knownStates) {
    this.trackLengths = trackLengths;
    this.steps = steps;
    this.angles = angles;
    this.columns = columns;
    this.design = design;
    this.knownStates = knownStates;
  }

  /**
   * Returns data whose design is an intercept alone.
   *
   * @param trackLengths the rows in each track, at least one
   * @param steps a length of zero or more for each row; NaN where missing
   * @param angles radians for each row; NaN where missing
   */
  public static MovementData of(int[] trackLengths, double[] steps, double[] angles) {
    MovementData data =
        new MovementData(trackLengths.clone(), steps.clone(), angles.clone(), 1, null, null);
    int rows = Checks.total("trackLengths", data.trackLengths);
    Checks.length("step", steps.length, rows);
    Checks.length("angle", angles.length, rows);
    for (int row = 0; row < rows; row++) {
      if (data.steps[row] < 0 || Double.isInfinite(data.steps[row])) {
        throw Checks.element("step", row, data.steps[row], "finite and not negative, or missing");
      }
      if (Double.isInfinite(data.angles[row])) {
        throw Checks.element("angle", row, data.angles[row], "finite or missing");
      }
    }
    return data;
  }

  /**
   * Returns these data with a design matrix, row after row. A row drives the move into it. Include
   * a first column of ones for an intercept.
   */
  public MovementData withDesign(int columns, double[] design) {
    Checks.range("the number of design columns", columns, 1, MovementLayout.MAX_COLUMNS);
    Checks.length("design", design.length, (long) rows() * columns);
    double[] copy = design.clone();
    Checks.finite("design", copy);
    return new MovementData(trackLengths, steps, angles, columns, copy, knownStates);
  }

  /** Returns these data with a state (from 0) or {@link #UNKNOWN_STATE} for each row. */
  public MovementData withKnownStates(int[] knownStates) {
    Checks.length("knownStates", knownStates.length, rows());
    int[] copy = knownStates.clone();
    for (int row = 0; row < copy.length; row++) {
      if (copy[row] < UNKNOWN_STATE) {
        throw Checks.element("knownStates", row, copy[row], "a state from 0, or -1 for unknown");
      }
    }
    return new MovementData(trackLengths, steps, angles, columns, design, copy);
  }

  /** Returns the number of rows in all tracks. */
  public int rows() {
    return steps.length;
  }

  /** Returns the number of design columns. */
  public int columns() {
    return columns;
  }

  /** Returns a copy of the tracks' lengths. */
  public int[] trackLengths() {
    return Arrays.copyOf(trackLengths, trackLengths.length);
  }

  /** Returns a row's step length, or NaN. */
  public double step(int row) {
    return steps[row];
  }

  /** Returns a row's turning angle, or NaN. */
  public double angle(int row) {
    return angles[row];
  }

  /** Returns one entry of the design matrix. */
  public double design(int row, int column) {
    Checks.range("row", row, 0, rows() - 1);
    Checks.range("column", column, 0, columns - 1);
    return design == null ? 1 : design[row * columns + column];
  }

  /** Returns a row's state, or {@link #UNKNOWN_STATE}. */
  public int knownState(int row) {
    Checks.range("row", row, 0, rows() - 1);
    return knownStates == null ? UNKNOWN_STATE : knownStates[row];
  }
}
