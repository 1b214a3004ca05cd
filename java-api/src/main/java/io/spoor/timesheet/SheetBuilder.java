package io.spoor.timesheet;

import io.spoor.InputException;
import io.spoor.internal.Checks;
import io.spoor.tracks.internal.Wording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Collects the rows of a {@link Sheet}, in any order. */
public final class SheetBuilder {
  /** Larger values would overflow when they are squared and summed. */
  private static final double LARGEST = 1e100;

  final String outcomeName;
  final List<String> covariateNames;
  final Map<String, Integer> ids = new LinkedHashMap<>();
  final List<String> notes = new ArrayList<>();
  final List<String> warnings = new ArrayList<>();
  int[] trajectories = {};
  int[] steps = {};
  int[] lines = {};
  double[] outcomes = {};
  double[] covariates = {};
  double[] positions = {};
  private int rows;
  private int lastStep;

  SheetBuilder(String outcomeName, List<String> covariateNames) {
    this.outcomeName = outcomeName;
    this.covariateNames = List.copyOf(covariateNames);
    Set<String> seen = new HashSet<>(Set.of(outcomeName));
    for (String name : covariateNames) {
      if (name.equals(Standardization.INTERCEPT)) {
        throw new InputException(
            "Every model has an intercept already. Leave out or rename the covariate 'intercept'.");
      }
      if (!seen.add(name)) {
        throw new InputException(
            Wording.quote(name) + " is named twice among the outcome and the covariates.");
      }
    }
  }

  /**
   * Adds a row. NaN is a missing outcome or covariate.
   *
   * @param step from 1 to {@link Sheet#MAX_STEPS}
   * @throws InputException if the step is out of range, or a value is beyond 1e100 in size
   */
  public SheetBuilder add(String id, int step, double outcome, double... values) {
    int width = covariateNames.size();
    Checks.inRange("A step", step, 1, Sheet.MAX_STEPS);
    if (values.length != width) {
      throw new InputException(
          place(id, step) + " has " + values.length + " covariates instead of " + width + ".");
    }
    checkSize(id, step, outcomeName, outcome);
    for (int i = 0; i < width; i++) {
      checkSize(id, step, covariateNames.get(i), values[i]);
    }
    if (rows == steps.length) {
      grow();
    }
    trajectories[rows] = ids.computeIfAbsent(id, unused -> ids.size());
    steps[rows] = step;
    outcomes[rows] = outcome;
    System.arraycopy(values, 0, covariates, rows * width, width);
    lastStep = Math.max(lastStep, step);
    rows++;
    return this;
  }

  /**
   * Gives the row added last a position in degrees. It has none if either number is NaN.
   *
   * @throws InputException if the position is not on the globe
   */
  public SheetBuilder at(double longitude, double latitude) {
    if (rows == 0) {
      throw new IllegalStateException("Add a row before its position");
    }
    if (Double.isNaN(longitude) || Double.isNaN(latitude)) {
      return this;
    }
    if (Math.abs(longitude) > 360 || Math.abs(latitude) > 90) {
      throw new InputException(
          "Longitude " + longitude + " and latitude " + latitude + " are not a place in degrees.");
    }
    if (positions.length == 0) {
      growPositions();
    }
    positions[2 * rows - 2] = longitude;
    positions[2 * rows - 1] = latitude;
    return this;
  }

  /** Says which line of the input, counted from 1, the row added last came from. */
  public SheetBuilder sourceLine(int line) {
    if (rows == 0) {
      throw new IllegalStateException("Add a row before its line");
    }
    lines[rows - 1] = Checks.atLeast("A line", line, 0);
    return this;
  }

  /** Makes the sheet reach this step, even if its last steps have no rows. */
  public SheetBuilder through(int step) {
    lastStep = Math.max(lastStep, Checks.inRange("A step", step, 1, Sheet.MAX_STEPS));
    return this;
  }

  /** Adds a sentence to {@link Sheet#notes}. */
  public SheetBuilder note(String note) {
    notes.add(note);
    return this;
  }

  /** Adds a sentence to {@link Sheet#warnings}. */
  public SheetBuilder warning(String warning) {
    warnings.add(warning);
    return this;
  }

  /**
   * Returns the sheet.
   *
   * @throws InputException if it has no rows, or a trajectory has two at one step
   */
  public Sheet build() {
    if (rows == 0) {
      throw new InputException("The sheet has no rows.");
    }
    int[] order = new int[rows];
    Arrays.setAll(order, row -> row);
    int[] firstRows = new int[lastStep + 1];
    order = sort(sort(order, trajectories, new int[ids.size()]), steps, firstRows);
    Sheet sheet = new Sheet(this, order, firstRows);
    for (int row = 1; row < rows; row++) {
      if (sheet.step(row) == sheet.step(row - 1)
          && sheet.trajectory(row) == sheet.trajectory(row - 1)) {
        throw new InputException(
            place(sheet.id(row), sheet.step(row))
                + " has two rows. Remove one, or give each trajectory an id of its own.");
      }
    }
    return sheet;
  }

  /** A stable counting sort, which leaves in {@code ends} the place after each key's last row. */
  private static int[] sort(int[] order, int[] keys, int[] ends) {
    for (int row : order) {
      ends[keys[row]]++;
    }
    for (int key = 0, start = 0; key < ends.length; key++) {
      int count = ends[key];
      ends[key] = start;
      start += count;
    }
    int[] sorted = new int[order.length];
    for (int row : order) {
      sorted[ends[keys[row]]++] = row;
    }
    return sorted;
  }

  private void grow() {
    long capacity = rows + Math.max(16L, rows / 2);
    int width = covariateNames.size();
    if (capacity * Math.max(2, width) > Integer.MAX_VALUE - 8) {
      throw new InputException("The sheet is too large. Use fewer rows or covariates.");
    }
    Checks.fitsInMemory("The sheet", 1.6 * capacity * (width + 2), "Use fewer rows or covariates");
    trajectories = Arrays.copyOf(trajectories, (int) capacity);
    steps = Arrays.copyOf(steps, (int) capacity);
    lines = Arrays.copyOf(lines, (int) capacity);
    outcomes = Arrays.copyOf(outcomes, (int) capacity);
    covariates = Arrays.copyOf(covariates, (int) capacity * width);
    if (positions.length > 0) {
      growPositions();
    }
  }

  private void growPositions() {
    int known = positions.length;
    positions = Arrays.copyOf(positions, 2 * steps.length);
    Arrays.fill(positions, known, positions.length, Double.NaN);
  }

  private static void checkSize(String id, int step, String name, double value) {
    if (Math.abs(value) > LARGEST) {
      throw new InputException(
          place(id, step) + " has " + value + " for " + Wording.quote(name) + ": too large.");
    }
  }

  private static String place(String id, int step) {
    return "Trajectory " + Wording.quote(id) + " at step " + step;
  }
}
