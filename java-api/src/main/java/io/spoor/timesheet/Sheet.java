package io.spoor.timesheet;

import io.spoor.InputException;
import io.spoor.data.DataTable;
import io.spoor.internal.RowOrder;
import io.spoor.tracks.internal.Wording;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/**
 * An immutable long table with a row for each trajectory and step: an outcome, covariates and,
 * optionally, a position. NaN is a missing value.
 *
 * <p>Steps are numbered from 1, as in files, and may have no rows. Rows are indexed from 0, sorted
 * by step and within a step by trajectory; trajectories are in order of first appearance.
 */
public final class Sheet {
  /** The highest step that a sheet may have. */
  public static final int MAX_STEPS = 1_000_000;

  private final String outcomeName;
  private final List<String> covariateNames;
  private final List<String> ids;
  private final int[] firstRows;
  private final int[] trajectories;
  private final int[] steps;
  private final int[] lines;
  private final double[] outcomes;
  private final double[] covariates;
  private final double[] positions;
  private final List<String> notes;
  private final List<String> warnings;

  Sheet(SheetBuilder from, int[] order, int[] firstRows) {
    outcomeName = from.outcomeName;
    covariateNames = from.covariateNames;
    ids = List.copyOf(from.ids.keySet());
    notes = List.copyOf(from.notes);
    warnings = List.copyOf(from.warnings);
    this.firstRows = firstRows;
    int width = covariateNames.size();
    trajectories = new int[order.length];
    steps = new int[order.length];
    lines = new int[order.length];
    outcomes = new double[order.length];
    covariates = new double[order.length * width];
    positions = new double[from.positions.length == 0 ? 0 : 2 * order.length];
    for (int row = 0; row < order.length; row++) {
      int source = order[row];
      trajectories[row] = from.trajectories[source];
      steps[row] = from.steps[source];
      lines[row] = from.lines[source];
      outcomes[row] = from.outcomes[source];
      System.arraycopy(from.covariates, source * width, covariates, row * width, width);
      if (positions.length > 0) {
        System.arraycopy(from.positions, 2 * source, positions, 2 * row, 2);
      }
    }
  }

  /** Starts a sheet with these columns. */
  public static SheetBuilder builder(String outcomeName, List<String> covariateNames) {
    return new SheetBuilder(outcomeName, covariateNames);
  }

  /** Returns the outcome's name. */
  public String outcomeName() {
    return outcomeName;
  }

  /** Returns the covariates' names. The intercept is not among them. */
  public List<String> covariateNames() {
    return covariateNames;
  }

  /**
   * Returns a covariate's index.
   *
   * @throws InputException if the sheet has no such covariate
   */
  public int covariateIndex(String name) {
    int index = covariateNames.indexOf(name);
    if (index < 0) {
      throw new InputException(
          "The sheet has no covariate "
              + Wording.quote(name)
              + (covariateNames.isEmpty() ? "" : "; it has " + Wording.list(covariateNames))
              + ".");
    }
    return index;
  }

  /** Returns the trajectories' ids. */
  public List<String> ids() {
    return ids;
  }

  /** Returns the number of rows. */
  public int rows() {
    return outcomes.length;
  }

  /** Returns the number of the last step. */
  public int steps() {
    return firstRows.length - 1;
  }

  /** Returns the first row of a step, which is counted from 1. */
  public int firstRow(int step) {
    return firstRows[step - 1];
  }

  /** Returns the row after the last of a step, which is counted from 1. */
  public int endRow(int step) {
    return firstRows[step];
  }

  /** Returns a row's step, from 1. */
  public int step(int row) {
    return steps[row];
  }

  /** Returns a row's index into {@link #ids}. */
  public int trajectory(int row) {
    return trajectories[row];
  }

  /** Returns a row's id. */
  public String id(int row) {
    return ids.get(trajectories[row]);
  }

  /** Returns a row's outcome, or NaN. */
  public double outcome(int row) {
    return outcomes[row];
  }

  /** Returns a row's value of a covariate, or NaN. */
  public double covariate(int row, int covariate) {
    int width = covariateNames.size();
    return covariates[row * width + Objects.checkIndex(covariate, width)];
  }

  /** Returns whether a row has every covariate, so that its outcome can be predicted. */
  public boolean hasCovariates(int row) {
    int width = covariateNames.size();
    for (int i = row * width; i < (row + 1) * width; i++) {
      if (Double.isNaN(covariates[i])) {
        return false;
      }
    }
    return true;
  }

  /** Returns whether a row has its outcome and every covariate, so that a fit can use it. */
  public boolean isObserved(int row) {
    return !Double.isNaN(outcomes[row]) && hasCovariates(row);
  }

  /** Returns whether any row has a position. */
  public boolean hasPositions() {
    return positions.length > 0;
  }

  /** Returns a row's longitude in degrees, or NaN. */
  public double longitude(int row) {
    return hasPositions() ? positions[2 * row] : Double.NaN;
  }

  /** Returns a row's latitude in degrees, or NaN. */
  public double latitude(int row) {
    return hasPositions() ? positions[2 * row + 1] : Double.NaN;
  }

  /** Returns the line of the input that a row came from, counted from 1, or 0 if there is none. */
  public int sourceLine(int row) {
    return lines[row];
  }

  /**
   * Returns the rows, one trajectory after another, as a table that reads back as this sheet:
   * {@code id}, {@code step}, the outcome, the covariates and any {@code longitude} and {@code
   * latitude}. Another column that is named {@code id} or {@code step} gets the suffix {@code
   * _value}.
   */
  public DataTable table() {
    int[] order = RowOrder.sortedBy(rows(), this::trajectory);
    DataTable.Builder table =
        DataTable.builder(order.length)
            .texts("id", i -> id(order[i]))
            .integers("step", i -> steps[order[i]])
            .numbers(besideKeys(outcomeName), i -> outcomes[order[i]]);
    for (String name : covariateNames) {
      int covariate = covariateIndex(name);
      // The step may itself be a covariate, and then one column serves as both.
      if (!name.equals("step")
          || Arrays.stream(order).anyMatch(row -> covariate(row, covariate) != steps[row])) {
        table.numbers(besideKeys(name), i -> covariate(order[i], covariate));
      }
    }
    if (hasPositions()) {
      if (!hasColumn("longitude")) {
        table.numbers("longitude", i -> longitude(order[i]));
      }
      if (!hasColumn("latitude")) {
        table.numbers("latitude", i -> latitude(order[i]));
      }
      table.positions("longitude", "latitude", true, "id");
    }
    if (Arrays.stream(lines).anyMatch(line -> line > 0)) {
      table.sourceLines(i -> lines[order[i]]);
    }
    return table.build();
  }

  private boolean hasColumn(String name) {
    return outcomeName.equals(name) || covariateNames.contains(name);
  }

  private String besideKeys(String name) {
    if (!name.equalsIgnoreCase("id") && !name.equalsIgnoreCase("step")) {
      return name;
    }
    String free = name + "_value";
    while (hasColumn(free)) {
      free += "_value";
    }
    return free;
  }

  /** Returns sentences on how the rows were read and changed. */
  public List<String> notes() {
    return notes;
  }

  /** Returns sentences on what deserves a second look. */
  public List<String> warnings() {
    return warnings;
  }
}
